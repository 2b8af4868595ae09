import { Algebra } from '../engine/algebra/algebra';
import type { Term } from '../engine/algebra/term';
import { findSeparation, type Found } from '../engine/decide/inclusion';
import { Lowering } from '../model/lowering';
import type { Pattern } from '../model/pattern';
import type { Budget } from '../support/budget';
import { Separator } from './separator';

/** What is asked of two types. Each relation of the language is one of these, or its negation. */
export type Question = 'inclusion' | 'equality' | 'disjointness';

export interface Witness extends Found {
  /** For inclusion and equality: it is in the right type and not in the left. */
  readonly reversed: boolean;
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
  const asProducer = (side: Pattern): Term => lowering.term(side, asXml);
  const asConsumer = (side: Pattern): Term => lowering.term(side, asXml, true);
  const [a, b] = [asProducer(left), asConsumer(right)];
  const decision = (found: Found | undefined, reversed = false): Decision =>
    found ? { witness: { ...found, reversed } } : {};
  if (question === 'disjointness')
    return decision(findSeparation(automaton, algebra.intersection([a, b]), algebra.none));

  const separator = new Separator(automaton, asXml);
  const forward = separator.find(a, b);
  const backward = (below?: number): Found | undefined =>
    separator.find(asProducer(right), asConsumer(left), below);
  if (question === 'inclusion') {
    return {
      ...decision(forward),
      reverseHolds: forward && (reverseHolds ?? budget.attempt(STEPS_FOR_THE_REVERSE, () => !backward())),
    };
  }
  if (!forward) return decision(backward(), true);
  const other = budget.attempt(Infinity, () => ({ found: backward(forward.value.size) }));
  const smallest = forward.smallest && other !== undefined && other.found?.smallest !== false;
  return other?.found && other.found.value.size < forward.value.size
    ? decision(other.found, true)
    : decision({ ...forward, smallest });
}
