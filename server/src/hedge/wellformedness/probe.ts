import { Algebra } from '../../engine/algebra/algebra';
import { SmallestValues } from '../../engine/decide/smallest';
import { withinLimits } from '../../model/guard';
import { Lowering } from '../../model/lowering';
import type { Pattern } from '../../model/pattern';
import type { Budget } from '../../support/budget';

const STEPS_FOR_A_QUESTION = 200_000;

/** Asks whether types have values, with the little work that a warning is worth. */
export class Probe {
  private engine: { lowering: Lowering; smallest: SmallestValues } | undefined;

  constructor(private readonly budget: Budget) {}

  /** Undefined when the answer is not quickly found. Throws `LimitExceeded` when the whole budget is spent. */
  hasValue(pattern: Pattern, asXml: boolean, besidesEmpty = false): boolean | undefined {
    const { budget } = this;
    const lowering = this.engine?.lowering ?? new Lowering(new Algebra(budget));
    const smallest = this.engine?.smallest ?? new SmallestValues(lowering.automaton);
    const { algebra } = lowering;
    const ask = (): boolean => {
      const term = lowering.term(pattern, asXml);
      return smallest.of(besidesEmpty ? algebra.difference(term, algebra.empty) : term) !== undefined;
    };
    const answer = withinLimits(
      () => budget.attempt(STEPS_FOR_A_QUESTION, ask),
      () => undefined,
    );
    // Work that is cut short leaves the search in no state to go on from.
    this.engine = answer === undefined ? undefined : { lowering, smallest };
    if (answer === undefined) budget.poll();
    return answer;
  }
}
