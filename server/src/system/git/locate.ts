// Follows a path step by step, as the system would have with a commit checked out. Inside the checkout, links and
// submodules are those of the commit; around it, and where the commit has nothing, links are those on the disk.
//
//   /home/me/work -> /data/repo on the disk, current -> v1 in the commit:   /home/me/work/current/a.xsd is v1/a.xsd
import { isAbsolute, join, parse, sep } from 'node:path';
import { ReadError } from '../../support/host';
import { linkOnDisk, pathWithin, realPath } from './paths';
import type { Snapshot } from './snapshot';

const MOST_LINKS = 40;

export interface Located {
  /** With no link left in it. */
  readonly path: string;
  /** The commit or submodule within which it lies, whether or not that has such a file. */
  readonly within?: { readonly snapshot: Snapshot; readonly inner: string };
}

/** Throws `ReadError`. */
export function locateIn(snapshot: Snapshot, path: string): Located {
  const pending: string[] = [];
  let here = '';
  const follow = (target: string): void => {
    const { root } = parse(target);
    if (isAbsolute(target)) here = root;
    pending.push(...target.slice(root.length).replaceAll(sep, '/').split('/').reverse());
  };
  follow(path);
  for (let links = 0, step; (step = pending.pop()) !== undefined;) {
    const next = join(here, step);
    const within = innermost(snapshot, next);
    const kind = within?.snapshot.kindOf(within.inner);
    const target =
      kind === 'link' ? within?.snapshot.read(within.inner).toString() : kind ? undefined : linkOnDisk(next);
    // Some file systems take a name in any case, and only the real one is known to git.
    if (target === undefined) here = within ? next : realPath(next);
    else if (++links > MOST_LINKS) throw new ReadError('its symbolic links form a loop');
    else follow(target);
  }
  return { path: here, within: innermost(snapshot, here) };
}

function innermost(snapshot: Snapshot, path: string): Located['within'] {
  const inner = pathWithin(snapshot.repository.top, path);
  if (inner === undefined) return undefined;
  for (const { index } of inner.matchAll(/\//g)) {
    const folder = inner.slice(0, index);
    if (snapshot.kindOf(folder) === 'submodule') return innermost(snapshot.submodule(folder), path);
  }
  return { snapshot, inner };
}
