import { spawnSync } from 'node:child_process';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { type Host, ReadError } from '../support/host';
import { LIMITS } from '../support/limits';

/** Standard output, or undefined when git says no. No shell is involved, and a partial clone fetches nothing. */
function git(folder: string, args: readonly string[], input?: string): Buffer | undefined {
  const env = { ...process.env, GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none' };
  const { error, status, stdout } = spawnSync('git', ['-C', folder, ...args], {
    input,
    env,
    maxBuffer: LIMITS.fileBytes,
  });
  if (error) throw new ReadError(`git could not be run (${error.message})`);
  return status === 0 ? stdout : undefined;
}

/**
 * The files as they were at a revision of the repository that holds `file`. Those that git does not keep are read from
 * `disk`: files outside the repository, ignored ones, and the ones in `current`. Throws `ReadError`.
 */
export function gitHost(revision: string, file: string, current: readonly string[], disk: Host): Host {
  const up = git(dirname(file), ['rev-parse', '--show-cdup']);
  if (!up) throw new ReadError('it is not in a git repository');
  const top = resolve(dirname(file), up.toString().trim());
  const commit = git(top, ['rev-parse', '--verify', '--quiet', '--end-of-options', `${revision}^{commit}`])
    ?.toString()
    .trim();
  if (!commit)
    throw new ReadError(`git knows no revision \`${revision}\`; in a shallow clone, fetch it first`);
  return {
    resolve: disk.resolve,
    read(path) {
      const inner = relative(top, path);
      if (inner.startsWith(`..${sep}`) || isAbsolute(inner) || current.includes(path)) return disk.read(path);
      const reply = git(
        top,
        ['cat-file', '--batch', '--follow-symlinks'],
        `${commit}:${inner.replaceAll(sep, '/')}\n`,
      );
      const header = reply && /^\w+ blob (\d+)\n/.exec(reply.toString('latin1', 0, 100));
      if (header) return reply.subarray(header[0].length, header[0].length + Number(header[1]));
      if (path !== file && git(top, ['check-ignore', '--quiet', '--', inner])) return disk.read(path);
      throw new ReadError(`it does not exist at \`${revision}\``);
    },
  };
}
