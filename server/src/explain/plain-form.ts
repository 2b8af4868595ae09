import type { Derivatives } from '../engine/algebra/derivatives';
import { EMPTY, type Formula, NONE, sequence, star, union } from './formula';
import type { Simplifier } from './simplifier';

const MOST_STATES = 12;
const MOST_LETTERS = 8;

/**
 * A guess at a formula with only `,`, `|` and repetition, read off its minimal automaton over `letters`.
 * It is exact when the letters are disjoint and cover its items, and must be checked otherwise.
 */
export function plainForm(
  formula: Formula,
  letters: readonly Formula[],
  derivatives: Derivatives,
  simplifier: Simplifier,
): Formula | undefined {
  const { algebra } = derivatives;
  const states = [simplifier.term(formula)];
  if (states[0].hasAttributes || letters.length > MOST_LETTERS) return undefined;
  const edges: Formula[][] = [];
  for (const state of states) {
    if (states.length > MOST_STATES) return undefined;
    const row: Formula[] = [];
    for (const letter of letters) {
      const next = algebra.union(derivatives.derive(state, (head) => simplifier.isWithin(letter, head)));
      if (simplifier.isWithin(next, algebra.none)) continue;
      const known = states.findIndex((other) => simplifier.isEqual(other, next));
      const target = known < 0 ? states.push(next) - 1 : known;
      row[target] = union([row[target] ?? NONE, letter]);
    }
    edges.push(row);
  }
  const exits = states.map((state) => (state.nullable ? EMPTY : NONE));
  // Each state, from the last, is solved by Arden's rule and put into the earlier ones.
  for (let last = states.length - 1; last >= 0; last--) {
    const loop = star(edges[last][last] ?? NONE);
    exits[last] = sequence([loop, exits[last]]);
    for (let from = 0; from < last; from++) {
      const into = edges[from][last] ?? NONE;
      exits[from] = union([exits[from], sequence([into, exits[last]])]);
      for (let to = 0; to < last; to++)
        edges[from][to] = union([edges[from][to] ?? NONE, sequence([into, loop, edges[last][to] ?? NONE])]);
    }
  }
  return exits[0];
}
