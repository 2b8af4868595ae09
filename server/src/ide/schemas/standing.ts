import type { Source } from '../../support/source';
import { carryOver } from '../carry-over';
import type { Mark, Outcome, Target } from './review';

/** One keystroke may add this many underlines at once. */
const MOST_SUDDEN_MARKS = 3;

/**
 * What is shown for one schema. Good news is shown at once. An error or a burst of breaks is likely to come from text that is
 * half typed, so it is held back until `settle`. Meanwhile the earlier underlines move with their text.
 */
export class Standing {
  /** The latest that is shown. */
  outcome: Outcome | undefined;
  marks: readonly Mark[] = [];
  private held: Outcome | undefined;

  constructor(public target: Target) {}

  edit(before: Source, after: Source): void {
    this.held = undefined;
    this.marks = carryOver(this.marks, before, after);
  }

  take(outcome: Outcome): void {
    const added = outcome.kind === 'compared' ? outcome.marks.length - this.marks.length : 0;
    this.held = outcome;
    if (outcome.kind !== 'broken' && added <= MOST_SUDDEN_MARKS) this.settle();
  }

  settle(): void {
    const { held } = this;
    if (!held) return;
    this.held = undefined;
    this.outcome = held;
    if (held.kind === 'broken')
      this.marks = [...this.marks.filter(({ code }) => code !== 'schema-error'), held.error];
    else this.marks = held.kind === 'compared' ? held.marks : [];
  }
}
