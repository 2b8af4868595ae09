import type { Term } from '../../engine/algebra/term';
import { cached } from '../../support/collections';
import type { Branch, Pair, PairGraph, Way } from './pairs';

/** Bounds on a count, in which 2 stands for any greater number too. */
interface Bounds {
  readonly least: number;
  readonly most: number;
}

/** How many items or attributes of a value the leaves give, when each leaf gives as many as `of` says. */
export function occurrences(root: Term, of: (leaf: Term) => Bounds): Bounds {
  const known = new Map<Term, Bounds>();
  const bounds = (least: number, most: number): Bounds => ({
    least: Math.min(least, 2),
    most: Math.min(most, 2),
  });
  const visit = (term: Term): Bounds =>
    cached(known, term, () => {
      if (term.kind === 'element' || term.kind === 'attribute' || term.kind === 'atom') return of(term);
      if (term.kind === 'variable') return bounds(0, 2);
      if (term.kind === 'difference') return visit(term.first);
      const parts = term.operands.map(visit);
      if (term.kind === 'repeat')
        return bounds(parts[0].least * term.min, parts[0].most * Math.min(term.max, 2));
      if (term.kind === 'union' || term.kind === 'intersection')
        return parts.reduce((a, b) => bounds(Math.min(a.least, b.least), Math.max(a.most, b.most)));
      return parts.reduce((a, b) => bounds(a.least + b.least, a.most + b.most), bounds(0, 0));
    });
  return visit(root);
}

/** Whether a document may have two of some things. `own` says how many of them a branch has on its own level. */
export function mayHaveTwo(graph: PairGraph, own: (branch: Branch) => number): boolean {
  const most = new Map<Pair, number>();
  const inBranch = (branch: Branch): number => {
    const counts = new Map<Term, number>();
    for (const child of branch.children)
      if (most.get(child)) counts.set(child.old, Math.max(counts.get(child.old) ?? 0, most.get(child) ?? 0));
    if (counts.size === 0) return own(branch);
    return own(branch) + occurrences(branch.old, (leaf) => ({ least: 0, most: counts.get(leaf) ?? 0 })).most;
  };
  const pairs = [graph.root, ...graph.pairs].reverse();
  for (let isChanged = true; isChanged;) {
    isChanged = false;
    const known = new Map<Branch, number>();
    for (const pair of pairs) {
      graph.automaton.algebra.budget.spend(1 + pair.branches.length);
      const count = Math.max(0, ...pair.branches.map((each) => cached(known, each, () => inBranch(each))));
      if (count > 1) return true;
      isChanged ||= count > (most.get(pair) ?? 0);
      most.set(pair, count);
    }
  }
  return false;
}

/** A shortest way from `top` to `aim` on which some element may come twice, so that `aim` can too. */
export function repeatableWay(graph: PairGraph, top: Pair, aim: Pair): Way | undefined {
  const starts: Way[] = [{ pair: top }, ...graph.below(top).values()];
  const leading = leadingTo(starts, aim);
  for (const way of starts) {
    if (!leading.has(way.pair)) continue;
    for (const branch of way.pair.branches) {
      for (const pair of branch.children) {
        if (!leading.has(pair)) continue;
        graph.automaton.algebra.budget.spend(1 + (branch.children.length >> 2));
        if (occurrences(branch.old, (leaf) => ({ least: 0, most: Number(leaf === pair.old) })).most < 2)
          continue;
        let found: Way = { pair, from: { way, branch } };
        for (let step = leading.get(pair); step; step = leading.get(step.child))
          found = { pair: step.child, from: { way: found, branch: step.branch } };
        return found;
      }
    }
  }
  return undefined;
}

/** The elements that lead to `aim`, each with its first step. */
function leadingTo(ways: readonly Way[], aim: Pair): Map<Pair, { branch: Branch; child: Pair } | undefined> {
  const leading: ReturnType<typeof leadingTo> = new Map([[aim, undefined]]);
  for (let level = new Set([aim]); level.size > 0;) {
    const above = new Set<Pair>();
    const known = new Map<Branch, Pair | null>();
    for (const { pair } of ways) {
      for (const branch of pair.branches) {
        if (leading.has(pair)) break;
        const child = cached(known, branch, () => branch.children.find((each) => level.has(each)) ?? null);
        if (!child) continue;
        leading.set(pair, { branch, child });
        above.add(pair);
      }
    }
    level = above;
  }
  return leading;
}
