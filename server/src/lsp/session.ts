// The server's state. A decision can take seconds and a request must not wait for one, so the work is split: this thread
// parses and resolves, and the `Decider` has a worker thread decide.
//
//   an edit       cancels the checks of that file and of those that import it
//   soon after    their errors of syntax and names are published, and their checks start again
//   a verdict     is added to the file's findings, and published
import { isDeepStrictEqual } from 'node:util';
import type { Module } from '../hedge/names/module';
import type { AssertionResult } from '../hedge/results';
import type { SyntaxTree } from '../hedge/syntax/tree';
import { kindOf } from '../ide/file-kind';
import { Findings } from '../ide/findings';
import { missingPage, type Page, type PageRequest } from '../ide/pages';
import { isHedgePath, Workspace } from '../project/workspace';
import type { Diagnostic } from '../support/diagnostic';
import { ReadError } from '../support/host';
import { BufferHost } from '../system/buffers';
import { findHedgeFiles } from '../system/find-files';
import { ClosedFiles } from './closed-files';
import { Decider } from './decider';
import type { Settings } from './settings';
import type { Progress } from './worker-messages';

/** Edits that arrive together are analysed once. */
const GATHER_EDITS_MS = 5;
/** Verdicts that arrive together are published once. */
const GATHER_VERDICTS_MS = 50;
/** How long the underline of an earlier version may stand in for a verdict. */
const STAND_IN_MS = 2000;
/** Not every client watches files, and none watches those outside its folders. */
const POLL_DISK_MS = 2000;

interface OpenFile {
  findings?: Findings;
  publishTimer?: NodeJS.Timeout;
  standInTimer?: NodeJS.Timeout;
  /** The check of its latest text is not over. */
  deciding?: boolean;
  /** Called when it is. */
  readonly waiters: Set<() => void>;
}

/** Keeps the diagnostics of the `.hedge` files current. What it publishes is always for a file's latest text. */
export class Session {
  private readonly host = new BufferHost();
  private workspace: Workspace;
  readonly decider: Decider;
  private readonly closed: ClosedFiles;
  private readonly open = new Map<string, OpenFile>();
  /** Open files whose findings are out of date. The last is decided first. */
  private readonly outdated = new Set<string>();
  private refreshTimer: NodeJS.Timeout | undefined;
  private readonly pollTimer = setInterval(() => {
    this.pollDisk();
    this.closed.poll();
  }, POLL_DISK_MS).unref();

  constructor(
    private settings: Settings,
    private readonly publish: (path: string, diagnostics: readonly Diagnostic[]) => void,
  ) {
    this.workspace = new Workspace(this.host, { catalogs: settings.check.catalogs });
    this.decider = new Decider(this.host, settings.check, (path, progress) => this.record(path, progress));
    this.closed = new ClosedFiles(this.decider, (path) => this.isOpen(path), publish);
  }

  configure(settings: Settings): void {
    const sameChecks = isDeepStrictEqual(settings.check, this.settings.check);
    this.settings = settings;
    this.closed.scan(settings.folders);
    if (sameChecks) return;
    this.closed.recheck();
    this.workspace = new Workspace(this.host, { catalogs: settings.check.catalogs });
    this.decider.configure(settings.check);
    this.recheck([...this.open.keys()]);
  }

  /** A file was opened or edited. One of another kind matters only to those that import it. */
  edit(path: string, text: string): void {
    if (!this.open.has(path) && kindOf(path) === 'hedge') {
      this.pollDisk();
      this.open.set(path, { waiters: new Set() });
    }
    this.change(path, text);
  }

  /** A save gives the assertions that ran out of time another try. */
  save(path: string): void {
    this.pollDisk();
    this.decider.noteSave();
    if (this.isOpen(path) && !this.closed.has(path)) this.closed.scan(this.settings.folders);
    if (this.results(path).some((result) => result?.verdict === 'unknown')) this.recheck([path]);
  }

  close(path: string): void {
    this.silence([path]);
    this.conclude(path);
    this.open.delete(path);
    this.outdated.delete(path);
    this.change(path, undefined);
  }

  changedOnDisk(paths: readonly string[]): void {
    for (const path of paths) if (this.host.wasReadFromDisk(path)) this.change(path, undefined);
    if (paths.some(isHedgePath)) this.closed.scan(this.settings.folders);
    this.closed.poll();
  }

  /** Finds the changes on disk that no watcher told of. */
  pollDisk(): void {
    for (const path of this.host.changedOnDisk()) this.change(path, undefined);
  }

  isOpen(path: string): boolean {
    return this.open.has(path);
  }

  /** The open files whose check is not over. */
  undecided(): string[] {
    return [...this.open].filter(([, file]) => file.deciding).map(([path]) => path);
  }

  /** Waits until the file's check is over, but no longer than `milliseconds`. */
  decided(path: string, milliseconds: number): Promise<void> {
    const file = this.open.get(path);
    return new Promise((resolve) => {
      if (!file?.deciding) return resolve();
      const wake = (): void => {
        clearTimeout(timer);
        file.waiters.delete(wake);
        resolve();
      };
      const timer = setTimeout(wake, milliseconds);
      file.waiters.add(wake);
    });
  }

  async page(path: string, request: PageRequest, signal: AbortSignal): Promise<Page> {
    const result = await this.decider.ask(path, 'page', { ...request, path }, 'first', signal);
    return 'answer' in result ? result.answer : missingPage(request, result.reason);
  }

  /** The open files and every `.hedge` file that is in a workspace folder now. */
  projectPaths(): string[] {
    this.pollDisk();
    const onDisk = this.settings.folders
      .flatMap((folder) => findHedgeFiles(folder))
      .filter(({ problem }) => !problem);
    return [...new Set([...this.open.keys(), ...onDisk.map(({ path }) => path)])];
  }

  /** Of any `.hedge` file, open or not. Undefined when it cannot be read, or is of another kind. */
  module(path: string): Module | undefined {
    if (kindOf(path) !== 'hedge') return undefined;
    try {
      return this.workspace.module(path);
    } catch (error) {
      if (error instanceof ReadError) return undefined;
      throw error;
    }
  }

  /** Like `module`, but it reads no import. */
  tree(path: string): SyntaxTree | undefined {
    const tree = kindOf(path) === 'hedge' ? this.workspace.tree(path) : undefined;
    return tree instanceof ReadError ? undefined : tree;
  }

  /** The assertions of the file's latest text that are decided so far, by their index. */
  results(path: string): readonly (AssertionResult | undefined)[] {
    return (!this.outdated.has(path) && this.open.get(path)?.findings?.results) || [];
  }

  stop(): void {
    clearTimeout(this.refreshTimer);
    clearInterval(this.pollTimer);
    this.silence([...this.open.keys()]);
    this.open.clear();
    this.closed.stop();
    this.decider.stop();
  }

  private change(path: string, text: string | undefined): void {
    this.host.set(path, text);
    this.decider.noteChange(path, text);
    this.recheck([...this.workspace.invalidate(path), path]);
    this.closed.change(path);
  }

  private recheck(paths: readonly string[]): void {
    this.silence(paths);
    for (const path of paths) {
      const file = this.open.get(path);
      if (!file) continue;
      file.deciding = true;
      this.outdated.delete(path);
      this.outdated.add(path);
    }
    this.refreshTimer ??= setTimeout(() => this.refresh(), GATHER_EDITS_MS);
  }

  /** Stops everything that would publish for the present text of these files. */
  private silence(paths: readonly string[]): void {
    this.decider.cancel(paths);
    for (const path of paths) clearTimers(this.open.get(path));
  }

  private conclude(path: string): void {
    const file = this.open.get(path);
    if (!file) return;
    clearTimers(file);
    file.deciding = false;
    for (const wake of file.waiters) wake();
  }

  private refresh(): void {
    const paths = [...this.outdated];
    this.outdated.clear();
    this.refreshTimer = undefined;
    // First, so that the worker reads a file while this thread does.
    this.decider.request(paths);
    for (const path of paths) this.analyse(path);
  }

  private analyse(path: string): void {
    const file = this.open.get(path);
    if (!file) return;
    try {
      const findings = new Findings(this.workspace.module(path), file.findings);
      file.findings = findings;
      file.standInTimer = setTimeout(() => {
        findings.dropStandIns();
        this.publish(path, findings.diagnostics());
      }, STAND_IN_MS);
      this.publish(path, findings.diagnostics());
    } catch (error) {
      file.findings = undefined;
      this.silence([path]);
      this.conclude(path);
      this.publish(path, [unreadable(path, error)]);
    }
  }

  private record(path: string, progress: Progress): void {
    const file = this.open.get(path);
    const findings = file?.findings;
    if (!file || !findings) return;
    if (progress.kind === 'assertion') {
      findings.add(progress.index, progress.result);
      file.publishTimer ??= setTimeout(() => {
        file.publishTimer = undefined;
        this.publish(path, findings.diagnostics());
      }, GATHER_VERDICTS_MS);
      return;
    }
    if (progress.kind === 'done') findings.finish(progress.diagnostics);
    else findings.abandon(progress.reason);
    this.conclude(path);
    this.publish(path, findings.diagnostics());
  }
}

function clearTimers(file: OpenFile | undefined): void {
  if (!file) return;
  clearTimeout(file.publishTimer);
  clearTimeout(file.standInTimer);
  file.publishTimer = undefined;
}

function unreadable(path: string, error: unknown): Diagnostic {
  const reason = error instanceof ReadError ? error.message : `internal error: ${String(error)}`;
  const location = { path, line: 1, column: 1, endLine: 1, endColumn: 1 };
  return { code: 'syntax', severity: 'error', message: `This file cannot be checked: ${reason}`, location };
}
