// Languages are built and matched by plain functions that take no budget, at a cost in step with the text. For a literal
// of 200,000 digits that is seconds, so those functions tick, and whoever has a budget lends it to them.
import type { Budget } from '../../support/budget';

const TICKS_BETWEEN_CHECKS = 4096;
let lent: Budget | undefined;
let ticks = 0;

/** Stops the work when time or memory runs out. It counts no steps, which would depend on what is cached. */
export function metered<T>(budget: Budget, work: () => T): T {
  const outer = lent;
  lent = budget;
  try {
    return work();
  } finally {
    lent = outer;
  }
}

export function tick(): void {
  if (++ticks < TICKS_BETWEEN_CHECKS) return;
  ticks = 0;
  lent?.checkResources();
}
