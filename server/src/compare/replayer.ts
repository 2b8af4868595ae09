import { finishDocument } from '../documents/generate/document';
import { listedQNames } from '../documents/generate/listed-qnames';
import { Algebra } from '../engine/algebra/algebra';
import type { Term } from '../engine/algebra/term';
import type { Value } from '../engine/algebra/value';
import { Matcher } from '../engine/decide/matcher';
import { SmallestValues } from '../engine/decide/smallest';
import { describeRefusal, type Finding } from '../explain/finding';
import type { Naming } from '../explain/naming';
import { findAllowance, findRefusal, type Refusal } from '../explain/refusal';
import { Lowering } from '../model/lowering';
import type { Pattern } from '../model/pattern';
import type { Schema } from '../schemas/schema';
import { type Budget, LimitExceeded } from '../support/budget';
import { LIMITS } from '../support/limits';
import type { Cause } from './breaks/causes';
import { documentOf } from './survey/site';
import { Survey } from './survey/walk';

/** A value, the place in it that is refused, and that in words. */
export interface Replay {
  readonly value: Value;
  readonly refusal: Refusal;
  readonly finding: Finding;
}

/** One independent way in which an old document can be invalid under the new schema. */
export interface Break extends Replay {
  /** Absent when it is too large. */
  readonly xml?: string;
  /** The names of all elements in which the same cause shows. */
  readonly parents: readonly string[];
}

export interface BreakList {
  /** The smallest document first. Never empty. */
  readonly breaks: readonly Break[];
  /** False when a limit stopped the search for more. */
  readonly complete: boolean;
  /** The summaries of the differences for which no valid document was found. */
  readonly withheld: readonly string[];
}

const UNRESOLVABLE =
  'the documents that tell the two apart need IDs, keys and references that agree, and no such document was found';

/** Two types as they were written, for replaying values against them. */
export class Replayer {
  readonly matcher: Matcher;
  readonly allowing: Term;
  readonly refusing: Term;
  private readonly smallest: SmallestValues;
  private listedNames: ReadonlySet<string> | undefined;
  private readonly withheld = new Set<string>();

  constructor(
    allowing: Pattern,
    private readonly consumer: Pattern,
    asXml: boolean,
    private readonly naming: Naming,
    private readonly budget: Budget,
    /** The schema under which documents have to be valid. */
    private readonly schema?: Schema,
  ) {
    const lowering = new Lowering(new Algebra(budget), 'located');
    this.matcher = new Matcher(lowering.automaton);
    this.smallest = new SmallestValues(lowering.automaton);
    this.allowing = lowering.term(allowing, asXml);
    this.refusing = lowering.term(consumer, asXml, true);
  }

  /** Throws unless the first type holds the value, and the second does exactly when `inBoth`. */
  verify(value: Value, inBoth = false): void {
    if (this.matcher.holds(this.allowing, value) && this.matcher.holds(this.refusing, value) === inBoth)
      return;
    throw new LimitExceeded(
      'the example that was found did not pass its check, which is a fault in hedgecheck',
    );
  }

  replay(value: Value): Replay {
    const { matcher } = this;
    const refusal = findRefusal(matcher, this.refusing, value);
    const allowance = findAllowance(matcher, this.allowing, value, refusal);
    return {
      value,
      refusal,
      finding: describeRefusal(matcher.automaton, this.naming, value, refusal, allowance),
    };
  }

  /** The value as a document that a validator accepts under the first type. It stays in, or out of, the second. */
  finish(value: Value, inBoth = false): { value: Value; xml?: string } {
    const { matcher, smallest, naming } = this;
    const keep = (changed: Value): boolean => matcher.holds(this.refusing, changed) === inBoth;
    return finishDocument(value, {
      matcher,
      smallest,
      naming,
      keep,
      listedNames: (this.listedNames ??= listedQNames(this.consumer)),
      term: this.allowing,
      schema: this.schema,
    });
  }

  /** Every break between two XML types, given their smallest witness. The search may take `steps` steps. */
  breaks(witness: Value, steps: number): BreakList {
    const { automaton } = this.matcher;
    const first = this.complete(this.replay(witness), []);
    const survey = new Survey(automaton, new SmallestValues(automaton));
    const complete =
      this.budget.attempt(steps, () => (survey.run(this.allowing, this.refusing), true)) ?? false;
    automaton.algebra.budget = this.budget.renewed();
    const found: Break[] = [];
    const all = automaton.algebra.budget.attempt(Infinity, () => {
      for (const cause of survey.causes.list()) found.push(...this.breakOf(cause));
      return true;
    });
    // The survey can miss a break that hangs on several places at once. The engine cannot.
    const covered =
      found.some(({ finding }) => finding.summary === first[0]?.finding.summary) ||
      found.some(({ value }) => value.size <= witness.size);
    const breaks = [...(covered ? [] : first), ...found].sort((a, b) => a.value.size - b.value.size);
    if (breaks.length === 0) throw new LimitExceeded(UNRESOLVABLE);
    for (const { finding } of breaks) this.withheld.delete(finding.summary);
    return { breaks, complete: complete && all === true, withheld: [...this.withheld] };
  }

  private breakOf({ site, parents }: Cause): Break[] {
    const { matcher } = this;
    const { automaton } = matcher;
    const { value, refusal, allowance } = documentOf(site, this.smallest, (term) => automaton.start([term]));
    if (!matcher.holds(this.allowing, value) || matcher.holds(this.refusing, value)) return [];
    return this.complete(
      { value, refusal, finding: describeRefusal(automaton, this.naming, value, refusal, allowance) },
      parents,
    );
  }

  private complete(draft: Replay, parents: readonly string[]): Break[] {
    const { value, xml } = this.finish(draft.value);
    if (xml === undefined) {
      if (value.size > LIMITS.witnessSize) return [{ ...draft, parents }];
      this.withheld.add(draft.finding.summary);
      return [];
    }
    // A replay of the finished document tells it best, unless it meets another break first.
    const replay = this.replay(value);
    const same = replay.finding.kind === draft.finding.kind && replay.finding.path === draft.finding.path;
    return [{ ...(same ? replay : draft), xml, parents }];
  }
}
