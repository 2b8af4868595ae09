// The files of one commit. Starting git costs more than reading a hundred small files from it, so the tree is listed
// once, and each file that is asked for brings along its nearest neighbours of the same kind: twice as many each time.
import { posix } from 'node:path';
import { cached } from '../../support/collections';
import { ReadError } from '../../support/host';
import { LIMITS } from '../../support/limits';
import { code } from '../../support/wording';
import type { Repository } from './repository';

interface Entry {
  readonly kind: 'file' | 'folder' | 'link' | 'submodule';
  readonly hash: string;
}

const KINDS: Readonly<Record<string, Entry['kind']>> = {
  '040000': 'folder',
  '120000': 'link',
  '160000': 'submodule',
};
const FIRST_BATCH = 32;
const BATCH_BYTES = 16_000_000;
const LONGEST_HEADER = 100;

/** Its paths are as git writes them, from the top of the checkout. */
export class Snapshot {
  private readonly entries = new Map<string, Entry>();
  private readonly blobs = new Map<string, Buffer>();
  private readonly submodules = new Map<string, Snapshot>();
  private batch = FIRST_BATCH;

  /** Throws `ReadError`. */
  constructor(
    readonly repository: Repository,
    readonly commit: string,
  ) {
    const { ok, output, complaint } = repository.run(['ls-tree', '-r', '-t', '-z', '--full-tree', commit]);
    if (!ok) throw new ReadError(`git cannot list that revision's files (${complaint})`);
    for (const [, mode, hash, path] of output.toString().matchAll(/(\d+) \w+ (\w+)\t([^\0]+)/g))
      this.entries.set(path, { kind: KINDS[mode] ?? 'file', hash });
  }

  kindOf(path: string): Entry['kind'] | undefined {
    return this.entries.get(path)?.kind;
  }

  /** The bytes of a file, or the target of a link. Throws `ReadError`. */
  read(path: string): Buffer {
    const { hash } = this.entries.get(path) as Entry;
    if (!this.blobs.has(hash)) this.load([hash, ...this.neighboursOf(path)], BATCH_BYTES);
    if (!this.blobs.has(hash) && this.load([hash], LIMITS.fileBytes + LONGEST_HEADER) > LIMITS.fileBytes)
      throw new ReadError(`it is larger than ${LIMITS.fileBytes / 1e6} MB`);
    const blob = this.blobs.get(hash);
    if (blob) return blob;
    throw new ReadError('this clone lacks its content at that revision, and nothing is ever fetched');
  }

  /** The paths from `folder` of the files and links in it, and in those of its submodules that this clone has. */
  filesUnder(folder: string): string[] {
    const prefix = folder === '.' ? '' : `${folder}/`;
    return [...this.entries].flatMap(([path, { kind, hash }]) => {
      if (kind === 'folder' || !path.startsWith(prefix)) return [];
      const rest = path.slice(prefix.length);
      if (kind !== 'submodule') return rest;
      if (!this.repository.submodule(this.commit, path, hash)) return [];
      return this.submodule(path)
        .filesUnder('.')
        .map((inner) => `${rest}/${inner}`);
    });
  }

  /** A submodule at the commit that this one records. Throws `ReadError`. */
  submodule(path: string): Snapshot {
    return cached(this.submodules, path, () => {
      const { hash } = this.entries.get(path) as Entry;
      const repository = this.repository.submodule(this.commit, path, hash);
      if (repository) return new Snapshot(repository, hash);
      throw new ReadError(
        `the submodule ${code(path)} was then at commit ${hash.slice(0, 12)}, which this clone lacks; ` +
          'run `git submodule update --init`, and fetch that commit in it',
      );
    });
  }

  private neighboursOf(path: string): string[] {
    const extension = posix.extname(path);
    const steps = path.split('/');
    const nearness = (other: string): number => other.split('/').findIndex((step, at) => step !== steps[at]);
    const unread = [...this.entries]
      .filter(([other]) => other !== path && posix.extname(other) === extension)
      .filter(([, { kind, hash }]) => kind === this.kindOf(path) && !this.blobs.has(hash))
      .map(([other, { hash }]) => ({ hash, nearness: nearness(other) }));
    const nearest = unread.sort((a, b) => b.nearness - a.nearness).slice(0, this.batch);
    this.batch *= 2;
    return nearest.map(({ hash }) => hash);
  }

  /** Keeps the blobs that arrive whole, and gives the number of bytes that git wrote. */
  private load(hashes: readonly string[], mostBytes: number): number {
    const { output } = this.repository.run(['cat-file', '--batch'], `${hashes.join('\n')}\n`, mostBytes);
    for (let at = 0, lineEnd; (lineEnd = output.indexOf('\n', at)) >= 0;) {
      const [hash, type, size] = output.toString('latin1', at, lineEnd).split(' ');
      at = lineEnd + 1;
      if (type !== 'blob') continue;
      const end = at + Number(size);
      if (end <= output.length) this.blobs.set(hash, output.subarray(at, end));
      at = end + 1;
    }
    return output.length;
  }
}
