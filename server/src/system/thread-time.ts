import { readFileSync } from 'node:fs';
import { setThreadClock } from '../support/clock';

/** Linux reports times in hundredths of a second, whatever its own tick is. */
const MILLISECONDS_PER_TICK = 10;

function linuxThreadTime(): number {
  const stat = readFileSync('/proc/thread-self/stat', 'latin1');
  // The second field is the thread's name, which may hold spaces. The times are fields 14 and 15.
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  return (Number(fields[11]) + Number(fields[12])) * MILLISECONDS_PER_TICK;
}

/** Keeps the work of other threads, V8's collectors and compilers among them, out of this thread's budgets. */
export function countOwnTimeOnly(): void {
  if ('threadCpuUsage' in process) return;
  try {
    if (linuxThreadTime() >= 0) setThreadClock(linuxThreadTime);
  } catch {
    // This is not Linux, or /proc is closed to us. Node's clock stays.
  }
}
