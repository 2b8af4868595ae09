import { type Definition, targetsOf } from '../../model/definition';
import { exposedPartsOf, findPart, type NodePattern, type Pattern, walk } from '../../model/pattern';
import { append, cached } from '../../support/collections';
import { components, reachable } from '../../support/graph';
import { fail } from '../../support/schema-error';
import { code, listOf } from '../../support/wording';
import type { Note } from '../schema';
import { culprit, forbidden, Has, type Shape, shapeOf } from './shapes';

/** The restrictions of the specification. They bind only what the start leads to. */
export class Restrictions {
  private readonly shapes = new Map<Definition, Shape | undefined>();
  private readonly contents = new Map<NodePattern, Shape | undefined>();
  /** The groups of definitions that lead to each other with no element between. */
  private readonly loops: Definition[][] = [];
  private readonly used: Set<Definition>;

  constructor(
    private readonly start: Definition,
    private readonly all: readonly Definition[],
  ) {
    this.used = reachable([start], ({ dependencies }) => dependencies);
    const exposed = new Map<Definition, Definition[]>();
    const successors = (definition: Definition): Definition[] =>
      cached(exposed, definition, () => targetsOf(definition.body, ({ kind }) => kind !== 'element'));
    for (const group of components(all, successors)) {
      const [first] = group;
      if (group.length > 1 || successors(first).includes(first)) this.loops.push(group);
      else this.shapes.set(first, shapeOf(first.body, this.shapes));
    }
  }

  /** Throws a `SchemaError` for the first one that is broken. */
  check(): void {
    const loop = this.loops.find(([member]) => this.used.has(member));
    if (loop) refuseLoop(loop);
    const start = this.shapes.get(this.start);
    if (!start) return;
    refuse(
      forbidden(start, ~Has.Element, 'at the start of a schema, since a document is exactly one element'),
    );
    reachable([start], ({ pattern, parts }) => {
      if (pattern.kind !== 'element') return parts;
      const content = this.content(pattern);
      refuse(faultAsContent(content));
      return content ? [content] : [];
    });
  }

  /** The elements that a document can start with. */
  roots(): NodePattern[] {
    const start = this.shapes.get(this.start);
    const shapes = reachable(start ? [start] : [], ({ parts }) => parts);
    return [...shapes].flatMap(({ pattern }) => (pattern.kind === 'element' ? pattern : []));
  }

  /** The definitions that the start does not use and that would break a restriction wherever they stood. */
  unusable(): Set<Definition> {
    const unused = this.all.filter((definition) => !this.used.has(definition));
    const users = new Map<Definition, Definition[]>();
    for (const user of unused) for (const target of user.dependencies) append(users, target, user);
    const faulty = unused.filter((definition) => {
      let fault = this.shapes.get(definition)?.fault;
      walk(definition.body, (part) => {
        if (part.kind === 'element') fault ??= faultAsContent(this.content(part));
      });
      return fault;
    });
    return reachable([...this.loops.flat(), ...faulty], (definition) => users.get(definition) ?? []);
  }

  private content(element: NodePattern): Shape | undefined {
    return cached(this.contents, element, () => shapeOf(element.content, this.shapes));
  }
}

function refuse(fault: Note | undefined): void {
  if (fault) fail(fault.message, fault.place);
}

function faultAsContent(content: Shape | undefined): Note | undefined {
  const fault = content?.fault ?? content?.onlyInList;
  if (fault || !content || !(content.has & Has.LoneWildcard)) return fault;
  return {
    message:
      'An attribute with a wildcard for its name must be repeated. Put it in `zeroOrMore` or `oneOrMore` (`*` or `+` in the compact syntax).',
    place: culprit(content, Has.LoneWildcard),
  };
}

function refuseLoop([first, ...others]: readonly Definition[]): never {
  const members = new Set([first, ...others]);
  const reference = findPart(
    first.body,
    (part) => part.kind === 'reference' && members.has(part.target),
    (part): readonly Pattern[] => (part.kind === 'attribute' ? [part.content] : exposedPartsOf(part)),
  );
  const names = others.map(({ name }) => code(name));
  const through = others.length > 0 ? ` through ${listOf(names, 'and')}` : '';
  return fail(
    `${code(first.name)} refers to itself${through} with no element in between. Use a repetition instead, or put the reference inside an element.`,
    reference ?? first.place,
  );
}
