import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { BufferHost } from '../system/buffers';
import type {
  CancelFlag,
  CheckSettings,
  Errand,
  Errands,
  Job,
  Progress,
  Reply,
  Result,
  WorkerData,
} from './worker-messages';

/** A worker that ignores a cancellation for this long is replaced. */
const CANCEL_GRACE_MS = 3000;

interface Task {
  /** The file to check, or the name by which an errand is cancelled. */
  readonly path: string;
  /** A worker has died on it already. */
  readonly retried: boolean;
  /** Without it, the task is to check the file. */
  readonly errand?: Errand;
  deliver?(result: Result<unknown>): void;
}

interface Running extends Task {
  /** Set once the task is cancelled. */
  grace?: NodeJS.Timeout;
}

/** Decides files on a worker thread, one at a time and the latest request first. */
export class Decider {
  private readonly flag: CancelFlag = new Int32Array(new SharedArrayBuffer(4));
  private worker: Worker | undefined;
  private unsent = new Map<string, string | undefined>();
  /** The last is the next to run. */
  private waiting: Task[] = [];
  private running: Running | undefined;
  private saves = 0;

  /** `report` never hears from a request that was cancelled. A file that starts again reports again. */
  constructor(
    private readonly host: BufferHost,
    private settings: CheckSettings,
    private readonly report: (path: string, progress: Progress) => void,
    private readonly graceMs = CANCEL_GRACE_MS,
  ) {}

  noteChange(path: string, text: string | undefined): void {
    this.unsent.set(path, text);
  }

  noteSave(): void {
    this.saves++;
  }

  /** Drops every task, and all that the worker remembers. */
  configure(settings: CheckSettings): void {
    this.settings = settings;
    this.stop();
  }

  /** Checks files, none of which has a check waiting. The last is first. */
  request(paths: readonly string[]): void {
    if (paths.length > 0) this.putFirst(paths.map((path) => ({ path, retried: false })));
  }

  /** An errand that goes `last` waits for all other work. One that is aborted stops, and rejects with the signal's reason. */
  ask<Name extends keyof Errands>(
    path: string,
    name: Name,
    request: Parameters<Errands[Name]>[0],
    turn: 'first' | 'last' = 'first',
    signal?: AbortSignal,
  ): Promise<Result<Awaited<ReturnType<Errands[Name]>>>> {
    return new Promise((deliver, reject) => {
      signal?.throwIfAborted();
      const task = { path, retried: false, errand: { name, request }, deliver } as Task;
      signal?.addEventListener('abort', () => {
        reject(signal.reason as Error);
        this.drop(({ errand }) => errand === task.errand);
      });
      if (turn === 'first') return this.putFirst([task]);
      this.waiting.unshift(task);
      this.startNext();
    });
  }

  cancel(paths: readonly string[]): void {
    const unwanted = new Set(paths);
    this.drop(({ path }) => unwanted.has(path));
  }

  stop(): void {
    this.drop(() => true);
    this.discardWorker();
    this.release();
  }

  /** The running task gives way and starts again later, so that a hard one holds up no other. */
  private putFirst(tasks: readonly Task[]): void {
    if (this.running && !this.running.grace) this.waiting.push({ ...this.running });
    this.interrupt();
    this.waiting.push(...tasks);
    this.startNext();
  }

  private drop(isUnwanted: (task: Task) => boolean): void {
    const dropped = this.waiting.filter(isUnwanted);
    this.waiting = this.waiting.filter((task) => !isUnwanted(task));
    if (this.running && !this.running.grace && isUnwanted(this.running)) {
      dropped.push(this.running);
      this.interrupt();
    }
    for (const task of dropped) task.deliver?.({ reason: 'the file changed meanwhile' });
  }

  private interrupt(): void {
    if (!this.running || this.running.grace) return;
    Atomics.store(this.flag, 0, 1);
    this.running.grace = setTimeout(() => this.replaceWorker('it did not answer'), this.graceMs);
  }

  private startNext(): void {
    const task = this.running ? undefined : this.waiting.pop();
    if (!task) return;
    this.running = task;
    Atomics.store(this.flag, 0, 0);
    const changes = this.worker ? this.unsent : this.host.buffers();
    const job: Job = { path: task.path, changes, saves: this.saves, errand: task.errand };
    this.unsent = new Map();
    this.worker ??= this.spawn();
    this.worker.postMessage(job);
  }

  private spawn(): Worker {
    const workerData: WorkerData = { flag: this.flag, settings: this.settings };
    const worker = new Worker(join(__dirname, 'worker.js'), { workerData, stdout: true });
    // Standard output belongs to the protocol.
    worker.stdout.on('data', (chunk: Buffer) => process.stderr.write(chunk));
    worker.on('message', (reply: Reply) => worker === this.worker && this.receive(reply));
    worker.on('error', (error) => worker === this.worker && this.replaceWorker(error.message));
    worker.on('exit', (code) => worker === this.worker && this.replaceWorker(`exit code ${code}`));
    return worker;
  }

  private receive(reply: Reply): void {
    const task = this.running;
    if (task && !task.grace) this.pass(task, reply);
    if (reply.kind !== 'assertion') this.release();
  }

  private pass({ path, deliver }: Task, reply: Reply): void {
    if (reply.kind === 'answer') deliver?.(reply);
    else if (reply.kind === 'failed' && deliver) deliver(reply);
    else if (reply.kind !== 'cancelled') this.report(path, reply);
  }

  /** The task at hand gets one more try, so that a file that kills workers cannot do so for ever. */
  private replaceWorker(cause: string): void {
    console.error(`The deciding thread stopped: ${cause}`);
    this.discardWorker();
    const task = this.running;
    if (task && !task.grace) {
      if (task.retried) this.pass(task, { kind: 'failed', reason: `the checker stopped (${cause})` });
      else this.waiting.push({ ...task, retried: true });
    }
    this.release();
  }

  private discardWorker(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }

  private release(): void {
    clearTimeout(this.running?.grace);
    this.running = undefined;
    this.startNext();
  }
}
