import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { ReadError } from '../../support/host';
import { pathWithin, realPath } from './paths';
import { type Reply, runGit } from './run';

/** One checkout: a main one, a linked worktree or a submodule. All its paths are real ones. */
export class Repository {
  private constructor(
    readonly top: string,
    readonly gitFolder: string,
    /** Where git starts. A submodule that has been removed has no folder of its own. */
    private readonly start = top,
  ) {}

  /** The innermost checkout around a path, which need not exist. Throws `ReadError` when git refuses to work there. */
  static around(path: string): Repository | undefined {
    let folder = realPath(path);
    while (!existsSync(`${folder}/.`) && dirname(folder) !== folder) folder = dirname(folder);
    const { ok, output, complaint } = runGit(folder, ['rev-parse', '--show-toplevel', '--absolute-git-dir']);
    if (ok) {
      const [top, gitFolder] = output.toString().split('\n');
      return new Repository(realPath(top), realPath(gitFolder));
    }
    // A checkout without a `.git` is known only by these variables.
    const { GIT_DIR, GIT_WORK_TREE = '.' } = process.env;
    const top = realPath(resolve(GIT_WORK_TREE));
    if (GIT_DIR && pathWithin(top, folder) !== undefined)
      return new Repository(top, realPath(resolve(GIT_DIR)));
    if (/not a git repository|work tree/.test(complaint)) return undefined;
    throw new ReadError(`git refuses to work there (${complaint})`);
  }

  run(args: readonly string[], input?: string, mostBytes?: number): Reply {
    const place = [`--git-dir=${this.gitFolder}`, `--work-tree=${this.start}`];
    return runGit(this.start, [...place, ...args], input, mostBytes);
  }

  /** The hash of the commit that a revision names now. */
  commitOf(revision: string): string | undefined {
    if (revision.includes('\0')) return undefined;
    const hash = this.text(['rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`]);
    return /^[\da-f]+$/.test(hash) ? hash : undefined;
  }

  ignores(path: string): boolean {
    return this.run(['check-ignore', '--quiet', '--', `./${pathWithin(this.top, path)}`]).ok;
  }

  /** Whether git keeps the other as a submodule of this one, at any depth. */
  hasSubmodule(other: Repository): boolean {
    return pathWithin(join(this.gitFolder, 'modules'), other.gitFolder) !== undefined;
  }

  /** The submodule that `commit` has at `path`, if a copy here has the commit `recorded`. It may have moved or gone since. */
  submodule(commit: string, path: string, recorded: string): Repository | undefined {
    const top = join(this.top, path);
    const stores = [this.gitFolder, resolve(this.start, this.text(['rev-parse', '--git-common-dir']))];
    const kept = this.submoduleNames(commit, path).flatMap((name) =>
      stores.map((store) => join(store, 'modules', name)),
    );
    const checkedOut = existsSync(join(top, '.git')) ? Repository.around(top) : undefined;
    return [checkedOut ?? [], kept.map((folder) => new Repository(top, folder, this.start))]
      .flat()
      .find((candidate) => candidate.commitOf(recorded));
  }

  private submoduleNames(commit: string, path: string): string[] {
    return this.text(['config', '--no-includes', '--null', '--list', '--blob', `${commit}:.gitmodules`])
      .split('\0')
      .flatMap((setting) => {
        const [, name, value] = /^submodule\.(.+)\.path\n(.*)$/.exec(setting) ?? [];
        return value === path && !name.split(/[\\/]/).includes('..') ? name : [];
      });
  }

  /** Empty when git says no. */
  private text(args: readonly string[]): string {
    const { ok, output } = this.run(args);
    return ok ? output.toString().trim() : '';
  }
}
