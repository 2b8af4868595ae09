import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { ReadError } from '../support/host';
import type { Source } from '../support/source';
import { diskHost, reading } from './disk';

/** Gives a file a new text, in the encoding that it has. Throws `ReadError`. */
export function rewrite({ path, text: before }: Source, after: string): void {
  const encoded = encodeLike(diskHost.read(path), before, after);
  reading(() => replaceFile(path, encoded));
}

const utf32 = (text: string): Buffer => {
  const codes = [...text];
  const bytes = Buffer.alloc(4 * codes.length);
  codes.forEach((character, index) => bytes.writeUInt32LE(character.codePointAt(0) ?? 0, 4 * index));
  return bytes;
};

const ENCODERS: readonly ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
  utf32,
  (text) => utf32(text).swap32(),
];

/** Encodes `after` in the way that turns `before` into `bytes`. */
function encodeLike(bytes: Uint8Array, before: string, after: string): Uint8Array {
  for (const encode of ENCODERS) {
    for (const mark of ['', '\ufeff']) if (encode(mark + before).equals(bytes)) return encode(mark + after);
  }
  throw new ReadError('its encoding cannot be kept; save it as UTF-8');
}

/** The file holds its old or its new content at every moment, even when the disk is full. */
function replaceFile(path: string, content: Uint8Array): void {
  fs.accessSync(path, fs.constants.W_OK);
  const { mode, uid, gid } = fs.statSync(path);
  const temporary = join(dirname(path), `.hedgecheck-${randomUUID()}`);
  try {
    fs.writeFileSync(temporary, content, { flag: 'wx', mode, flush: true });
    if (process.getuid?.() === 0) fs.chownSync(temporary, uid, gid);
    fs.chmodSync(temporary, mode);
    fs.renameSync(temporary, path);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
