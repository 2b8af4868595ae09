import type { Term } from '../engine/algebra/term';
import { Aligner } from '../engine/align/aligner';
import type { Automaton } from '../engine/decide/frontier';
import { findSeparation, type Found } from '../engine/decide/inclusion';
import { Matcher } from '../engine/decide/matcher';
import { jsonDocumentOf } from './survey/json-site';
import type { Site } from './survey/route';
import { documentOf } from './survey/site';
import { Survey } from './survey/survey';

/** Most questions are small, and the search has answered them before a survey would have begun. */
const STEPS_OF_A_SHORT_SEARCH = 150_000;

/** An answer, where undefined would mean that there is none yet. */
interface Answer {
  readonly found: Found | undefined;
}

/** Answers an inclusion by the cheapest means that is sure: the shapes, a short search, the survey, and last the whole search. */
export class Separator {
  /** `isSchemaLike` says that most contents will have a twin, so that it pays to look for one. */
  constructor(
    private readonly automaton: Automaton,
    private readonly isSchemaLike: boolean,
    private readonly aligner = new Aligner(automaton),
  ) {}

  /** A smallest value in `left` and not in `right`. There may be none when all are of size `below` or more. */
  find(left: Term, right: Term, below?: number): Found | undefined {
    const { automaton, aligner } = this;
    const { budget } = automaton.algebra;
    if (budget.attempt(Infinity, () => aligner.provesOnce(aligner.align(left, right)))) return undefined;
    // The survey takes elements by name, which tells little where names have many contents.
    if (!this.isSchemaLike && aligner.guessedElements > 0) return this.bySearch(left, right, below);
    const short = budget.attempt(STEPS_OF_A_SHORT_SEARCH, () => ({
      found: findSeparation(automaton, left, right, { below }),
    }));
    const answer =
      short && short.found?.smallest !== false
        ? short
        : budget.attempt(Infinity, () => this.bySurvey(left, right));
    return answer ? answer.found : this.bySearch(left, right, below);
  }

  bySearch(left: Term, right: Term, below?: number): Found | undefined {
    const { aligner } = this;
    const isProved = (small: Term, large: Term): boolean => aligner.proves(aligner.align(small, large));
    return findSeparation(this.automaton, left, right, {
      below,
      ...((this.isSchemaLike || this.automaton.algebra.speaksJson) && { isProved }),
    });
  }

  /** Undefined as soon as the survey may have missed something. */
  bySurvey(left: Term, right: Term): Answer | undefined {
    const survey = new Survey(this.automaton, this.aligner, { trusting: true });
    let best: Site | undefined;
    for (const sites of survey.sites(left, right)) {
      if (!survey.exact) return undefined;
      for (const site of sites) if (!best || site.cost < best.cost) best = site;
      if (best && best.cost <= survey.floor) break;
    }
    if (!best) return { found: undefined };
    const matcher = new Matcher(this.automaton);
    const value = (best.stop.value ? jsonDocumentOf(best, survey, matcher) : documentOf(best, survey.fillers))
      ?.value;
    const isSure = value?.size === best.cost && matcher.holds(left, value) && !matcher.holds(right, value);
    return isSure ? { found: { value, smallest: true } } : undefined;
  }
}
