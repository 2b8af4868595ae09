// What a selector or a field reaches, in all documents at once: its paths are followed on the graph of elements.
import type { Name, NameClass } from '../../engine/algebra/names';
import type { Path, XPath } from '../../schemas/xsd/identity/paths';
import { append, cached } from '../../support/collections';
import { occurrences } from './occurrences';
import type { Pair, PairGraph, Way } from './pairs';

/** The elements inside one by name. Those that have several names are under `undefined`. */
type Index = Map<Name | undefined, Way[]>;

const texts = new WeakMap<XPath, string>();

function pathText({ anyDepth, steps, attribute }: Path): string {
  return [anyDepth, ...steps.map(({ key }) => key), `@${attribute?.key ?? ''}`].join(' ');
}

/** Equal for two that differ only in prefixes, spacing and the order of their alternatives. */
export function meaningOf(xpath: XPath): string {
  return cached(texts, xpath, () => xpath.paths.map(pathText).sort().join('|'));
}

export class Selection {
  private readonly indexes = new Map<Pair, Index>();
  private readonly selections = new Map<Pair, Map<string, Way[]>>();

  constructor(private readonly graph: PairGraph) {}

  /** One way to each element that it may select. */
  of(scope: Pair, xpath: XPath): readonly Way[] {
    const known = cached(this.selections, scope, () => new Map<string, Way[]>());
    return cached(known, meaningOf(xpath), () => xpath.paths.flatMap((path) => this.along(scope, path)));
  }

  along(scope: Pair, { anyDepth, steps }: Path): Way[] {
    if (!anyDepth) return steps.reduce((ways, names) => this.step(ways, names), [{ pair: scope }] as Way[]);
    if (steps.length === 0) return [{ pair: scope }, ...this.graph.below(scope).values()];
    return steps.slice(1).reduce((ways, names) => this.step(ways, names), this.named(scope, steps[0]));
  }

  /** Whether `wider` selects each element that `narrower` does. */
  covers(scope: Pair, wider: XPath, narrower: XPath): boolean {
    if (meaningOf(wider) === meaningOf(narrower)) return true;
    const reached = new Set(this.of(scope, wider).map(({ pair }) => pair));
    if (!this.of(scope, narrower).every(({ pair }) => reached.has(pair))) return false;
    return this.beyond(scope, wider, narrower).next().done === true;
  }

  /** Ways to the elements that `narrower` may select and `wider` need not. Both run as automata, side by side. */
  *beyond(scope: Pair, wider: XPath, narrower: XPath): Generator<Way> {
    const listed = new Set(wider.paths.map(pathText));
    const own = narrower.paths.filter((path) => !listed.has(pathText(path)));
    const paths = [...own, ...wider.paths];
    const after = (state: readonly number[][], names: NameClass): number[][] =>
      paths.map(({ anyDepth, steps }, i) => {
        const takes = (step?: NameClass): boolean =>
          step !== undefined && names.overlaps(step) && (i < own.length || names.subtract(step).empty);
        return [...(anyDepth ? [0] : []), ...state[i].flatMap((at) => (takes(steps[at]) ? at + 1 : []))];
      });
    const seen = new Map<object, Set<string>>();
    const isNew = (node: object, key: string): boolean => {
      const keys = cached(seen, node, () => new Set<string>());
      return keys.size < keys.add(key).size;
    };
    const pending = [{ way: { pair: scope } as Way, state: paths.map(() => [0]) }];
    for (const { way, state } of pending) {
      if (state.slice(0, own.length).every(({ length }) => length === 0)) continue;
      const ends = paths.map(({ steps }, i) => state[i].includes(steps.length));
      if (ends.slice(0, own.length).includes(true) && !ends.includes(true, own.length)) yield way;
      const key = state.join('|');
      for (const branch of way.pair.branches) {
        for (const pair of isNew(branch, key) ? branch.children : []) {
          if (!isNew(pair, `from ${key}`)) continue;
          this.graph.automaton.algebra.budget.spend(paths.length);
          pending.push({ way: { pair, from: { way, branch } }, state: after(state, pair.names) });
        }
      }
    }
  }

  /** Whether it never finds more than one node from an element. */
  findsAtMostOne(from: Pair, { paths }: XPath): boolean {
    const [{ anyDepth, attribute }] = paths;
    if (paths.length > 1 || anyDepth || (attribute && attribute.single === undefined)) return false;
    return this.eachStep(from, paths[0], ({ most }) => most <= 1);
  }

  /** Whether the elements of the path are there in every document. */
  alwaysLeadsOn(from: Pair, path: Path): boolean {
    return this.eachStep(from, path, ({ least }) => least >= 1);
  }

  private eachStep(
    from: Pair,
    { steps }: Path,
    test: (count: ReturnType<typeof occurrences>) => boolean,
  ): boolean {
    let ways: Way[] = [{ pair: from }];
    return steps.every((step) => {
      const branches = ways.flatMap(({ pair }) => pair.branches);
      ways = this.step(ways, step);
      return branches.every(({ old }) =>
        test(
          occurrences(old, ({ kind, names }) => {
            const may = kind === 'element' && names.overlaps(step);
            return { least: Number(may && names.subtract(step).empty), most: Number(may) };
          }),
        ),
      );
    });
  }

  private step(ways: readonly Way[], names: NameClass): Way[] {
    const found = new Map<Pair, Way>();
    for (const way of ways) {
      for (const branch of way.pair.branches) {
        this.graph.automaton.algebra.budget.spend(1 + (branch.children.length >> 3));
        for (const pair of branch.children)
          if (names.overlaps(pair.names) && !found.has(pair))
            found.set(pair, { pair, from: { way, branch } });
      }
    }
    return [...found.values()];
  }

  private named(scope: Pair, names: NameClass): Way[] {
    const below = this.graph.below(scope);
    const index = cached(this.indexes, scope, () => {
      const made: Index = new Map();
      for (const way of below.values()) append(made, way.pair.names.single, way);
      return made;
    });
    const near =
      names.single === undefined
        ? [...below.values()]
        : [...(index.get(names.single) ?? []), ...(index.get(undefined) ?? [])];
    return near.filter(({ pair }) => names.overlaps(pair.names));
  }
}
