// Runs each call on a worker thread. The work is synchronous, so on the caller's thread it would hold up the very
// timer that is to abort it. A worker can be ended at any point, even in code that polls no budget.
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { SHARE_ENV, Worker } from 'node:worker_threads';
import { environmentCatalogs } from '../system/catalogs';
import { HedgecheckError } from './error';
import type { Operation, Reply, Request } from './messages';

/** Further calls wait, as each thread has a heap of its own. A few at least, so that one hard call holds up no other. */
const MOST_THREADS = Math.max(4, availableParallelism());
/** For so long a finished worker waits for the next call, which is then spared its start. */
const IDLE_MILLISECONDS = 2000;
const WORKER_BUNDLE = join(__dirname, 'library-worker.js');

const idle = new Map<Worker, NodeJS.Timeout>();
const waiting = new Set<() => void>();
let running = 0;

export async function call<Result>(
  operation: Operation,
  operands: readonly unknown[],
  given: { readonly signal?: AbortSignal } = {},
): Promise<Result> {
  if (typeof given !== 'object' || !given)
    throw new HedgecheckError('usage', 'the options must be an object');
  const { signal, ...options } = given;
  if (signal !== undefined && typeof signal?.throwIfAborted !== 'function')
    throw new HedgecheckError('usage', 'the option `signal` must be an AbortSignal');
  signal?.throwIfAborted();
  const request = copyOf({
    operation,
    operands,
    options,
    folder: process.cwd(),
    catalogs: environmentCatalogs(),
  });
  await turn(signal);
  try {
    signal?.throwIfAborted();
    const reply = await ask(request, signal);
    if ('json' in reply) return JSON.parse(reply.json) as Result;
    throw new HedgecheckError(reply.kind, reply.message, reply.place);
  } finally {
    passTurnOn();
  }
}

/** The caller may change its arguments while the call waits. */
function copyOf(request: Request): Request {
  try {
    return structuredClone(request);
  } catch {
    throw new HedgecheckError('usage', `the arguments of ${request.operation} must be plain data`);
  }
}

function turn(signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve, reject) => {
    const leave = (): void => {
      waiting.delete(start);
      reject(signal?.reason);
    };
    const start = (): void => {
      waiting.delete(start);
      signal?.removeEventListener('abort', leave);
      running++;
      resolve();
    };
    if (running < MOST_THREADS) return start();
    waiting.add(start);
    signal?.addEventListener('abort', leave, { once: true });
  });
}

function passTurnOn(): void {
  running--;
  const [next] = waiting;
  next?.();
}

function ask(request: Request, signal: AbortSignal | undefined): Promise<Reply> {
  const worker = wakeWorker() ?? startWorker();
  return new Promise((resolve, reject) => {
    const stopListening = (): void => {
      worker.off('message', answered).off('error', crashed);
      signal?.removeEventListener('abort', aborted);
    };
    const answered = (reply: Reply): void => {
      stopListening();
      rest(worker);
      resolve(reply);
    };
    const crashed = (error: NodeJS.ErrnoException): void => {
      stopListening();
      const isFull = error.code === 'ERR_WORKER_OUT_OF_MEMORY';
      reject(isFull ? new HedgecheckError('limit', 'gave up: it needed too much memory') : error);
    };
    const aborted = (): void => {
      stopListening();
      void worker.terminate();
      reject(signal?.reason);
    };
    worker.on('message', answered).on('error', crashed);
    signal?.addEventListener('abort', aborted);
    worker.postMessage(request);
  });
}

function startWorker(): Worker {
  // The caller's flags are not for this script, and streams of its own keep the worker from the terminal.
  const worker = new Worker(WORKER_BUNDLE, {
    execArgv: [],
    env: SHARE_ENV,
    stdout: true,
    stderr: true,
  });
  // An error that comes after an abort has no other listener, and would end the process.
  return worker.on('error', () => idle.delete(worker));
}

function wakeWorker(): Worker | undefined {
  const [worker] = idle.keys();
  if (!worker) return undefined;
  clearTimeout(idle.get(worker));
  idle.delete(worker);
  worker.ref();
  return worker;
}

/** Neither the worker nor its timer keeps the process alive. */
function rest(worker: Worker): void {
  const end = (): void => {
    if (idle.delete(worker)) void worker.terminate();
  };
  worker.unref();
  idle.set(worker, setTimeout(end, IDLE_MILLISECONDS).unref());
}
