// Components to patterns. What XML Schema leaves to the validator is spelled out as a choice: an element of a substitution
// group is any of its members, and an element's content is that of its type or, under `xsi:type`, of one derived from it.
//
// If `Long` extends `Short`, an element `e` of type `Short` is roughly  e[Short | (@xsi:type["Long"], Long)].
import { localOf, type Name, NameClass } from '../../engine/algebra/names';
import type { Definition } from '../../model/definition';
import type { NodePattern, Pattern } from '../../model/pattern';
import { cached } from '../../support/collections';
import type { Place } from '../../support/source';
import type { XmlElement } from '../../xml/tree';
import { ignored, join, named, optional, reference, repeat } from '../build';
import { AttributePatterns, INSTANCE_ATTRIBUTES, ownerOf } from './attribute-patterns';
import { define, freeText, literal, notEmpty, nothing } from './build';
import type {
  ComplexType,
  Components,
  ElementDeclaration,
  ModelGroup,
  Particle,
  Preset,
  Type,
  TypeUse,
  Wildcard,
} from './components';
import { Hierarchy } from './hierarchy';
import { locationHints, nilAttribute, tolerated, typeAttribute } from './instance-attributes';
import { placeOf } from './nodes';
import { isEmptiable } from './particles';
import { identityOf } from './presets';
import { elementText, isBuiltIn, isUntyped, simpleDefinition, valuePattern } from './text-patterns';

type Origin = ElementDeclaration | 'undeclared';
type Origins = Pick<Map<Pattern | undefined, Origin>, 'get' | 'has'> & {
  set(key: Pattern, value: Origin): void;
};

/** What an element's declaration adds to its type. */
type Terms = Pick<ElementDeclaration, 'node' | 'nillable' | 'block' | 'preset'>;

const OPERATORS = { sequence: 'sequence', choice: 'union', all: 'interleave' } as const;

/** The definitions of an XML Schema. Each is made once, and its body only when something needs it. */
export class XsdPatterns {
  readonly attributes: AttributePatterns;
  /**
   * What each element pattern stands for. Those of `skip` wildcards are not listed. It is weak, since each comparison
   * makes patterns of its own, and the editor compares one baseline at every edit.
   */
  readonly origins: Origins = new WeakMap<Pattern, Origin>();
  private readonly hierarchy: Hierarchy;
  private readonly root: XmlElement;
  /** What each wildcard admits beyond the global elements, by the key of its names. */
  private readonly undeclaredNames = new Map<string, NameClass>();
  /** Each type under its `xsi:type`, which is the same for all elements that are not nillable and have no preset. The second map is for abstract declared types. */
  private readonly plainTagged = [new Map<Type, Pattern>(), new Map<Type, Pattern>()];
  private locations: Definition | undefined;
  /** By role, then by owner. */
  private readonly definitions = new Map<string, Map<object, Definition>>();
  private readonly substitutes = new Map<ElementDeclaration, Definition>();
  /** The content models that extensions take over. */
  private readonly inherited = new Set<Particle | undefined>();

  constructor(private readonly components: Components) {
    this.attributes = new AttributePatterns(components.attributes);
    this.hierarchy = new Hierarchy(components);
    this.root = components.anyType.node;
    for (const { method, base } of components.complexTypes)
      if (method === 'extension' && base?.kind === 'complex') this.inherited.add(base.model);
  }

  /** Any of the global elements that have one of the names. */
  globals(names: NameClass): Definition {
    return this.shared(this.root, `elements ${names.key}`, 'AnyElement', this.root, () => {
      const admitted = [...this.components.elements.values()].filter(
        (each) => !each.abstract && names.has(each.name),
      );
      return this.anyOf(admitted, this.root);
    });
  }

  /** Any element that says its type with `xsi:type`, or is declared. */
  typedElement(): Definition {
    const node = this.root;
    return define('AnyElement', node, () =>
      this.wildcard({ kind: 'wildcard', node, names: NameClass.ANY, process: 'strict' }),
    );
  }

  element(declaration: ElementDeclaration): Definition {
    const { name, node } = declaration;
    return this.shared(declaration, 'element', localOf(name), node, () => this.declared(declaration));
  }

  type(type: Type): Definition {
    if (type.kind === 'simple') return simpleDefinition(type);
    return this.shared(type, 'type', ownerOf(type.node), type.node, () => this.complex(type));
  }

  group(group: ModelGroup, declaration: XmlElement): Definition {
    return this.shared(group, 'group', ownerOf(declaration), declaration, () => this.modelGroup(group));
  }

  particle(particle: Particle): Pattern {
    const { node, min, max } = particle;
    const body = (): Pattern => repeat(this.term(particle), min, max, node);
    if (!this.inherited.has(particle)) return body();
    return reference(this.shared(particle, 'model', `${ownerOf(node)}-content`, node, body), node);
  }

  private shared(
    owner: object,
    role: string,
    name: string,
    node: XmlElement,
    body: () => Pattern,
  ): Definition {
    const owners = cached(this.definitions, role, () => new Map<object, Definition>());
    return cached(owners, owner, () => define(name, node, body));
  }

  private anyOf(elements: readonly ElementDeclaration[], place: Place): Pattern {
    const uses = elements.map((element) => reference(this.element(element), element.node));
    return join('union', uses, place);
  }

  private term({ node, term }: Particle): Pattern {
    if (term.kind === 'wildcard') return this.wildcard(term);
    if (term.kind !== 'element')
      return term.declaration ? reference(this.group(term, term.declaration), node) : this.modelGroup(term);
    if (!term.global) return this.declared(term);
    return reference(
      cached(this.substitutes, term, () => this.substitutionGroup(term)),
      node,
    );
  }

  private substitutionGroup(head: ElementDeclaration): Definition {
    const members = this.hierarchy.substitutesFor(head);
    if (members.length === 1) return this.element(members[0]);
    return define(`${localOf(head.name)}-group`, head.node, () => this.anyOf(members, head.node));
  }

  private modelGroup({ kind, node, particles }: ModelGroup): Pattern {
    const parts = particles.map((particle) => this.particle(particle));
    return join(OPERATORS[kind], parts, node);
  }

  private declared(declaration: ElementDeclaration): Pattern {
    const { name, node } = declaration;
    const use = declaration.typed();
    const own = use.type.abstract ? [] : [this.instance(use, declaration)];
    const content = join('union', [...own, ...this.retyped(use, declaration)], use.place);
    const { source, start, end } = node;
    const element: Pattern = {
      kind: 'element',
      names: NameClass.of(name),
      content: this.hinted(content, node),
      type: { name: use.type.name, place: use.place },
      source,
      start,
      end,
    };
    this.origins.set(element, declaration);
    return element;
  }

  private hinted(content: Pattern, place: Place): Pattern {
    this.locations ??= define('xsi-locations', this.root, () => locationHints(this.root));
    return join('sequence', [reference(this.locations, place), content], place);
  }

  /** The contents that start with an `xsi:type`. */
  private retyped({ type: declared, place }: TypeUse, terms: Terms): Pattern[] {
    if (!declared.name && (declared.kind === 'complex' || declared.members.size === 0)) return [];
    const { nillable, block, preset } = terms;
    if (preset?.fixed && isUntyped(declared)) terms = { ...terms, preset: { ...preset, untyped: true } };
    const key =
      preset || nillable || block.length > 0
        ? JSON.stringify([nillable, block, preset && identityOf(preset)])
        : 'retyped';
    const name = `${declared.name ? localOf(declared.name) : ownerOf(declared.node)}-by-xsi-type`;
    const required = declared.abstract;
    const alternatives = this.shared(declared, key, name, declared.node, () => {
      const contents = this.hierarchy.namedFor(declared, block).map((type) => {
        const content =
          nillable || preset
            ? this.tagged(type, terms, required)
            : cached(this.plainTagged[Number(required)], type, () => this.tagged(type, terms, required));
        return type === declared || isBuiltIn(type) ? ignored(content) : content;
      });
      return join('union', contents, declared.node);
    });
    return [reference(alternatives, place)];
  }

  private tagged(type: Type, terms: Terms, required: boolean): Pattern {
    const { node } = type;
    const content = this.instance({ type, place: node }, terms);
    const tag = {
      ...(typeAttribute(type.name as Name, node) as NodePattern),
      selects: { content, required },
    };
    return join('sequence', [tag, content], node);
  }

  /** The attributes and content of an element that has exactly this type. */
  private instance(use: TypeUse, { node, nillable, preset }: Terms): Pattern {
    const { type } = use;
    const filled = this.filled(use, preset);
    if (!nillable) return filled;
    const place = placeOf(node, 'nillable');
    const present = join('sequence', [optional(nilAttribute(place, 'false')), filled], place);
    if (preset?.fixed) return present;
    const attributes = type.kind === 'complex' ? this.attributes.of(type.attributes) : [];
    const absent = join('sequence', [nilAttribute(place, 'true'), ...attributes, nothing(place)], place);
    return join('union', [present, absent], place);
  }

  private filled({ type, place }: TypeUse, preset: Preset | undefined): Pattern {
    if (type.kind === 'simple')
      return preset ? elementText({ type, place }, preset) : valuePattern({ type, place });
    if (preset && (type.text || preset.fixed || (!type.mixed && isEmptiable(type.model))))
      return this.complex(type, preset);
    return reference(this.type(type), place);
  }

  private complex(type: ComplexType, preset?: Preset): Pattern {
    return join('sequence', [...this.attributes.of(type.attributes), this.content(type, preset)], type.node);
  }

  private content({ node, text, model, mixed }: ComplexType, preset: Preset | undefined): Pattern {
    if (text) return preset ? elementText(text, preset) : valuePattern(text);
    // An empty element stands for its default, which a type without text, named by `xsi:type`, refuses.
    if (preset && !preset.fixed)
      return model ? notEmpty(this.particle(model), preset.place) : join('union', [], node);
    if (preset) {
      const possible = mixed && isEmptiable(model);
      return join('union', possible ? [literal(preset.text, preset.place), nothing(preset.place)] : [], node);
    }
    if (!mixed) return model ? this.particle(model) : nothing(node);
    const words = freeText(placeOf(node, 'mixed'));
    if (!model) return words;
    const loop = loopOf(model);
    if (!loop) return join('interleave', [this.particle(model), words], node);
    return repeat(join('union', [words, this.term(loop)], loop.node), 0, Infinity);
  }

  private wildcard({ node, names, process }: Wildcard): Pattern {
    const content = reference(this.undeclared(process), node);
    if (process === 'skip') return named('element', names, content, node);
    const rest = cached(this.undeclaredNames, names.key, () =>
      names.subtract(NameClass.ofAll([...this.components.elements.keys()].filter((name) => names.has(name)))),
    );
    const others = named('element', rest, content, node);
    this.origins.set(others, 'undeclared');
    // Validators differ on whether an `xsi:type` satisfies a strict wildcard, so no counterexample relies on it.
    return join(
      'union',
      [reference(this.globals(names), node), process === 'strict' ? ignored(others) : others],
      node,
    );
  }

  /** The content of an element that a wildcard admits without a declaration. */
  private undeclared(process: Wildcard['process']): Definition {
    const node = this.root;
    return this.shared(node, process, `${process}-content`, node, () => {
      if (process === 'skip') return this.hinted(this.unchecked(), node);
      const use = { type: this.components.anyType, place: node };
      const terms = { node, nillable: false, block: [] };
      const contents = [
        ...(process === 'lax' ? [this.instance(use, terms)] : []),
        ...this.retyped(use, terms),
      ];
      return this.hinted(
        join('sequence', [optional(nilAttribute(node)), join('union', contents, node)], node),
        node,
      );
    });
  }

  /** Validators differ on faulty `xsi:` attributes, so those are accepted and never offered. */
  private unchecked(): Pattern {
    const node = this.root;
    const attribute = named('attribute', NameClass.ANY.subtract(INSTANCE_ATTRIBUTES), freeText(node), node);
    const child = this.wildcard({ kind: 'wildcard', node, names: NameClass.ANY, process: 'skip' });
    const parts = [
      optional(tolerated('type', node)),
      optional(join('union', [nilAttribute(node), tolerated('nil', node)], node)),
      repeat(attribute, 0, Infinity),
      repeat(join('union', [freeText(node), child], node), 0, Infinity),
    ];
    return join('sequence', parts, node);
  }
}

/** The `(a | b | …)*` that a model amounts to, if it is written as one. Text can simply join such a choice. */
function loopOf(model: Particle): Particle | undefined {
  const { min, max, term } = model;
  if (min === 0 && max === Infinity) return takesSingles(model, new Set()) ? model : undefined;
  return 'particles' in term && term.particles.length === 1 ? loopOf(term.particles[0]) : undefined;
}

/** Whether each element that it can hold is also a match on its own. */
function takesSingles({ min, term }: Particle, seen: Set<ModelGroup>): boolean {
  if (min > 1) return false;
  if (!('particles' in term) || seen.has(term)) return true;
  const { kind, particles } = term;
  seen.add(term);
  return (kind === 'choice' || particles.length === 1) && particles.every((part) => takesSingles(part, seen));
}
