// The entry point of the thread that decides assertions.
import { parentPort, workerData } from 'node:worker_threads';
import { checkModule } from '../analysis/check';
import { Workspace } from '../analysis/workspace';
import { Cancelled } from '../support/budget';
import { BufferHost } from '../system/buffers';
import { outOfMemory } from '../system/memory';
import type { CancelFlag, Job, Reply } from './worker-messages';

const flag = workerData as CancelFlag;
const host = new BufferHost();
const workspace = new Workspace(host);

const cancelled = (): boolean => Atomics.load(flag, 0) === 1;
const reply = (message: Reply): void => parentPort?.postMessage(message);

function run({ path, changes }: Job): Reply {
  for (const [changed, text] of changes) {
    host.set(changed, text);
    workspace.invalidate(changed);
  }
  try {
    const module = workspace.module(path);
    const { diagnostics } = checkModule(module, {
      cancelled,
      outOfMemory,
      onAssertion(result, index) {
        // A budget polls only in long decisions, and a file may hold many short ones.
        if (cancelled()) throw new Cancelled();
        reply({ kind: 'assertion', index, result });
      },
    });
    const own = new Set(module.diagnostics);
    return { kind: 'done', diagnostics: diagnostics.filter((diagnostic) => !own.has(diagnostic)) };
  } catch (error) {
    if (error instanceof Cancelled) return { kind: 'cancelled' };
    throw error;
  }
}

// Any other error ends the thread, since it may have left the caches half written.
parentPort?.on('message', (job: Job) => reply(run(job)));
