// Long work says what it is doing. The work is synchronous, so no timer can draw the line: its budget does.
import type { Environment } from '../project/environment';
import { showStatus } from './terminal';

const QUIET_MILLISECONDS = 1000;
const MILLISECONDS_BETWEEN_DRAWS = 100;

let describe = (): string => 'working';
/** On the clock of `performance.now()`, which starts with the process. */
let nextDraw = QUIET_MILLISECONDS;

/** `activity` is called only when the line is drawn. */
function nowDoing(activity: () => string): void {
  describe = activity;
  showProgress();
}

/** Cheap enough for a budget's `onPoll`. */
function showProgress(): void {
  const now = performance.now();
  if (now < nextDraw) return;
  nextDraw = now + MILLISECONDS_BETWEEN_DRAWS;
  showStatus(`[${Math.floor(now / 1000)} s] ${describe()}`);
}

export function withProgress(environment: Environment): Environment {
  return { ...environment, onActivity: nowDoing, onPoll: showProgress };
}
