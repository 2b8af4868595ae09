import { ReadError } from './host';
import { LIMITS } from './limits';
import { Source } from './source';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be';

/** The mark of UTF-32LE starts with that of UTF-16LE, so it is tried first. */
const BYTE_ORDER_MARKS: readonly (readonly [Encoding, readonly number[]])[] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];
const SAMPLE_LENGTH = 4096;
const REPLACEMENT = '\ufffd';

export function byteOrderMark(bytes: Uint8Array): readonly [Encoding, readonly number[]] | undefined {
  return BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
}

/** A `.hedge` file from its bytes or its open buffer, if it is not too long. Throws `ReadError`. */
export function sourceOf(path: string, content: Uint8Array | string): Source {
  const text = typeof content === 'string' ? content : decodeText(content);
  if (text.length <= LIMITS.sourceLength) return new Source(path, text);
  throw new ReadError(
    `it has more than ${LIMITS.sourceLength / 1e6} million characters. Split it into files that import each other`,
  );
}

/** The text of a `.hedge` file, without its byte order mark and with its line ends as they are. Throws `ReadError`. */
export function decodeText(bytes: Uint8Array): string {
  const marked = byteOrderMark(bytes);
  const encoding = marked?.[0] ?? guessEncoding(bytes);
  const body = bytes.subarray(marked?.[1].length ?? 0);
  const text = encoding.startsWith('utf-32')
    ? decodeUtf32(body, encoding === 'utf-32le')
    : decode(body, encoding);
  if (looksBinary(text)) throw new ReadError('it is a binary file, not text');
  if (text.includes(REPLACEMENT)) rejectInvalid(body, encoding, text);
  return text;
}

/** In UTF-16, each ASCII character has a NUL byte, always on the same side. */
function guessEncoding(bytes: Uint8Array): Encoding {
  const units = Math.min(bytes.length, SAMPLE_LENGTH) >> 1;
  let little = 0;
  let big = 0;
  for (let unit = 0; unit < units; unit++) {
    if (bytes[2 * unit] === 0) big++;
    if (bytes[2 * unit + 1] === 0) little++;
  }
  if (Math.abs(little - big) * 3 <= units) return 'utf-8';
  return little > big ? 'utf-16le' : 'utf-16be';
}

function decode(bytes: Uint8Array, encoding: Encoding, fatal = false): string {
  return new TextDecoder(encoding, { ignoreBOM: true, fatal }).decode(bytes);
}

function invalid(encoding: string, detail = ''): ReadError {
  return new ReadError(`it is not valid ${encoding}${detail}; save it as UTF-8`);
}

export function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  if (bytes.length % 4 !== 0) throw invalid('UTF-32');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let offset = 0; offset < bytes.length; offset += 4) {
    const code = view.getUint32(offset, littleEndian);
    if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) throw invalid('UTF-32');
    text += String.fromCodePoint(code);
  }
  return text;
}

/** Text has no NUL and few other control characters. A stray one is left for the parser to point at. */
function looksBinary(text: string): boolean {
  if (text.includes('\0')) return true;
  const sample = text.slice(0, SAMPLE_LENGTH);
  const controls = sample.match(/(?!\s)\p{Cc}/gu)?.length ?? 0;
  return controls > 2 && controls * 20 > sample.length;
}

/** A U+FFFD in `text` stands either for invalid bytes or for itself. */
function rejectInvalid(bytes: Uint8Array, encoding: Encoding, text: string): void {
  if (encoding === 'utf-8') {
    // The two agree up to the first invalid sequence.
    const encoded = new TextEncoder().encode(text);
    let offset = encoded.findIndex((byte, index) => byte !== bytes[index]);
    if (offset < 0) return;
    while ((encoded[offset] & 0xc0) === 0x80) offset--;
    const before = decode(bytes.subarray(0, offset), encoding);
    const { line } = new Source('', before).position(before.length);
    throw invalid('UTF-8', ` (byte 0x${bytes[offset].toString(16).toUpperCase()} on line ${line})`);
  }
  if (!encoding.startsWith('utf-16')) return;
  try {
    decode(bytes, encoding, true);
  } catch {
    throw invalid('UTF-16');
  }
}
