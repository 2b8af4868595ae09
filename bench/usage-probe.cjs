// Loaded into each timed Node process. At its exit, it writes what the process used to descriptor 3.
const { existsSync, readFileSync, writeSync } = process.getBuiltinModule('node:fs');

process.on('exit', () => {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  writeSync(3, JSON.stringify({ cpu: (userCPUTime + systemCPUTime) / 1e6, maxRSS, status }));
});
