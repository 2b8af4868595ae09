import { Algebra } from '../../engine/algebra/algebra';
import { Search } from '../../engine/decide/search';
import { withinLimits } from '../../model/guard';
import { Lowering } from '../../model/lowering';
import type { Pattern } from '../../model/pattern';
import type { Budget } from '../../support/budget';

/** Sharing makes a failing inclusion cost twice, which does not pay in a run with only a few. */
const INCLUSIONS_BEFORE_SHARING = 4;
/** The most that a run can lose by trying. */
const STEPS_FOR_ONE_INCLUSION = 2_000_000;

/**
 * One search for all the inclusions of a run, so that many assertions about one schema walk it once.
 * It only ever says yes. Witnesses come from fresh searches, and so do not depend on earlier work.
 */
export class SharedProofs {
  private engine: { readonly lowering: Lowering; readonly search: Search } | undefined;
  private asked = 0;
  private givenUp = false;

  /** False means only that the inclusion needs a decision of its own. */
  proves(left: Pattern, right: Pattern, asXml: boolean, budget: Budget): boolean {
    if (this.givenUp || ++this.asked <= INCLUSIONS_BEFORE_SHARING) return false;
    const lowering = this.engine?.lowering ?? new Lowering(new Algebra(budget));
    const search = this.engine?.search ?? new Search(lowering.automaton, { shared: true });
    lowering.algebra.budget = budget;
    // Work that is cut short leaves the search in no state to go on from.
    this.engine = undefined;
    const ask = (): boolean | undefined => {
      const query = search.ask(lowering.term(left, asXml), lowering.term(right, asXml, true));
      const separated = search.pursue(query, true) !== undefined;
      return search.tangled ? undefined : !separated;
    };
    const holds = withinLimits(
      () => budget.attempt(STEPS_FOR_ONE_INCLUSION, ask),
      () => undefined,
    );
    if (holds === undefined) this.givenUp = true;
    else this.engine = { lowering, search };
    return holds === true;
  }
}
