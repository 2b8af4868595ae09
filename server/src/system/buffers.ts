import { isAbsolute } from 'node:path';
import { type Host, ReadError } from '../support/host';
import { diskHost } from './disk';

/** The disk, overlaid with an editor's open buffers. A buffer that is no file has a path that is not absolute. */
export class BufferHost implements Host {
  private readonly texts = new Map<string, string>();

  /** Without a text, the file is read from the disk again. */
  set(path: string, text: string | undefined): void {
    if (text === undefined) this.texts.delete(path);
    else this.texts.set(path, text);
  }

  buffers(): Map<string, string> {
    return new Map(this.texts);
  }

  read(path: string): Uint8Array | string {
    const text = this.texts.get(path);
    if (text !== undefined) return text;
    if (!isAbsolute(path)) throw new ReadError('a relative path needs this file to be saved on disk');
    return diskHost.read(path);
  }

  resolve(from: string, relative: string): string {
    return isAbsolute(from) || isAbsolute(relative)
      ? diskHost.resolve(from, relative)
      : `${from}/${relative}`;
  }
}
