// Each referenced subschema becomes a definition. What `$dynamicRef` names depends on the way by which it was reached,
// so there is one definition for each such way that differs: the dynamic scope.
import { Definition } from '../../model/definition';
import type { Pattern } from '../../model/pattern';
import { cached } from '../../support/collections';
import { components, reachable } from '../../support/graph';
import { LIMITS } from '../../support/limits';
import { fail, SchemaError } from '../../support/schema-error';
import { locate, type Place } from '../../support/source';
import { code, fileName, number } from '../../support/wording';
import { translate } from './keywords';
import { nothing, type Reading, tagged } from './reading';
import { type Resources, splitReference } from './resources';
import { type Resource, stepsOf, type Subschema, textAt } from './subschema';

/** For each dynamic anchor, the outermost subschema that has it. */
class Scope {
  readonly readings = new Map<Subschema, Reading>();
  private readonly inner = new Map<Resource, Scope>();

  constructor(readonly anchors: ReadonlyMap<string, Subschema> = new Map()) {}

  within(resource: Resource): Scope {
    if (resource.dynamicAnchors.size === 0) return this;
    return cached(this.inner, resource, () => {
      const anchors = new Map([...resource.dynamicAnchors, ...this.anchors]);
      return anchors.size === this.anchors.size ? this : new Scope(anchors);
    });
  }
}

export class Definitions {
  /** Every subschema that has been translated. */
  readonly translated = new Set<Subschema>();
  private readonly outermost = new Scope();
  private readonly made = new Map<Reading, Definition>();
  private readonly pending: Definition[] = [];
  private readonly faults = new Map<Definition, SchemaError>();

  constructor(private readonly resources: Resources) {}

  /** With all that it reaches. Throws `SchemaError` for the nearest fault among those. */
  of(schema: Subschema): Definition {
    const definition = this.definitionOf(this.readingOf(schema, this.outermost));
    this.finish();
    if (this.faults.size === 0) return definition;
    for (const each of reachable([definition], (user) => (this.faults.has(user) ? [] : user.dependencies))) {
      const fault = this.faults.get(each);
      if (fault) throw fault;
    }
    return definition;
  }

  /** A queue in place of recursion, as chains of references can be long. */
  private finish(): void {
    const fresh = new Set<Definition>();
    for (const definition of this.pending) {
      try {
        void definition.body;
        fresh.add(definition);
      } catch (error) {
        if (!(error instanceof SchemaError)) throw error;
        this.faults.set(definition, error);
      }
    }
    this.pending.length = 0;
    for (const cycle of components(fresh, ({ direct }) => direct.filter((each) => fresh.has(each)))) {
      const [first] = cycle;
      if (cycle.length === 1 && !first.direct.includes(first)) continue;
      const fault = new SchemaError(
        `${code(`#${first.component.name}`)} refers to itself without going into a property or an entry, so no validator would finish.`,
        locate(first.place),
      );
      for (const each of cycle) this.faults.set(each, fault);
    }
  }

  private definitionOf(reading: Reading): Definition {
    return cached(this.made, reading, () => {
      const { node, pointer, place } = reading.schema;
      if (this.made.size >= LIMITS.jsonDefinitions)
        fail(
          `The references of this schema need more than ${number(LIMITS.jsonDefinitions)} definitions.`,
          place,
        );
      const definition = new Definition({
        name: stepsOf(pointer).at(-1) ?? fileName(node.source.path).replace(/(\.schema)?\.\w+$/, ''),
        place,
        extent: {
          source: node.source,
          start: Math.min(place.start, node.start),
          end: Math.max(place.end, node.end),
        },
        doc: () => textAt(node, 'description') ?? textAt(node, 'title'),
        component: () => ({ kind: 'schema', namespace: '', name: pointer }),
        imported: true,
        json: true,
        body: () => reading.pattern(),
      });
      this.pending.push(definition);
      return definition;
    });
  }

  private readingOf(schema: Subschema, outer: Scope): Reading {
    const scope = outer.within(schema.resource);
    return cached(scope.readings, schema, () => {
      let pattern: Pattern | undefined;
      const reading: Reading = {
        schema,
        enter: (other) => this.readingOf(other, scope),
        targets: () =>
          ['$ref', '$dynamicRef', '$recursiveRef'].flatMap((keyword) => {
            const target = this.targetOf(schema, keyword, scope);
            return target ? [[keyword, reading.enter(target)] as const] : [];
          }),
        pattern: () => {
          this.translated.add(schema);
          return (pattern ??= translate(reading));
        },
        shared: (place = schema.place) => this.use(reading, place),
      };
      return reading;
    });
  }

  private use(reading: Reading, { source, start, end }: Place): Pattern {
    const { schema } = reading;
    if (schema.node.kind === 'boolean' && schema.node.text === 'false')
      return tagged(schema, 'false', nothing({ source, start, end }));
    return { kind: 'reference', source, start, end, target: this.definitionOf(reading) };
  }

  private targetOf(schema: Subschema, keyword: string, scope: Scope): Subschema | undefined {
    const reference = schema.text(keyword);
    if (reference === undefined) return undefined;
    const target = this.resources.resolve(reference, schema, schema.value(keyword) ?? schema.place);
    const [, anchor] = splitReference(reference);
    const isDynamic = keyword !== '$ref' && target.resource.dynamicAnchors.get(anchor) === target;
    return (isDynamic && scope.anchors.get(anchor)) || target;
  }
}
