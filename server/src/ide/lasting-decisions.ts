import type { Decision } from '../analysis/decision';
import { DecisionCache, type Identify } from '../analysis/decision-cache';
import { LimitExceeded } from '../support/budget';

const MOST_FAILURES = 256;
/** Copying recurses, and a value is no deeper than it is large. */
const LARGEST_COPIED_WITNESS = 300;

/** Also remembers what ran out of budget, so that a hard assertion does not hold up every later edit. */
export class LastingDecisions extends DecisionCache {
  /** The reason, by the question. */
  private readonly failures = new Map<string, string>();
  private readonly detached = new WeakSet<Decision>();

  constructor(private readonly identifySide: Identify) {
    super(identifySide);
  }

  override decide(...asked: Parameters<DecisionCache['decide']>): Decision {
    const [question, left, right, asXml] = asked;
    const key = [question, asXml, this.identifySide(left), this.identifySide(right)].join();
    const reason = this.failures.get(key);
    if (reason !== undefined) throw new LimitExceeded(reason);
    try {
      return this.detach(super.decide(...asked));
    } catch (error) {
      if (error instanceof LimitExceeded) {
        if (this.failures.size >= MOST_FAILURES) this.failures.clear();
        this.failures.set(key, error.message);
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
