import type { Decision } from '../compare/decision';
import { DecisionCache, type Identify } from '../hedge/assertions/decision-cache';
import { LimitExceeded, OutOfTime } from '../support/budget';

const MOST_FAILURES = 256;
/** Copying recurses, and a value is no deeper than it is large. */
const LARGEST_COPIED_WITNESS = 300;

interface Failure {
  readonly reason: string;
  /** The timeout, if that was the limit. */
  readonly seconds: number | undefined;
  readonly tries: number;
  /** The count of saves at which it is tried again. */
  readonly retryAt: number;
}

/**
 * Also remembers what ran out of budget, so that a hard assertion does not hold up every later edit.
 * It may have been a near miss, so a save tries again. The saves between tries double, as some editors save all the time.
 */
export class LastingDecisions extends DecisionCache {
  /** How often the user has saved a file. */
  saves = 0;
  /** By the question. */
  private readonly failures = new Map<string, Failure>();
  private readonly detached = new WeakSet<Decision>();

  constructor(private readonly identifySide: Identify) {
    super(identifySide);
  }

  override decide(...asked: Parameters<DecisionCache['decide']>): Decision {
    const [question, left, right, asXml] = asked;
    const key = [question, asXml, this.identifySide(left), this.identifySide(right)].join();
    const failure = this.failures.get(key);
    if (failure && this.saves < failure.retryAt)
      throw failure.seconds === undefined
        ? new LimitExceeded(failure.reason)
        : new OutOfTime(failure.seconds);
    try {
      return this.detach(super.decide(...asked));
    } catch (error) {
      if (error instanceof LimitExceeded) {
        if (this.failures.size >= MOST_FAILURES) this.failures.clear();
        const seconds = error instanceof OutOfTime ? error.seconds : undefined;
        const tries = failure?.tries ?? 0;
        this.failures.set(key, {
          reason: error.message,
          seconds,
          tries: tries + 1,
          retryAt: this.saves + 2 ** tries,
        });
      }
      throw error;
    }
  }

  /** A name in a witness is a slice of the source, and would keep that version's whole text in memory. */
  private detach(decision: Decision): Decision {
    const { witness } = decision;
    if (!witness || witness.value.size > LARGEST_COPIED_WITNESS || this.detached.has(decision))
      return decision;
    this.detached.add(decision);
    return Object.assign(decision, { witness: structuredClone(witness) });
  }
}
