// The entry point of the thread that decides assertions.
import { parentPort, workerData } from 'node:worker_threads';
import { checkModule } from '../hedge/check';
import type { Module } from '../hedge/names/module';
import { LastingDecisions } from '../ide/lasting-decisions';
import { composePage } from '../ide/pages';
import { byContent } from '../project/fingerprint';
import { Workspace } from '../project/workspace';
import { Budget, Cancelled } from '../support/budget';
import { ReadError } from '../support/host';
import { BufferHost } from '../system/buffers';
import { outOfMemory } from '../system/memory';
import { countOwnTimeOnly } from '../system/thread-time';
import type { Job, Reply, WorkerData } from './worker-messages';

countOwnTimeOnly();

const { flag, settings } = workerData as WorkerData;
const host = new BufferHost();
const workspace = new Workspace(host, { catalogs: settings.catalogs });
const decisions = new LastingDecisions(byContent(workspace));

const cancelled = (): boolean => Atomics.load(flag, 0) === 1;
const limits = { seconds: settings.seconds, cancelled, outOfMemory };
const reply = (message: Reply): void => parentPort?.postMessage(message);

function check(module: Module): Reply {
  const { diagnostics } = checkModule(module, {
    ...limits,
    decisions,
    onAssertion(result, index) {
      // A budget polls only in long decisions, and a file may hold many short ones.
      if (cancelled()) throw new Cancelled();
      reply({ kind: 'assertion', index, result });
    },
  });
  const own = new Set(module.diagnostics);
  return { kind: 'done', diagnostics: diagnostics.filter((diagnostic) => !own.has(diagnostic)) };
}

function change(path: string, text?: string): void {
  host.set(path, text);
  workspace.invalidate(path);
}

function run({ path, changes, saves, page }: Job): Reply {
  decisions.saves = saves;
  for (const [changed, text] of changes) change(changed, text);
  // The threads read the disk at different moments, so the other may have seen no change.
  for (const changed of host.changedOnDisk()) change(changed);
  try {
    const module = workspace.module(path);
    if (!page) return check(module);
    return { kind: 'page', page: composePage(module, page, new Budget(limits), decisions) };
  } catch (error) {
    if (error instanceof Cancelled) return { kind: 'cancelled' };
    if (error instanceof ReadError) return { kind: 'failed', reason: error.message };
    throw error;
  }
}

// Any other error ends the thread, since it may have left the caches half written.
parentPort?.on('message', (job: Job) => reply(run(job)));
