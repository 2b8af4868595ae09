import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { missingPage, type Page, type PageRequest } from '../ide/pages';
import type { BufferHost } from '../system/buffers';
import type { CancelFlag, CheckSettings, Job, Progress, Reply, WorkerData } from './worker-messages';

/** A worker that ignores a cancellation for this long is replaced. */
const CANCEL_GRACE_MS = 3000;

interface Task {
  readonly path: string;
  /** A worker has died on it already. */
  readonly retried: boolean;
  /** Without it, the task is to check the file. */
  readonly page?: { readonly request: PageRequest; deliver(page: Page): void };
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

  compose(path: string, request: PageRequest): Promise<Page> {
    return new Promise((deliver) => this.putFirst([{ path, retried: false, page: { request, deliver } }]));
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
    for (const { page } of dropped) page?.deliver(missingPage(page.request, 'the file changed meanwhile'));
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
    const changes = this.worker ? this.unsent : this.host.buffers();
    const job: Job = { path: task.path, changes, saves: this.saves, page: task.page?.request };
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

  private pass({ path, page }: Task, reply: Reply): void {
    if (reply.kind === 'page') page?.deliver(reply.page);
    else if (reply.kind === 'failed' && page) page.deliver(missingPage(page.request, reply.reason));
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
