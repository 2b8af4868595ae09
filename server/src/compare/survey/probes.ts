import { Declared } from '../../engine/algebra/json/declared';
import type { Term } from '../../engine/algebra/term';
import type { Value } from '../../engine/algebra/value';
import type { Aligner } from '../../engine/align/aligner';
import type { Automaton } from '../../engine/decide/frontier';
import { findSeparation } from '../../engine/decide/inclusion';

const STEPS_OF_A_PROBE = 400_000;
/** Once so many probes have come to nothing, the rest get a tenth of the steps. */
const MOST_FUTILE_PROBES = 4;

/** Short searches on pairs of JSON terms. Names tell nothing of contents there, so no walk by names can stand in for them. */
export class Probes {
  readonly declared: Declared;
  private futile = 0;

  constructor(
    private readonly automaton: Automaton,
    private readonly aligner: Aligner,
    /** A value without undeclared members is better than a smaller one. */
    private readonly prefersDeclared: boolean,
  ) {
    this.declared = new Declared(automaton.json);
  }

  /** A value of `left` that is not in `right`, or no value if there is none. Undefined when the search was cut short. */
  separate(left: Term, right: Term): { readonly value?: Value } | undefined {
    const answer = this.search(left, right);
    if (!answer?.value || !this.prefersDeclared || answer.value.size <= 1) return answer;
    const ordinary = this.search(this.declared.of(left), right);
    return ordinary?.value ? ordinary : answer;
  }

  private search(left: Term, right: Term): { readonly value?: Value } | undefined {
    const { automaton, aligner } = this;
    const isProved = (small: Term, large: Term): boolean => aligner.proves(aligner.align(small, large));
    const steps = STEPS_OF_A_PROBE / (this.futile < MOST_FUTILE_PROBES ? 1 : 10);
    const answer = automaton.algebra.budget.attempt(steps, () => ({
      value: findSeparation(automaton, left, right, { isProved })?.value,
    }));
    if (!answer) this.futile++;
    return answer;
  }
}
