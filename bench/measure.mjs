// A measurement has `seconds`, `cpu` and `megabytes` where known and the `stdout` of one run, or a `problem` in their
// place. A run that ended with a problem has its cost in `spent`.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { text } from 'node:stream/consumers';
import { fromBench } from './files.mjs';
import { settings } from './settings.mjs';

const DEFAULT_TIMEOUT_SECONDS = 30;
const MILLISECONDS_BETWEEN_SAMPLES = 20;

export function isInstalled(command) {
  return !spawnSync(command, ['--version']).error;
}

/** Linux counts the parent's memory in `maxRSS`, but not in this field of a process's status. */
function peakKilobytes(status) {
  const match = /VmHWM:\s*(\d+)/.exec(status);
  return match ? Number(match[1]) : undefined;
}

/**
 * The environment is empty, but for the `PATH` that finds a program other than Node, since a variable such as
 * `NODE_EXTRA_CA_CERTS` slows each start. The peak memory of such a program is sampled, which works on Linux alone.
 */
async function runOnce(command, args, timeout) {
  const probed = command === process.execPath;
  const start = performance.now();
  const child = spawn(command, args, {
    env: probed ? {} : { PATH: process.env.PATH },
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    timeout: timeout * 1000,
    killSignal: 'SIGKILL',
  });
  let peak;
  const sample = async () => {
    peak = peakKilobytes(await readFile(`/proc/${child.pid}/status`, 'utf8').catch(() => '')) ?? peak;
  };
  const sampler = probed ? undefined : setInterval(sample, MILLISECONDS_BETWEEN_SAMPLES);
  const [[status], stdout, stderr, probe] = await Promise.all([
    once(child, 'close'),
    ...child.stdio.slice(1).map(text),
  ]).finally(() => clearInterval(sampler));
  const seconds = (performance.now() - start) / 1000;
  const usage = probe ? JSON.parse(probe) : undefined;
  if (usage) peak = peakKilobytes(usage.status) ?? usage.maxRSS;
  return { status, stdout, stderr, timedOut: child.killed, seconds, cpu: usage?.cpu, megabytes: peak / 1024 };
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** `judge` sees the status and output of each run, and says in a few words what is amiss with it, if anything. */
export async function time(command, args, judge, options = {}) {
  const { runs = settings.runs, timeout = DEFAULT_TIMEOUT_SECONDS } = options;
  const results = [];
  while (results.length < runs) {
    const result = await runOnce(command, args, timeout);
    if (result.timedOut) return { problem: `over ${timeout} s`, atLeast: timeout };
    const problem = judge(result);
    if (problem) return { problem, spent: { seconds: result.seconds, megabytes: result.megabytes } };
    results.push(result);
  }
  return {
    seconds: median(results.map(({ seconds }) => seconds)),
    cpu: median(results.map(({ cpu }) => cpu)),
    stdout: results[0].stdout,
    megabytes: Math.max(...results.map(({ megabytes }) => megabytes)),
  };
}

export function timeNode(args, judge, options) {
  return time(process.execPath, ['-r', fromBench('usage-probe.cjs'), ...args], judge, options);
}
