import { relative, resolve } from 'node:path';
import { decodeText } from '../support/decode';
import { ReadError } from '../support/host';
import { Source } from '../support/source';
import { diskHost } from '../system/disk';

/** The files that a report mentions: what the user calls them, and their text. */
export class Files {
  private readonly spellings = new Map<string, string>();
  private readonly sources = new Map<string, Source>();

  /** Remembers how the user spelled a path, and gives the path by which the core knows that file. */
  add(spelling: string): string {
    const path = resolve(spelling);
    this.spellings.set(path, spelling);
    return path;
  }

  nameOf(path: string): string {
    return this.spellings.get(path) ?? relative('', path);
  }

  /** Undefined when the file can no longer be read. */
  sourceOf(path: string): Source | undefined {
    try {
      if (!this.sources.has(path)) this.sources.set(path, new Source(path, decodeText(diskHost.read(path))));
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
    }
    return this.sources.get(path);
  }
}
