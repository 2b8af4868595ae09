import { closeSync, openSync, readSync } from 'node:fs';
import { reading, sizeOfFile } from './disk';

/** Small enough that a chunk's text stays in the young generation of the heap. */
const CHUNK_BYTES = 48 * 1024;

/** The bytes of a file of any size. Each chunk is overwritten by the next. Throws `ReadError`. */
export function* readChunks(path: string): Generator<Uint8Array> {
  sizeOfFile(path);
  const file = reading(() => openSync(path, 'r'));
  try {
    const buffer = new Uint8Array(CHUNK_BYTES);
    for (let length; (length = reading(() => readSync(file, buffer))) > 0;) yield buffer.subarray(0, length);
  } finally {
    closeSync(file);
  }
}

/** A text as the bytes of a file. Their byte order mark outranks whatever encoding the text declares. */
export function* textChunks(text: string): Generator<Uint8Array> {
  const length = CHUNK_BYTES / 2;
  for (let at = 0; at < text.length; at += length)
    yield Buffer.from((at === 0 ? '\ufeff' : '') + text.slice(at, at + length), 'utf16le');
}
