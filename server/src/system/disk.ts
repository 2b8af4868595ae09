import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type Host, ReadError } from '../support/host';
import { LIMITS } from '../support/limits';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EEXIST: 'a file of that name is in the way',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'its name is too long',
  ERR_INVALID_ARG_VALUE: 'that is not a file name',
};

/** Runs a file operation, and turns its failure into a `ReadError` in plain words. */
export function reading<T>(operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new ReadError(REASONS[code ?? ''] ?? message);
  }
}

/** Throws `ReadError` for anything but a regular file. */
export function sizeOfFile(path: string): number {
  const stats = reading(() => statSync(path));
  if (stats.isDirectory()) throw new ReadError('it is a folder');
  // Reading a device or a pipe may never end.
  if (!stats.isFile()) throw new ReadError('it is not a regular file');
  return stats.size;
}

/** Knows files by their absolute paths. */
export const diskHost = {
  read(path: string): Uint8Array {
    if (sizeOfFile(path) > LIMITS.fileBytes)
      throw new ReadError(`it is larger than ${LIMITS.fileBytes / 1e6} MB`);
    return reading(() => readFileSync(path));
  },
  resolve: (from, relative) => resolve(dirname(from), relative),
} satisfies Host;
