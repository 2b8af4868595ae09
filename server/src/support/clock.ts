/** Milliseconds of processor time since some fixed moment. */
export type Clock = () => number;

/** Newer versions of Node know a thread's own time. Older ones give the sum of all threads, which is never less. */
const nodeClock: Clock = () => {
  const { threadCpuUsage } = process as { threadCpuUsage?: () => NodeJS.CpuUsage };
  const { user, system } = threadCpuUsage?.call(process) ?? process.cpuUsage();
  return (user + system) / 1000;
};

let clock = nodeClock;

/** Each thread has its own copy of this module. Its entry point sets the best clock that the system has. */
export function setThreadClock(own: Clock): void {
  clock = own;
}

export function threadClock(): Clock {
  return clock;
}
