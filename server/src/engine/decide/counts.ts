import type { Algebra } from '../algebra/algebra';
import type { Term } from '../algebra/term';

/** A term that starts with a repetition. */
export interface Counted {
  readonly body: Term;
  readonly min: number;
  readonly max: number;
  readonly rest: Term;
}

/** Shorter runs are not worth a jump. */
const FEWEST_ROUNDS = 16;

export function counted(algebra: Algebra, term: Term): Counted | undefined {
  const front = term.kind === 'sequence' ? term.first : term;
  if (front.kind !== 'repeat') return undefined;
  return {
    body: front.first,
    min: front.min,
    max: front.max,
    rest: front === term ? algebra.empty : term.second,
  };
}

/** A term that starts with a repetition, after that many rounds. */
export function advance(algebra: Algebra, term: Term, rounds: number): Term {
  const { body, min, max, rest } = counted(algebra, term) as Counted;
  return algebra.sequence(algebra.repeat(body, Math.max(min - rounds, 0), max - rounds), rest);
}

/**
 * When one item took each term of `before` one round on, to the term of `after`: how many such items pass
 * before any count nears a bound, since until then each acts as the first did. Otherwise 1.
 */
export function likeRounds(algebra: Algebra, before: readonly Term[], after: readonly Term[]): number {
  if (before.length !== after.length) return 1;
  let rounds = Infinity;
  for (const term of before) {
    const front = counted(algebra, term);
    if (!front?.body.isItem) return 1;
    rounds = Math.min(rounds, (front.min || front.max) - 2);
  }
  if (rounds < FEWEST_ROUNDS || rounds === Infinity) return 1;
  return before.every((term, i) => advance(algebra, term, 1) === after[i]) ? rounds : 1;
}

/** A cheap test that may miss: `large` is `small`, perhaps with wider bounds on its first repetition. */
export function plainlyIncludes(algebra: Algebra, large: Term, small: Term): boolean {
  if (large === small || large === algebra.any || (large === algebra.anyItems && !small.hasAttributes))
    return true;
  const outer = counted(algebra, large);
  const inner = outer && counted(algebra, small);
  if (!outer || !inner) return false;
  return (
    outer.body === inner.body && outer.rest === inner.rest && outer.min <= inner.min && inner.max <= outer.max
  );
}
