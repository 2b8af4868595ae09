import { decide, type Decision, type Question } from '../../compare/decision';
import { type Definition, targetsOf } from '../../model/definition';
import type { Pattern } from '../../model/pattern';
import type { Budget } from '../../support/budget';
import { cached } from '../../support/collections';
import { SharedProofs } from './shared-proofs';

/** A key for a side of an assertion. Two sides with one key must mean the same. */
export type Identify = (side: Pattern) => string;

const MOST_DECISIONS = 4096;
/** A larger witness is not worth its memory. */
const LARGEST_KEPT_WITNESS = 10_000;

/** Tells sides apart by their text, their file and the very definitions that they name. It serves a single run. */
function byIdentity(): Identify {
  const ids = new WeakMap<Definition | Pattern['source'], number>();
  let count = 0;
  return (side) =>
    `${[side.source, ...targetsOf(side)].map((part) => cached(ids, part, () => count++)).join()} ${side.source.slice(side)}`;
}

/** Remembers the most recently used decisions. */
export class DecisionCache {
  private readonly decisions = new Map<string, Decision>();

  constructor(
    private readonly identify: Identify = byIdentity(),
    private readonly proofs?: SharedProofs,
  ) {}

  /** Also shares work between decisions. That holds on to their types, so it is for files that do not change. */
  static forOneRun(): DecisionCache {
    return new DecisionCache(byIdentity(), new SharedProofs());
  }

  decide(question: Question, left: Pattern, right: Pattern, asXml: boolean, budget: Budget): Decision {
    const sides = [left, right].map(this.identify);
    const key = JSON.stringify([question, asXml, sides]);
    const reverseKey = JSON.stringify([question, asXml, sides.toReversed()]);
    let decision = this.decisions.get(key);
    if (!decision && this.sharedWorkShows(question, left, right, asXml, budget)) decision = {};
    if (!decision) {
      const reverse = question === 'inclusion' ? this.decisions.get(reverseKey) : undefined;
      decision = decide(question, left, right, asXml, budget, reverse && !reverse.witness);
      if (decision.reverseHolds) this.keep(reverseKey, {});
    }
    if ((decision.witness?.value.size ?? 0) <= LARGEST_KEPT_WITNESS) this.keep(key, decision);
    return decision;
  }

  private sharedWorkShows(
    question: Question,
    left: Pattern,
    right: Pattern,
    asXml: boolean,
    budget: Budget,
  ): boolean {
    const { proofs } = this;
    if (question === 'disjointness' || !proofs?.proves(left, right, asXml, budget)) return false;
    return question === 'inclusion' || proofs.proves(right, left, asXml, budget);
  }

  private keep(key: string, decision: Decision): void {
    this.decisions.delete(key);
    this.decisions.set(key, decision);
    if (this.decisions.size > MOST_DECISIONS)
      this.decisions.delete(this.decisions.keys().next().value as string);
  }
}
