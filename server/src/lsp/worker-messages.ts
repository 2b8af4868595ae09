import type { AssertionResult } from '../hedge/results';
import type { Page, PageRequest } from '../ide/pages';
import type { Target } from '../ide/schemas/review';
import type { Diagnostic } from '../support/diagnostic';
import type { Swept } from './closed-files';
import type { Plan, Review } from './schemas/errands';
import type { HtmlPage, ReportSubject } from './schemas/reports';

/** Shared memory, which a busy worker can still read. Its one cell is 1 when the running job is cancelled. */
export type CancelFlag = Int32Array;

/** The settings that a verdict may depend on. */
export interface CheckSettings {
  readonly seconds: number;
  /** Absolute paths. */
  readonly catalogs: string[];
}

/** A worker serves one set of settings. */
export interface WorkerData {
  readonly flag: CancelFlag;
  readonly settings: CheckSettings;
}

/** What a worker can be asked, besides the check of an open file. */
export interface Errands {
  page(request: PageRequest & { readonly path: string }): Page;
  /** Checks a closed file. */
  sweep(path: string): Swept;
  plan(request: { readonly path: string; readonly against: string }): Plan;
  review(target: Target): Review;
  report(request: { readonly subject: ReportSubject; readonly folder: string }): Promise<HtmlPage>;
  diagram(request: { readonly path: string; readonly offset: number }): HtmlPage | undefined;
}

export interface Errand {
  readonly name: keyof Errands;
  readonly request: unknown;
}

/** `reason` is a clause. */
export type Result<T> = { readonly answer: T } | { readonly reason: string };

/** The worker has one job at a time. */
export interface Job {
  readonly path: string;
  /** The files that changed since the last job: an open buffer's text, or undefined for a file on disk. */
  readonly changes: ReadonlyMap<string, string | undefined>;
  /** How often the user has saved a file. */
  readonly saves: number;
  /** Without it, the job is to check the file. */
  readonly errand?: Errand;
}

/** What a check tells of its file. Any but `assertion` is the last. */
export type Progress =
  | { readonly kind: 'assertion'; readonly index: number; readonly result: AssertionResult }
  /** `diagnostics` leaves out the module's own, which need no worker. */
  | { readonly kind: 'done'; readonly diagnostics: readonly Diagnostic[] }
  | { readonly kind: 'failed'; readonly reason: string };

export type Reply =
  Progress | { readonly kind: 'answer'; readonly answer: unknown } | { readonly kind: 'cancelled' };
