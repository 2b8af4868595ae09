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
import type { Need, Pattern } from '../model/pattern';
import type { Schema } from '../schemas/schema';
import { type Budget, LimitExceeded } from '../support/budget';

/** A value, the place in it that is refused, and that in words. */
export interface Replay {
  readonly value: Value;
  readonly refusal: Refusal;
  readonly finding: Finding;
}

/** Two types as they were written, for replaying values against them. */
export class Replayer {
  readonly matcher: Matcher;
  readonly allowing: Term;
  readonly refusing: Term;
  /** A part of the second type. */
  readonly termOf: (part: Pattern) => Term;
  private readonly smallest: SmallestValues;
  private listedNames: ReadonlySet<string> | undefined;

  constructor(
    readonly producer: Pattern,
    readonly consumer: Pattern,
    asXml: boolean,
    readonly naming: Naming,
    budget: Budget,
    /** The schema under which documents have to be valid. */
    readonly schema?: Schema,
    /** The first type's documents that need one of these do not count. */
    readonly leftOut: readonly Need[] = [],
    readonly consumerSchema?: Schema,
  ) {
    const lowering = new Lowering(new Algebra(budget), 'located', leftOut);
    this.matcher = new Matcher(lowering.automaton);
    this.smallest = new SmallestValues(lowering.automaton);
    this.allowing = lowering.term(producer, asXml);
    this.termOf = (part) => lowering.term(part, asXml, true);
    this.refusing = this.termOf(consumer);
  }

  /** Whether the first type holds the value, and the second does exactly when `inBoth`. */
  separates(value: Value, inBoth = false): boolean {
    return this.matcher.holds(this.allowing, value) && this.matcher.holds(this.refusing, value) === inBoth;
  }

  /** Throws unless the value `separates` the types. */
  verify(value: Value, inBoth = false): void {
    if (this.separates(value, inBoth)) return;
    throw new LimitExceeded(
      'the example that was found did not pass its check, which is a fault in hedgecheck',
    );
  }

  replay(value: Value, isDocument = false): Replay {
    const { matcher } = this;
    const refusal = findRefusal(matcher, this.refusing, value);
    const allowance = findAllowance(matcher, this.allowing, value, refusal);
    return {
      value,
      refusal,
      finding: describeRefusal(matcher.automaton, this.naming, value, refusal, allowance, isDocument),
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
}
