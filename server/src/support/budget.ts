import { type Clock, threadClock } from './clock';

/** Work stopped at a limit. The message is a clause for the user, such as "it took more than 10 s". */
export class LimitExceeded extends Error {}

/** The limit that a longer timeout lifts. */
export class OutOfTime extends LimitExceeded {
  constructor(readonly seconds: number) {
    super(`it took more than ${seconds} s`);
  }
}

/** The caller no longer wants the result. */
export class Cancelled extends Error {}

export interface BudgetOptions {
  /** Of processor time, so that a busy machine changes no result. */
  readonly seconds?: number;
  /** The default is the thread's own. */
  readonly clock?: Clock;
  /** Polled now and then. True stops the work with `Cancelled`. */
  readonly cancelled?: () => boolean;
  /** Polled now and then. True stops the work with `LimitExceeded`. */
  readonly outOfMemory?: () => boolean;
  /** Called now and then, so that long work can show that it goes on. */
  readonly onPoll?: () => void;
}

export const DEFAULT_SECONDS = 10;
const STEPS_BETWEEN_POLLS = 2048;

/** What one decision may spend. Every loop whose length the input controls calls `spend`. */
export class Budget {
  private readonly seconds: number;
  private readonly clock: Clock;
  /** On `clock`. */
  private readonly deadline: number;
  /** On the wall clock, which is cheaper to read. A thread cannot use up its time any sooner. */
  private earliestEnd: number;
  private stepsLeft = Infinity;
  private untilPoll = STEPS_BETWEEN_POLLS;

  constructor(private readonly options: BudgetOptions = {}) {
    this.seconds = options.seconds ?? DEFAULT_SECONDS;
    this.clock = options.clock ?? threadClock();
    this.deadline = this.clock() + this.seconds * 1000;
    this.earliestEnd = performance.now() + this.seconds * 1000;
  }

  /** A full budget with the same settings. */
  renewed(): Budget {
    return new Budget(this.options);
  }

  spend(steps = 1): void {
    this.untilPoll -= steps;
    if (this.untilPoll < 0) this.poll();
  }

  /**
   * Runs optional work for about `steps` steps and gives undefined when a limit stops it.
   * Counting steps, not time, keeps the result the same on every machine.
   */
  attempt<T>(steps: number, work: () => T): T | undefined {
    const outer = this.stepsLeft;
    const allowed = Math.min(outer, steps);
    this.stepsLeft = allowed;
    try {
      return work();
    } catch (error) {
      if (error instanceof LimitExceeded) return undefined;
      throw error;
    } finally {
      this.stepsLeft = outer === Infinity ? outer : outer - (allowed - this.stepsLeft);
    }
  }

  /** Throws if a limit has been passed. */
  poll(): void {
    this.stepsLeft -= STEPS_BETWEEN_POLLS - this.untilPoll;
    this.untilPoll = STEPS_BETWEEN_POLLS;
    this.options.onPoll?.();
    this.checkResources();
    if (this.stepsLeft < 0) throw new LimitExceeded('it took too many steps');
  }

  /** The same for every limit but that of steps. */
  checkResources(): void {
    if (this.options.cancelled?.()) throw new Cancelled();
    if (this.isOutOfTime()) throw new OutOfTime(this.seconds);
    if (this.options.outOfMemory?.()) throw new LimitExceeded('it needed too much memory');
  }

  private isOutOfTime(): boolean {
    const now = performance.now();
    if (now < this.earliestEnd) return false;
    const left = this.deadline - this.clock();
    this.earliestEnd = now + left;
    return left <= 0;
  }
}
