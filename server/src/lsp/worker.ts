// The entry point of the thread that decides assertions, and of the one that compares schemas.
import { parentPort, workerData } from 'node:worker_threads';
import { checkModule } from '../hedge/check';
import type { Module } from '../hedge/names/module';
import { LastingDecisions } from '../ide/lasting-decisions';
import { composePage } from '../ide/pages';
import { Failure } from '../project/failure';
import { byContent } from '../project/fingerprint';
import { Workspace } from '../project/workspace';
import { Budget, Cancelled } from '../support/budget';
import { threadClock } from '../support/clock';
import type { Diagnostic } from '../support/diagnostic';
import { ReadError } from '../support/host';
import { BufferHost } from '../system/buffers';
import { localEnvironment } from '../system/environment';
import { outOfMemory } from '../system/memory';
import { countOwnTimeOnly } from '../system/thread-time';
import type { Swept } from './closed-files';
import { SchemaErrands } from './schemas/errands';
import { breakReport, typeDiagram } from './schemas/reports';
import type { Errands, Job, Reply, WorkerData } from './worker-messages';

countOwnTimeOnly();

const { flag, settings } = workerData as WorkerData;
const host = new BufferHost();
const workspace = new Workspace(host, { catalogs: settings.catalogs });
const decisions = new LastingDecisions(byContent(workspace));

const cancelled = (): boolean => Atomics.load(flag, 0) === 1;
const limits = { seconds: settings.seconds, cancelled, outOfMemory };
const schemas = new SchemaErrands(host, settings.catalogs, limits);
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

/** A closed file starts no further assertion once it has had the time of one. */
function sweep(path: string): Swept {
  const module = workspace.module(path);
  const touched = workspace.filesOf(path);
  const footing = { touched, stamps: host.stampsOf(touched) };
  const clock = threadClock();
  const deadline = clock() + settings.seconds * 1000;
  const found: Diagnostic[] = [...module.diagnostics];
  try {
    const { diagnostics } = checkModule(module, {
      ...limits,
      decisions,
      onAssertion({ diagnostic }, index) {
        if (diagnostic) found.push(diagnostic);
        if (cancelled()) throw new Cancelled();
        const next = module.assertions[index + 1];
        if (!next || clock() < deadline) return;
        const message =
          'The assertions from here on take long, so they are checked only while the file is open';
        const location = module.source.locate(next.declaration);
        found.push({ code: 'assertion-unknown', severity: 'warning', message, location });
        throw new Cancelled();
      },
    });
    return { ...footing, diagnostics };
  } catch (error) {
    if (error instanceof Cancelled && !cancelled()) return { ...footing, diagnostics: found };
    throw error;
  }
}

const errands: Errands = {
  page: (request) => composePage(workspace.module(request.path), request, new Budget(limits), decisions),
  sweep,
  plan: ({ path, against }) => schemas.plan(path, against),
  review: (target) => schemas.review(target),
  report: ({ subject, folder }) =>
    breakReport(subject, {
      ...localEnvironment(folder, host.buffers()),
      catalogs: settings.catalogs,
      cancelled,
    }),
  diagram: ({ path, offset }) => typeDiagram(workspace.module(path), offset),
};

function change(path: string, text?: string): void {
  host.set(path, text);
  workspace.invalidate(path);
  schemas.invalidate(path);
}

async function run({ path, changes, saves, errand }: Job): Promise<Reply> {
  decisions.saves = saves;
  for (const [changed, text] of changes) change(changed, text);
  // The threads read the disk at different moments, so the other may have seen no change.
  for (const changed of host.changedOnDisk()) change(changed);
  try {
    if (!errand) return check(workspace.module(path));
    const perform = errands[errand.name] as (request: unknown) => unknown;
    return { kind: 'answer', answer: await perform(errand.request) };
  } catch (error) {
    if (error instanceof Cancelled) return { kind: 'cancelled' };
    if (error instanceof ReadError || error instanceof Failure)
      return { kind: 'failed', reason: error.message };
    throw error;
  }
}

// Any other error ends the thread, since it may have left the caches half written.
parentPort?.on('message', (job: Job) => void run(job).then(reply));
