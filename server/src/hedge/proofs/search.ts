// The depth-first search with assumptions that both calculi share.
import { type Budget, LimitExceeded } from '../../support/budget';
import { LIMITS } from '../../support/limits';
import type { Term } from './terms';
import type { Writer } from './writer';

export type Answer = 'yes' | 'no' | '1-ambiguous';

/** Text that is made only if someone reads the derivation. */
export type Phrase = (writer: Writer) => string;

export interface Goal {
  readonly left: Term;
  readonly right: Term;
  /** How it bears on the goal above it. */
  readonly role?: Phrase;
  /** It is tried because the goal before it failed. */
  readonly otherwise?: boolean;
  /** It stands under the latest heading. */
  readonly grouped?: boolean;
}

/** Yields headings and goals, hears whether each goal holds, and returns whether the conclusion does. */
export type Premises = Generator<Goal | Phrase, boolean, boolean>;

export interface Application {
  readonly rule: string;
  readonly reason?: Phrase;
  readonly result: Answer | Premises;
}

export interface Rules {
  /** The name of the rule for a goal that was met before. */
  readonly revisit: string;
  /** The form in which the rules take a type. */
  prepare(term: Term): Term;
  apply(left: Term, right: Term): Application;
}

/** One line of a derivation. `holds` is set only once it rests on no open assumption. */
export interface Entry {
  readonly depth: number;
  readonly claim: Goal | Phrase;
  readonly rule?: string;
  readonly reason?: Phrase;
  readonly earlier?: Entry;
  holds?: boolean;
  withdrawn?: boolean;
}

interface Assumption {
  readonly entry: Entry;
  /** Absent for a use of another assumption. */
  readonly key?: string;
  /** Its index in the trail. */
  readonly position: number;
}

interface Frame {
  readonly assumption: Assumption;
  readonly premises: Premises;
  /** The position of the earliest assumption that its proof rests on so far. */
  restsOn: number;
}

/** Runs on a stack of its own. Throws `LimitExceeded`. */
export class Search {
  private readonly met = new Map<string, Assumption>();
  /** The goals that are being proved, and those whose proof rests on one of them. */
  private readonly trail: Assumption[] = [];
  private readonly frames: Frame[] = [];

  constructor(
    private readonly rules: Rules,
    private readonly budget: Budget,
    private readonly record?: (entry: Entry) => void,
  ) {}

  run(goal: Goal): Answer {
    let answer = this.enter(goal, 0);
    while (this.frames.length > 0 && answer !== '1-ambiguous') {
      this.budget.spend();
      const frame = this.frames[this.frames.length - 1];
      const depth = frame.assumption.entry.depth + 1;
      const { done, value } = frame.premises.next(answer === 'yes');
      if (done) answer = this.leave(frame, value);
      else if (typeof value === 'function') this.record?.({ depth, claim: value });
      else answer = this.enter(value, value.grouped ? depth + 1 : depth);
    }
    return answer as Answer;
  }

  /** Undefined when the goal has premises. */
  private enter(claim: Goal, depth: number): Answer | undefined {
    const [left, right] = [this.rules.prepare(claim.left), this.rules.prepare(claim.right)];
    const key = `${left.shape} ${right.shape}`;
    const earlier = this.met.get(key);
    if (earlier) return this.revisit(earlier, claim, depth);
    const { rule, reason, result } = this.rules.apply(left, right);
    const entry: Entry = { depth, claim, rule, reason };
    this.record?.(entry);
    if (typeof result === 'string') {
      if (result !== '1-ambiguous') entry.holds = result === 'yes';
      return result;
    }
    if (this.frames.length >= LIMITS.proofDepth)
      throw new LimitExceeded(`it is more than ${LIMITS.proofDepth} steps deep`);
    const assumption = { entry, key, position: this.trail.length };
    this.met.set(key, assumption);
    this.trail.push(assumption);
    this.frames.push({ assumption, premises: result, restsOn: assumption.position });
    return undefined;
  }

  private revisit({ entry: earlier, position }: Assumption, claim: Goal, depth: number): Answer {
    const entry = { depth, claim, rule: this.rules.revisit, earlier, holds: earlier.holds };
    this.record?.(entry);
    if (earlier.holds === undefined) {
      if (this.record) this.trail.push({ entry, position: this.trail.length });
      this.restOn(position);
    }
    return earlier.holds === false ? 'no' : 'yes';
  }

  private leave({ assumption, restsOn }: Frame, holds: boolean): Answer {
    this.frames.pop();
    if (holds && restsOn < assumption.position) {
      this.restOn(restsOn);
      return 'yes';
    }
    for (const { entry, key } of this.trail.splice(assumption.position).slice(1)) {
      entry[holds ? 'holds' : 'withdrawn'] = true;
      if (!holds && key !== undefined) this.met.delete(key);
    }
    // Assumptions only ever help a goal, so a failure is final.
    assumption.entry.holds = holds;
    return holds ? 'yes' : 'no';
  }

  private restOn(position: number): void {
    const frame = this.frames[this.frames.length - 1];
    frame.restsOn = Math.min(frame.restsOn, position);
  }
}
