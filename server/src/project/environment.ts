import type { BudgetOptions } from '../support/budget';
import type { Host } from '../support/host';
import type { Baseline } from './baseline';
import type { TimeoutOptions } from './options';

/** A path, spelled from the one that was given. */
export interface Found {
  readonly path: string;
  /** Why the path gave no file, as a clause for the user. */
  readonly problem?: string;
}

/** All that the operations ask of the world outside. What reads a file takes its absolute path, and throws `ReadError`. */
export interface Environment extends Omit<BudgetOptions, 'seconds'> {
  /** Where relative paths start. */
  readonly folder: string;
  readonly host: Host;
  /** The catalogs that are read after those in the options. */
  readonly catalogs: readonly string[];
  /** The file itself, or a folder's `.hedge` files in order of name. */
  hedgeFiles(spelling: string): Found[];
  /** The path with its symbolic links followed. */
  realPath(path: string): string;
  /** The bytes of a file of any size. Each chunk may be overwritten by the next. */
  chunks(path: string): Iterable<Uint8Array>;
  size(path: string): number;
  /** The files at a revision of the repository that holds `file`, which must exist there. `catalogs` need not. */
  baseline(revision: string, file: string, catalogs: readonly string[]): Promise<Baseline>;
  /** The files in a folder, down to `depth` levels. None if there is no such folder. */
  filesUnder(folder: string, depth: number): string[];
  /** The files that a folder held at a revision, at any depth. */
  pastFilesUnder(revision: string, folder: string): Promise<string[]>;
  /** Told of each new stage of the work. `activity` words it, in case that is wanted. */
  onActivity?(activity: () => string): void;
}

export function limitsOf({ timeout }: TimeoutOptions, environment: Environment): BudgetOptions {
  const { cancelled, outOfMemory, onPoll } = environment;
  return { seconds: timeout, cancelled, outOfMemory, onPoll };
}
