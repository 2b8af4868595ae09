// A schema's past, as the operations see it. `system/git` supplies it.
import { type Host, ReadError } from '../support/host';
import { code } from '../support/wording';

/** The files as they were at one commit. */
export interface Baseline extends Host {
  /** The full hash, by which a result can be kept. */
  readonly commit: string;
  /** The files read so far that git could not give, each with the reason in a few words. They have no past. */
  readonly fromDisk: ReadonlyMap<string, string>;
}

export class NotInRepository extends ReadError {
  constructor() {
    super('it is not in a git repository');
  }
}

export class NoSuchRevision extends ReadError {
  constructor(revision: string) {
    super(`git knows no revision ${code(revision)}; in a shallow clone, fetch it first`);
  }
}

export class NewFile extends ReadError {
  constructor(revision: string) {
    super(`it does not exist at ${code(revision)}`);
  }
}
