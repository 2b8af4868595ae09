import { Algebra } from '../algebra/algebra';
import type { Term } from '../algebra/term';
import type { Value } from '../algebra/value';
import { findWitness } from '../decide/inclusion';
import { Lowering } from '../model/lowering';
import type { Pattern } from '../model/pattern';
import { type Budget, LimitExceeded } from '../support/budget';

/** What is asked of two types. Each relation of the language is one of these, or its negation. */
export type Question = 'inclusion' | 'equality' | 'disjointness';

export interface Witness {
  readonly value: Value;
  /** For inclusion and equality: it is in the right type and not in the left. */
  readonly reversed: boolean;
  /** False when a smaller one may have been missed for lack of time. */
  readonly smallest: boolean;
}

/** It holds no place in any file, so it stays true for as long as the types mean the same. */
export interface Decision {
  /** Absent when the answer is yes. */
  readonly witness?: Witness;
  /** For an inclusion that fails: whether the reverse holds, if that was quickly found out. */
  readonly reverseHolds?: boolean;
}

/** The reverse of an inclusion is a courtesy, so it may not cost much. */
const STEPS_FOR_THE_REVERSE = 1_500_000;

/** Each decision has an algebra of its own, so that its witness does not depend on what was decided before. */
export function decide(
  question: Question,
  left: Pattern,
  right: Pattern,
  asXml: boolean,
  budget: Budget,
  reverseHolds?: boolean,
): Decision {
  const lowering = new Lowering(new Algebra(budget));
  const { algebra, automaton } = lowering;
  const giving = (side: Pattern): Term => lowering.term(side, asXml);
  const judging = (side: Pattern): Term => lowering.term(side, asXml, true);
  const [a, b] = [giving(left), judging(right)];
  const found = (value: Value | undefined, reversed = false, smallest = true): Decision =>
    value ? { witness: { value, reversed, smallest } } : {};
  if (question === 'disjointness')
    return found(findWitness(automaton, algebra.intersection([a, b]), algebra.none));

  const forward = findWitness(automaton, a, b);
  if (question === 'inclusion') {
    return {
      ...found(forward),
      reverseHolds:
        forward &&
        (reverseHolds ??
          budget.attempt(STEPS_FOR_THE_REVERSE, () => !findWitness(automaton, giving(right), judging(left)))),
    };
  }
  try {
    const backward =
      forward?.size === 0 ? undefined : findWitness(automaton, giving(right), judging(left), forward?.size);
    return backward ? found(backward, true) : found(forward);
  } catch (error) {
    if (forward && error instanceof LimitExceeded) return found(forward, false, false);
    throw error;
  }
}
