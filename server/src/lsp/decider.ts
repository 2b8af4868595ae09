import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { BufferHost } from '../system/buffers';
import type { CancelFlag, Job, Progress, Reply } from './worker-messages';

/** A worker that ignores a cancellation for this long is replaced. */
const CANCEL_GRACE_MS = 3000;

interface Task {
  readonly path: string;
  /** A worker has died on it already. */
  readonly retried: boolean;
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

  /** `report` never hears from a request that was cancelled. A file that starts again reports again. */
  constructor(
    private readonly host: BufferHost,
    private readonly report: (path: string, progress: Progress) => void,
  ) {}

  noteChange(path: string, text: string | undefined): void {
    this.unsent.set(path, text);
  }

  /** A file that is being decided gives way and starts again later, so that a hard one holds up no other. */
  request(paths: readonly string[]): void {
    if (paths.length === 0) return;
    this.cancel(paths);
    if (this.running && !this.running.grace) this.waiting.push({ ...this.running });
    this.interrupt();
    for (const path of paths) this.waiting.push({ path, retried: false });
    this.startNext();
  }

  cancel(paths: readonly string[]): void {
    const unwanted = new Set(paths);
    this.waiting = this.waiting.filter(({ path }) => !unwanted.has(path));
    if (this.running && unwanted.has(this.running.path)) this.interrupt();
  }

  stop(): void {
    this.waiting = [];
    this.discardWorker();
    this.release();
  }

  private interrupt(): void {
    if (!this.running || this.running.grace) return;
    Atomics.store(this.flag, 0, 1);
    this.running.grace = setTimeout(() => this.replaceWorker('it did not answer'), CANCEL_GRACE_MS);
  }

  private startNext(): void {
    const task = this.running ? undefined : this.waiting.pop();
    if (!task) return;
    this.running = task;
    Atomics.store(this.flag, 0, 0);
    const job: Job = { path: task.path, changes: this.worker ? this.unsent : this.host.buffers() };
    this.unsent = new Map();
    this.worker ??= this.spawn();
    this.worker.postMessage(job);
  }

  private spawn(): Worker {
    const worker = new Worker(join(__dirname, 'worker.js'), { workerData: this.flag, stdout: true });
    // Standard output belongs to the protocol.
    worker.stdout.on('data', (chunk: Buffer) => process.stderr.write(chunk));
    worker.on('message', (reply: Reply) => worker === this.worker && this.receive(reply));
    worker.on('error', (error) => worker === this.worker && this.replaceWorker(error.message));
    worker.on('exit', (code) => worker === this.worker && this.replaceWorker(`exit code ${code}`));
    return worker;
  }

  private receive(reply: Reply): void {
    const task = this.running;
    if (task && !task.grace && reply.kind !== 'cancelled') this.report(task.path, reply);
    if (reply.kind !== 'assertion') this.release();
  }

  /** The task at hand gets one more try, so that a file that kills workers cannot do so for ever. */
  private replaceWorker(cause: string): void {
    console.error(`The deciding thread stopped: ${cause}`);
    this.discardWorker();
    const task = this.running;
    if (task && !task.grace) {
      if (task.retried) this.report(task.path, { kind: 'failed', reason: `the checker stopped (${cause})` });
      else this.waiting.push({ path: task.path, retried: true });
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
