import { Algebra } from '../../engine/algebra/algebra';
import type { Term } from '../../engine/algebra/term';
import type { Value } from '../../engine/algebra/value';
import { Aligner } from '../../engine/align/aligner';
import type { Found } from '../../engine/decide/inclusion';
import { describeRefusal, type Finding } from '../../explain/finding';
import { Lowering } from '../../model/lowering';
import type { Need } from '../../model/pattern';
import { type Budget, LimitExceeded } from '../../support/budget';
import { LIMITS } from '../../support/limits';
import { diagramsAt } from '../diagrams/contents';
import type { Diagrams } from '../diagrams/track';
import type { Edit } from '../edits/edit';
import { Sides } from '../edits/sides';
import { Ids, withDistinctIds } from '../edits/ids';
import type { Replay, Replayer } from '../replayer';
import { Separator } from '../separator';
import { surchargeOf } from '../survey/costs';
import { documentOf, standingsAt } from '../survey/site';
import { Survey } from '../survey/survey';
import { type Cause, Causes } from './causes';
import { needsOf } from './needs';

/** One independent way in which an old document can be invalid under the new schema. */
export interface Break extends Replay {
  readonly id: string;
  /** Absent for a break that only the search found. */
  readonly edit?: Edit;
  readonly needs: readonly Need[];
  /** Absent when it is too large. */
  readonly xml?: string;
  /** The names of all elements in which the same cause shows. */
  readonly parents: readonly string[];
  /** Absent for a break that only the search found. */
  readonly draw?: () => Diagrams;
}

/** The limit that cut the work short, and the element whose content was being compared. */
export interface Stopped {
  readonly limit: LimitExceeded;
  readonly focus?: Term;
}

/** Once there is a break, the search can only add a smaller one, which is not worth much. */
const STEPS_FOR_A_SMALLER_BREAK = 1_000_000;
/** A list that cannot be complete is not worth the whole budget. The sites come cheapest first. */
const MOST_INEXACT_SITES = 3000;

/** The breaks between the two types of a replayer, as far as they have been found. */
export class BreakList {
  private found: Break[] = [];
  /** The summaries of the differences for which no valid document was found. */
  readonly withheld = new Set<string>();
  /** True when no break can be missing, but for those withheld. With none of either, the inclusion holds. */
  exact = false;
  stopped: Stopped | undefined;
  private readonly sides: Sides;

  /** The survey may take `steps` steps. What it has found by then gets a budget of its own for the documents. */
  constructor(
    private readonly replayer: Replayer,
    steps = Infinity,
  ) {
    const { automaton } = replayer.matcher;
    const ids = new Ids(replayer.schema?.namespaces ?? new Map());
    this.sides = new Sides(replayer, ids);
    const aligner = new Aligner(automaton);
    for (const trusting of [true, false]) {
      const survey = new Survey(automaton, aligner, { surcharge: surchargeOf, trusting });
      this.collect(survey, steps);
      if (this.stopped || !survey.smallest.misled) break;
    }
  }

  /** The smallest document first. */
  get breaks(): Break[] {
    return withDistinctIds(this.found).sort((a, b) => a.value.size - b.value.size);
  }

  get complete(): boolean {
    return this.exact && this.withheld.size === 0;
  }

  /** The survey can miss a break that hangs on several places at once, and the search cannot. True if the inclusion holds. */
  searchAgain(budget: Budget): boolean {
    const { producer, consumer } = this.replayer;
    const lowering = new Lowering(new Algebra(budget), 'shared', this.replayer.leftOut);
    const search = (): Found | undefined =>
      new Separator(lowering.automaton, true).bySearch(
        lowering.term(producer, true),
        lowering.term(consumer, true, true),
      );
    let answer: { readonly found: Found | undefined } | undefined;
    if (this.found.length > 0)
      answer = budget.attempt(STEPS_FOR_A_SMALLER_BREAK, () => ({ found: search() }));
    else this.attempt(lowering.algebra, Infinity, () => (answer = { found: search() }));
    if (!answer?.found) return answer !== undefined && this.found.length === 0;
    this.replayer.matcher.automaton.algebra.budget = budget.renewed();
    this.replayer.verify(answer.found.value);
    this.addWitness(answer.found.value);
    return false;
  }

  addWitness(witness: Value): void {
    if (this.found.some(({ value }) => value.size <= witness.size)) return;
    const replay = this.replayer.replay(witness, true);
    const id = `${replay.finding.kind}:${replay.finding.path.replace(/\[\d+\]/g, '')}`;
    // A listed break has a larger document when it steers clear of the other breaks.
    const lastStep = ({ path }: Finding): string => path.replace(/^.*\/|\[\d+\]$/g, '');
    if (!this.found.some(({ finding }) => lastStep(finding) === lastStep(replay.finding)))
      this.add(replay, { id, parents: [] });
  }

  private collect(survey: Survey, steps: number): void {
    const { allowing, refusing, matcher } = this.replayer;
    const { algebra } = matcher.automaton;
    const causes = new Causes(this.sides);
    this.found = [];
    this.withheld.clear();
    this.attempt(algebra, steps, () => {
      let inexactSites = 0;
      for (const sites of survey.sites(allowing, refusing)) {
        for (const site of sites) causes.add(site);
        if (!survey.exact && (inexactSites += sites.length) > MOST_INEXACT_SITES) break;
      }
    });
    this.exact = survey.exact;
    algebra.budget = algebra.budget.renewed();
    this.attempt(algebra, Infinity, () => {
      for (const cause of causes.list()) this.addCause(cause, survey);
    });
    this.exact &&= !this.stopped;
  }

  private attempt(algebra: Algebra, steps: number, work: () => void): void {
    algebra.budget.attempt(steps, () => {
      try {
        work();
      } catch (error) {
        if (error instanceof LimitExceeded) this.stopped = { limit: error, focus: algebra.focus };
        throw error;
      }
    });
  }

  private addCause({ site, edit, edits, parents }: Cause, survey: Survey): void {
    const { matcher, naming } = this.replayer;
    const document = documentOf(site, survey.fillers);
    if (!document || !this.replayer.separates(document.value)) {
      this.exact = false;
      return;
    }
    const { value } = document;
    const { refusal, allowance } = standingsAt(site, document, matcher);
    const named = edits.filter(({ component }) => component.name !== '');
    const [id] = (named.length > 0 ? named : edits).map((each) => this.sides.ids.of(each)).sort();
    this.add(
      {
        value,
        refusal,
        finding: describeRefusal(matcher.automaton, naming, value, refusal, allowance, true),
      },
      { id, edit, parents, draw: () => diagramsAt(this.sides, site) },
    );
  }

  private add(draft: Replay, cause: Pick<Break, 'id' | 'edit' | 'parents' | 'draw'>): void {
    const { value, xml } = this.replayer.finish(draft.value);
    if (xml === undefined && value.size <= LIMITS.witnessSize) {
      this.withheld.add(draft.finding.summary);
      return;
    }
    // A replay of the finished document tells it best, unless it meets another break first.
    const replay = value === draft.value ? draft : this.replayer.replay(value, true);
    const same = replay.finding.kind === draft.finding.kind && replay.finding.path === draft.finding.path;
    const needs = needsOf(value, this.replayer.allowing, this.replayer.matcher);
    this.found.push({ ...(same ? replay : draft), ...cause, needs, xml });
  }
}
