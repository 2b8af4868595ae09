import { spawnSync } from 'node:child_process';
import { devNull } from 'node:os';
import { ReadError } from '../../support/host';

/** Git sets these for a hook. They would make every folder look like the top of that hook's repository. */
const REPOSITORY_VARIABLES =
  /^GIT_(DIR|COMMON_DIR|(IMPLICIT_)?WORK_TREE|(INDEX|GRAFT|SHALLOW)_FILE|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES|CONFIG|PREFIX|\w+_PATHSPECS)$/;

/** Only commands that apply no filter are used, so these are all the programs that a repository could have git start. */
const NO_PROGRAMS = ['--no-pager', '-c', 'core.fsmonitor=', '-c', `core.hooksPath=${devNull}`];
const NO_NETWORK = { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none' };

export interface Reply {
  readonly ok: boolean;
  /** As far as git came, even when it failed. */
  readonly output: Buffer;
  readonly complaint: string;
}

/** No shell is involved, and a partial clone fetches nothing. Git is stopped after `mostBytes` of output. Throws `ReadError`. */
export function runGit(folder: string, args: readonly string[], input = '', mostBytes = Infinity): Reply {
  const inherited = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLES.test(name));
  const { error, status, stdout, stderr } = spawnSync('git', [...NO_PROGRAMS, '-C', folder, ...args], {
    input,
    env: { ...Object.fromEntries(inherited), ...NO_NETWORK, LC_ALL: 'C' },
    maxBuffer: mostBytes,
    windowsHide: true,
  });
  if (!stdout) throw new ReadError(`git could not be run (${error?.message})`);
  return { ok: status === 0, output: stdout, complaint: /^fatal: (.*)/m.exec(stderr.toString())?.[1] ?? '' };
}
