import type { Move } from '../algebra/derivatives';
import type { Term } from '../algebra/term';
import { counted, likeRounds } from './counts';
import type { Automaton, Frontier } from './frontier';
import { itemsOverlap } from './interleaving';

/**
 * How many times over a move can be made at once, given that once took `right` to `reached`.
 * A long count is crossed in one jump when neither side could do anything new on the way.
 */
export function jumpLength(
  automaton: Automaton,
  left: Term,
  right: Frontier,
  { head, next }: Move,
  reached: Frontier,
): number {
  const { algebra, derivatives } = automaton;
  if (right.threads.length > 1 || (left === next && right === reached)) return 1;
  const own = counted(algebra, left);
  if (own?.body !== head) return 1;
  const count = likeRounds(algebra, [left, ...right.terms], [next, ...reached.terms]);
  const other = count > 1 && !right.dead && counted(algebra, right.threads[0].term);
  if (!other) return count;
  const overlap = (a: Term, b: Term): boolean =>
    itemsOverlap(automaton, derivatives.items(a), derivatives.items(b));
  return overlap(own.rest, other.body) || overlap(own.body, other.rest) ? 1 : count;
}
