// Starting git for each keystroke would cost more than the comparison. So its answers are kept for as long as the files that
// hold HEAD, the branches and the index stay the same, and those files are all that the server watches to follow a commit.
import { dirname, join, resolve } from 'node:path';
import { mayBelongToSchema } from '../../ide/file-kind';
import type { Baseline } from '../../project/baseline';
import { cached } from '../../support/collections';
import { type Host, ReadError } from '../../support/host';
import { areCurrent, stampOf, type Stamps } from '../../system/buffers';
import { Baselines } from '../../system/git/baselines';
import { realPath } from '../../system/git/paths';
import { Repository } from '../../system/git/repository';

interface State {
  readonly stamps: Stamps;
  readonly repository?: Repository;
  schemaFiles?: string[];
  readonly baselines: Map<string, Baseline | ReadError>;
}

export class GitState {
  private readonly states = new Map<string, State>();
  private readonly baselines = new Map<string, Baselines>();

  constructor(private readonly host: Host) {}

  /** While these hold, so do the other answers. */
  stamps(file: string, revision: string): Stamps {
    return this.state(file, revision).stamps;
  }

  /** The tracked schemas and their parts in the repository around `file`, spelled as it is where a link leads there. */
  schemaFiles(file: string, revision: string): string[] {
    const state = this.state(file, revision);
    const { repository } = state;
    if (!repository) return [];
    const top = foldersAbove(file).find((folder) => realPath(folder) === repository.top) ?? repository.top;
    return (state.schemaFiles ??= repository
      .run(['ls-files', '-z'])
      .output.toString()
      .split('\0')
      .filter(mayBelongToSchema)
      .map((path) => join(top, path)));
  }

  baseline(file: string, revision: string, catalogs: readonly string[]): Baseline | ReadError {
    const { repository, baselines } = this.state(file, revision);
    return cached(baselines, JSON.stringify([file, catalogs]), () => {
      const top = repository?.top ?? dirname(file);
      return orReadError(() =>
        cached(this.baselines, top, () => new Baselines(top, this.host)).open(revision, file, catalogs),
      );
    });
  }

  private state(file: string, revision: string): State {
    const key = JSON.stringify([dirname(file), revision]);
    const known = this.states.get(key);
    if (known && areCurrent(known.stamps)) return known;
    const around = orReadError(() => Repository.around(file));
    const repository = around instanceof ReadError ? undefined : around;
    const stamps = repository
      ? stampsOfRevision(repository, revision)
      : stamped(foldersAbove(file).map((folder) => join(folder, '.git')));
    const state = { stamps, repository, baselines: new Map() };
    this.states.set(key, state);
    return state;
  }
}

function stampsOfRevision(repository: Repository, revision: string): Stamps {
  const ask = (...args: string[]): string[] =>
    repository.run(args).output.toString().split('\n').filter(Boolean);
  const pathsOf = (names: readonly string[]): string[] =>
    ask('rev-parse', ...names.flatMap((name) => ['--git-path', name])).map((path) =>
      resolve(repository.top, path),
    );
  // HEAD comes first, so that a checkout between the two steps is noticed.
  const fixed = stamped(pathsOf(['HEAD', 'index', 'packed-refs', 'FETCH_HEAD', 'reftable/tables.list']));
  const written = revision.replace(/([~^:\0]|@\{).*/s, '') || 'HEAD';
  const names = [
    ...['', 'refs/', 'refs/tags/', 'refs/heads/', 'refs/remotes/'].map((prefix) => prefix + written),
    ...ask('symbolic-ref', '--quiet', 'HEAD'),
    ...ask(
      'rev-parse',
      '--verify',
      '--quiet',
      '--symbolic-full-name',
      '--end-of-options',
      revision.replace(/[~^\0].*/s, ''),
    ),
  ];
  return new Map([...stamped(pathsOf(names)), ...fixed]);
}

function stamped(paths: readonly string[]): Stamps {
  return new Map(paths.map((path) => [path, stampOf(path)]));
}

function foldersAbove(path: string): string[] {
  return dirname(path) === path ? [] : [dirname(path), ...foldersAbove(dirname(path))];
}

function orReadError<T>(work: () => T): T | ReadError {
  try {
    return work();
  } catch (error) {
    if (error instanceof ReadError) return error;
    throw error;
  }
}
