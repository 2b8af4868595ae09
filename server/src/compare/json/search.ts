import { realise } from '../../documents/generate/realise';
import type { Term } from '../../engine/algebra/term';
import type { Item, Value } from '../../engine/algebra/value';
import { Aligner } from '../../engine/align/aligner';
import { Matcher } from '../../engine/decide/matcher';
import type { Lowering } from '../../model/lowering';
import type { Need, Pattern } from '../../model/pattern';
import { LimitExceeded, OutOfTime } from '../../support/budget';
import { LIMITS } from '../../support/limits';
import { Separator } from '../separator';
import { surchargeOf } from '../survey/costs';
import { jsonDocumentOf, type JsonDocument } from '../survey/json-site';
import { Survey } from '../survey/survey';

/** A document that the producer accepts and the consumer refuses. */
export interface JsonExample {
  readonly item: Item;
  readonly steps: JsonDocument['steps'];
  readonly needs: readonly Need[];
}

/** Once there is an example, the survey has so many steps for the others. */
const STEPS_FOR_FURTHER_BREAKS = 12_000_000;
const MOST_UNREAL = 8;

/** The documents that tell two JSON types apart: by the survey, and by the whole search if that was not exact. */
export class JsonExamples {
  readonly found: JsonExample[] = [];
  /** No break can be missing. With no example, the inclusion holds. */
  complete = true;
  /** Why an example may be missing. */
  stopped: LimitExceeded | undefined;
  private readonly matcher: Matcher;
  private readonly survey: Survey;
  private readonly allowing: Term;
  private readonly ordinary: Term;
  private readonly refusing: Term;

  constructor(lowering: Lowering, producer: Pattern, consumer: Pattern, ignoresUndeclared: boolean) {
    const { automaton, algebra } = lowering;
    algebra.speaksJson = true;
    this.matcher = new Matcher(automaton);
    const aligner = new Aligner(automaton);
    this.survey = new Survey(automaton, aligner, { surcharge: surchargeOf });
    const whole = automaton.json.alone(lowering.term(producer, false));
    this.ordinary = this.survey.probes.declared.of(whole);
    this.allowing = ignoresUndeclared ? this.ordinary : whole;
    this.refusing = automaton.json.alone(lowering.term(consumer, false));

    this.attempt(Infinity, () => this.bySurvey());
    if (this.complete || this.found.length > 0 || this.stopped instanceof OutOfTime) return;
    this.stopped = undefined;
    this.attempt(Infinity, () => this.bySearch(new Separator(automaton, true, aligner)));
  }

  /** A witness that cannot be made real is no document, so leaving it out loses none. */
  private bySearch(separator: Separator): void {
    const { algebra, json } = this.matcher.automaton;
    const excluded = [this.refusing];
    while (this.found.length === 0 && excluded.length <= MOST_UNREAL) {
      const witness = separator.bySearch(this.allowing, algebra.union(excluded))?.value;
      if (!witness) {
        [this.complete, this.stopped] = [true, undefined];
        return;
      }
      this.verify(witness);
      this.add({ value: witness, steps: [] });
      excluded.push(json.exactly(witness.runs[0].item, true));
    }
  }

  private separates(value: Value): boolean {
    return this.matcher.holds(this.allowing, value) && !this.matcher.holds(this.refusing, value);
  }

  private verify(witness: Value): void {
    if (!this.separates(witness))
      throw new LimitExceeded(
        'the example that was found did not pass its check, which is a fault in hedgecheck',
      );
  }

  private bySurvey(): void {
    const { survey, matcher } = this;
    const batches = survey.sites(this.allowing, this.refusing);
    const takeBatch = (): boolean => {
      const next = batches.next();
      for (const site of next.done ? [] : next.value) this.add(jsonDocumentOf(site, survey, matcher));
      return !next.done;
    };
    while (this.found.length === 0 && takeBatch());
    this.attempt(STEPS_FOR_FURTHER_BREAKS, () => {
      while (takeBatch());
    });
    this.complete &&= survey.exact;
  }

  private add(draft: JsonDocument | undefined): void {
    const value = draft && this.real(draft.value);
    if (!value) {
      this.complete = false;
      return;
    }
    const needs: Need[] = this.matcher.holds(this.ordinary, value) ? [] : ['undeclared'];
    this.found.push({ item: value.runs[0].item, steps: draft.steps, needs });
  }

  private real(draft: Value): Value | undefined {
    const { matcher, allowing, refusing } = this;
    if (!this.separates(draft)) return undefined;
    const value = realise(draft, { matcher, holding: allowing, refusing });
    if (!value)
      this.stopped ??= new LimitExceeded(
        draft.size > LIMITS.witnessSize
          ? 'the only example that was found is too large to check'
          : 'it hangs on whether the entries of an array differ (`uniqueItems`), and no document settled that',
      );
    return value;
  }

  private attempt(steps: number, work: () => void): void {
    this.matcher.automaton.algebra.budget.attempt(steps, () => {
      try {
        work();
      } catch (error) {
        if (error instanceof LimitExceeded) [this.stopped, this.complete] = [error, false];
        throw error;
      }
    });
  }
}
