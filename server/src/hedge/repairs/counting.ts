import { Algebra } from '../../engine/algebra/algebra';
import { findWitness } from '../../engine/decide/inclusion';
import { type Formula, leavesOf, NONE, sequence, union } from '../../explain/formula';
import { Lowering } from '../../model/lowering';
import type { Pattern } from '../../model/pattern';
import type { Budget } from '../../support/budget';
import { alternativesOf, mentions } from './equation';

const MOST_LEAVES = 16;

/** What stands on either side of a recursion, equally often. */
export interface Counting {
  readonly before: Formula;
  readonly after: Formula;
}

/**
 * Proves that the least solution of `unknown = body` is not regular, or gives undefined.
 *
 * It looks for items `a` and `b` such that each step that wraps the unknown adds a `b` on one side, and the `a`s of
 * a value are bounded by its number of such steps. If one step adds an `a` and no `b` on the other side, pumping
 * that side gives ever more `a`s for the same `b`s, which the bound forbids.
 */
export function proveCounting(
  unknown: Formula,
  body: Formula,
  patternOf: (leaf: Formula) => Pattern | undefined,
  budget: Budget,
): Counting | undefined {
  const wraps: Counting[] = [];
  const loops: Formula[] = [];
  const cores: Formula[] = [];
  for (const factors of alternativesOf(body, unknown)) {
    const at = factors.findIndex((factor) => factor.text === unknown.text);
    const others = sequence(factors.filter((_, i) => i !== at));
    if (mentions(others, unknown)) return undefined;
    if (at < 0) cores.push(others);
    else if (at === 0 || at === factors.length - 1) loops.push(others);
    else wraps.push({ before: sequence(factors.slice(0, at)), after: sequence(factors.slice(at + 1)) });
  }
  const leaves = leavesOf(body).filter(({ text }) => text !== unknown.text);
  if (union(cores) === NONE || leaves.length > MOST_LEAVES) return undefined;

  const counted = [...cores, ...wraps.flatMap(({ before, after }) => [before, after])];
  const distinct = distinctItems(leaves, patternOf, budget);
  const bounded = distinct.filter(
    (a) =>
      counted.every((part) => count(part, a, 'max') < Infinity) && !loops.some((loop) => mentions(loop, a)),
  );
  const pumps = (wrap: Counting, pumped: keyof Counting): boolean =>
    bounded.some((a) => mentions(wrap[pumped], a)) &&
    distinct.some(
      (b) =>
        !mentions(wrap[pumped], b) &&
        wraps.every(({ before, after }) => count(before, b, 'min') + count(after, b, 'min') > 0),
    );
  return wraps.find((wrap) => pumps(wrap, 'before') || pumps(wrap, 'after'));
}

/** The leaves that share no value with another. None, unless each leaf is one item and has a value. */
function distinctItems(
  leaves: readonly Formula[],
  patternOf: (leaf: Formula) => Pattern | undefined,
  budget: Budget,
): Formula[] {
  const lowering = new Lowering(new Algebra(budget));
  const { algebra, automaton } = lowering;
  const terms = leaves
    .map(patternOf)
    .map((pattern) => (pattern ? lowering.term(pattern, false) : algebra.none));
  if (!terms.every((term) => term.isItem && findWitness(automaton, term, algebra.none))) return [];
  return leaves.filter((_, i) => {
    const shared = algebra.intersection([terms[i], algebra.union(terms.toSpliced(i, 1))]);
    return !findWitness(automaton, shared, algebra.none);
  });
}

/** The fewest or the most times that a value has the leaf. */
function count(formula: Formula, leaf: Formula, bound: 'min' | 'max'): number {
  if (formula.text === leaf.text) return 1;
  const counts = formula.parts.map((part) => count(part, leaf, bound));
  if (formula.kind === 'union') return Math[bound](...counts);
  const sum = counts.reduce((a, b) => a + b, 0);
  return sum === 0 ? 0 : sum * formula[bound];
}
