// A schema as it was at a revision, read from git's own store. The checkout is left alone. What git cannot give comes
// from the disk, and is listed, since such a file is the same on both sides. The schema's own file never does.
import { join, posix } from 'node:path';
import { type Baseline, NewFile, NoSuchRevision, NotInRepository } from '../../project/baseline';
import { type Host, ReadError } from '../../support/host';
import { code } from '../../support/wording';
import { locateIn } from './locate';
import { pathWithin, realPath } from './paths';
import { Repository } from './repository';
import { Snapshot } from './snapshot';

const MOST_COMMITS_KEPT = 4;

/** Keeps what it has read of the last few commits, so one that lives long asks git little more than what a revision means now. */
export class Baselines {
  /** In order of last use. */
  private readonly snapshots = new Map<string, Snapshot>();

  /** `folder` is where the user works, which tells whose revision is meant when the file is in a submodule. */
  constructor(
    private readonly folder: string,
    private readonly disk: Host,
  ) {}

  /** Throws `NotInRepository`, `NoSuchRevision`, `NewFile`, or another `ReadError` when git cannot do its part. */
  open(revision: string, file: string, catalogs: readonly string[]): Baseline {
    const snapshot = this.around(file, revision);
    if (!holds(snapshot, file)) throw new NewFile(revision);
    return new CommitHost(snapshot, revision, catalogs, this.disk);
  }

  /** The files and links that a folder held, spelled from `folder`. Throws as `open` does, but never `NewFile`. */
  filesUnder(revision: string, folder: string): string[] {
    // The way to a name inside the folder enters the folder, even if that is a submodule.
    const inside = join(folder, '*');
    const { within } = locateIn(this.around(inside, revision), inside);
    return within?.snapshot.filesUnder(posix.dirname(within.inner)).map((path) => join(folder, path)) ?? [];
  }

  private around(file: string, revision: string): Snapshot {
    const own = Repository.around(file);
    if (!own) throw new NotInRepository();
    const snapshot = this.ofSuperproject(own, revision, file) ?? this.snapshot(own, revision);
    if (!snapshot) throw new NoSuchRevision(revision);
    return snapshot;
  }

  private ofSuperproject(own: Repository, revision: string, file: string): Snapshot | undefined {
    const folder = realPath(this.folder);
    if (pathWithin(own.top, folder) !== undefined) return undefined;
    const outer = Repository.around(folder);
    if (!outer || pathWithin(outer.top, own.top) === undefined) return undefined;
    const snapshot = this.snapshot(outer, revision);
    return snapshot && (outer.hasSubmodule(own) || holds(snapshot, file)) ? snapshot : undefined;
  }

  private snapshot(repository: Repository, revision: string): Snapshot | undefined {
    const commit = repository.commitOf(revision);
    if (commit === undefined) return undefined;
    const key = `${commit} ${repository.top}`;
    const snapshot = this.snapshots.get(key) ?? new Snapshot(repository, commit);
    this.snapshots.delete(key);
    this.snapshots.set(key, snapshot);
    for (const old of [...this.snapshots.keys()].slice(0, -MOST_COMMITS_KEPT)) this.snapshots.delete(old);
    return snapshot;
  }
}

function holds(snapshot: Snapshot, file: string): boolean {
  const { within } = locateIn(snapshot, file);
  return within?.snapshot.kindOf(within.inner) === 'file';
}

class CommitHost implements Baseline {
  readonly commit: string;
  readonly fromDisk = new Map<string, string>();
  /** A catalog that came after the commit may point at copies that came with it. */
  private usesNewCatalog = false;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly revision: string,
    private readonly catalogs: readonly string[],
    private readonly disk: Host,
  ) {
    this.commit = snapshot.commit;
  }

  resolve(from: string, relative: string): string {
    return this.disk.resolve(from, relative);
  }

  read(asked: string): Uint8Array | string {
    const { path, within } = locateIn(this.snapshot, asked);
    if (!within) return this.readDisk(asked, path, 'outside the repository');
    const { snapshot, inner } = within;
    const kind = snapshot.kindOf(inner);
    if (kind === 'file') return snapshot.read(inner);
    if (kind) throw new ReadError('it is a folder');
    this.usesNewCatalog ||= this.catalogs.includes(asked);
    if (snapshot.repository.ignores(path)) return this.readDisk(asked, path, 'ignored by git');
    if (this.usesNewCatalog) return this.readDisk(asked, path, `new since ${code(this.revision)}`);
    throw new NewFile(this.revision);
  }

  private readDisk(asked: string, path: string, reason: string): Uint8Array | string {
    // Texts in memory are known by the path as it was asked for, but a link may have led elsewhere at the commit.
    const content = this.disk.read(realPath(asked) === path ? asked : path);
    this.fromDisk.set(asked, reason);
    return content;
  }
}
