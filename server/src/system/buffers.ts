import { statSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { type Host, ReadError } from '../support/host';
import { diskHost } from './disk';

/** Differs whenever the file was written, replaced, made or deleted. */
export function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return 'absent';
  }
}

/** By path, what `stampOf` gave when the file was read. */
export type Stamps = ReadonlyMap<string, string>;

export function areCurrent(stamps: Stamps): boolean {
  return [...stamps].every(([path, stamp]) => stampOf(path) === stamp);
}

/** The disk, overlaid with an editor's open buffers. A buffer that is no file has a path that is not absolute. */
export class BufferHost implements Host {
  private readonly texts = new Map<string, string>();
  /** The files that were asked of the disk, found or not, as they were then. */
  private readonly stamps = new Map<string, string>();

  /** Without a text, the file is read from the disk again. */
  set(path: string, text: string | undefined): void {
    this.stamps.delete(path);
    if (text === undefined) this.texts.delete(path);
    else this.texts.set(path, text);
  }

  buffers(): Map<string, string> {
    return new Map(this.texts);
  }

  /** Of those files that were read from the disk. */
  stampsOf(paths: Iterable<string>): Stamps {
    const wanted = new Set(paths);
    return new Map([...this.stamps].filter(([path]) => wanted.has(path)));
  }

  wasReadFromDisk(path: string): boolean {
    return this.stamps.has(path);
  }

  /** The files that are no longer as they were read. Each stays so until it is `set`. */
  changedOnDisk(): string[] {
    return [...this.stamps].filter(([path, stamp]) => stampOf(path) !== stamp).map(([path]) => path);
  }

  read(path: string): Uint8Array | string {
    const text = this.texts.get(path);
    if (text !== undefined) return text;
    if (!isAbsolute(path)) throw new ReadError('a relative path needs this file to be saved on disk');
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
    return diskHost.read(path);
  }

  resolve(from: string, relative: string): string {
    return isAbsolute(from) || isAbsolute(relative)
      ? diskHost.resolve(from, relative)
      : `${from}/${relative}`;
  }
}
