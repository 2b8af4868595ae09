import { Buffer, isAscii } from 'node:buffer';
import { byteOrderMark, decodeUtf32 } from '../support/decode';
import { ReadError } from '../support/host';

/** Gives a file's bytes from the start, each time it is called. The first chunk holds the XML declaration. */
export type Chunks = () => Iterable<Uint8Array>;

/** The bytes do not fit the encoding, which makes a document malformed. All text before them has been given. */
export class EncodingError extends ReadError {}

/** Takes the next bytes, or none at the end. Throws when they do not fit. */
type Decoder = (bytes?: Uint8Array) => string;

/** The files that are not XML, and so have no place for an XML declaration. */
const NO_DECLARATION = /\.(rnc|hedge|json|ya?ml)$/i;
const NO_BYTES = new Uint8Array();
const LONGEST_DECLARATION = 1024;
const DECLARED = /^<\?xml\s[^>]*?encoding\s*=\s*["']([a-z][\w.-]*)["']/i;
/** `TextDecoder` takes these two for windows-1252. */
const LATIN_1 = /^(iso[-_]?8859[-_]?1|latin-?1|l1|(cp|ibm)819|csisolatin1|iso-ir-100)$/i;
const ASCII = /^((us-)?ascii|ansi_x3\.4-1968|iso646-us)$/i;
/** By which of the first four bytes are zero, given that a document starts with an ASCII character. */
const UNMARKED: readonly (readonly [RegExp, string])[] = [
  [/^x000/, 'UTF-32LE'],
  [/^000x/, 'UTF-32BE'],
  [/^x0/, 'UTF-16LE'],
  [/^0x/, 'UTF-16BE'],
];

/** The text of an XML file, without its byte order mark and with its line ends as they are. Throws `ReadError`. */
export function decodeXml(bytes: Uint8Array, path = ''): string {
  return [...decodeXmlChunks(() => [bytes], !NO_DECLARATION.test(path))].join('');
}

/** Like `decodeXml`, piece by piece. */
export function* decodeXmlChunks(chunks: Chunks, canDeclare = true): Generator<string> {
  let encoding: string | undefined;
  let decode: Decoder | undefined;
  let done = 0;
  for (const bytes of withEnd(chunks())) {
    encoding ??= encodingOf(bytes ?? NO_BYTES);
    decode ??= decoderFor(encoding);
    const text = attempt(decode, bytes);
    if (text === undefined) return yield* upToFault(chunks, encoding, done, canDeclare);
    yield text;
    done++;
  }
}

function* withEnd(chunks: Iterable<Uint8Array>): Generator<Uint8Array | undefined> {
  yield* chunks;
  yield undefined;
}

function attempt(decode: Decoder, bytes: Uint8Array | undefined): string | undefined {
  try {
    return decode(bytes);
  } catch {
    return undefined;
  }
}

/** A decoder does not say where it failed, so a new one reads up to the bad chunk, and then byte by byte. */
function* upToFault(
  chunks: Chunks,
  encoding: string,
  goodChunks: number,
  canDeclare: boolean,
): Generator<string, never> {
  const decode = decoderFor(encoding);
  let line = 1;
  let afterReturn = false;
  const countLines = (text: string): void => {
    line += (text.match(/\r\n?|\n/g)?.length ?? 0) - (afterReturn && text[0] === '\n' ? 1 : 0);
    if (text !== '') afterReturn = text.endsWith('\r');
  };
  for (const bytes of chunks()) {
    if (goodChunks-- > 0) {
      countLines(decode(bytes));
      continue;
    }
    let good = '';
    for (let at = 0, text; at < bytes.length; at++, good += text)
      if ((text = attempt(decode, bytes.subarray(at, at + 1))) === undefined) break;
    countLines(good);
    yield good;
    break;
  }
  const alternative = canDeclare
    ? ', or name its true encoding on the first line, as in `<?xml version="1.0" encoding="windows-1252"?>`'
    : '';
  throw new EncodingError(
    `line ${line} is not valid ${encoding}; save the file as ${encoding}${alternative}`,
  );
}

/** A byte order mark outranks the declaration, which editors leave as it was when they save in another encoding. */
function encodingOf(head: Uint8Array): string {
  const zeros = Array.from(head.subarray(0, 4), (byte) => (byte === 0 ? '0' : 'x')).join('');
  const evident = byteOrderMark(head)?.[0] ?? UNMARKED.find(([shape]) => shape.test(zeros))?.[1];
  if (evident) return evident.toUpperCase();
  const declared = DECLARED.exec(latin1(head.subarray(0, LONGEST_DECLARATION)))?.[1] ?? 'UTF-8';
  if (/^(utf-?(16|32)|(iso-10646-)?ucs|unicode$)/i.test(declared)) {
    throw new EncodingError(
      `line 1 declares the encoding ${declared}, but the file is not saved in it; declare \`encoding="UTF-8"\``,
    );
  }
  return declared;
}

function latin1(bytes: Uint8Array = NO_BYTES): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}

function ascii(bytes: Uint8Array = NO_BYTES): string {
  if (!isAscii(bytes)) throw new RangeError();
  return latin1(bytes);
}

function decoderFor(encoding: string): Decoder {
  if (LATIN_1.test(encoding)) return latin1;
  if (ASCII.test(encoding)) return ascii;
  if (encoding.startsWith('UTF-32')) {
    return byWholeCharacters(
      (bytes) => bytes.length & ~3,
      (bytes) => decodeUtf32(bytes, encoding.endsWith('LE')),
    );
  }
  if (/^utf-?8$/i.test(encoding)) {
    // This is several times faster than the decoder's own streaming.
    const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
    return byWholeCharacters(wholeUtf8Length, (bytes) => utf8.decode(bytes));
  }
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
  } catch {
    throw new ReadError(`its encoding ${encoding} is not supported; save it as UTF-8`);
  }
}

/** Holds back the bytes of a character that a chunk cuts off, and drops the byte order mark. */
function byWholeCharacters(
  wholeLength: (bytes: Uint8Array) => number,
  decode: (bytes: Uint8Array) => string,
): Decoder {
  let held: Uint8Array = NO_BYTES;
  let started = false;
  return (next) => {
    if (!next) return decode(held);
    const bytes = held.length > 0 ? Buffer.concat([held, next]) : next;
    const length = wholeLength(bytes);
    held = Uint8Array.from(bytes.subarray(length));
    const text = decode(bytes.subarray(0, length));
    const marked = !started && text[0] === '\ufeff';
    started ||= text !== '';
    return marked ? text.slice(1) : text;
  };
}

function wholeUtf8Length(bytes: Uint8Array): number {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const leadingOnes = Math.clz32(~bytes[bytes.length - back] << 24);
    if (leadingOnes !== 1) return leadingOnes > back ? bytes.length - back : bytes.length;
  }
  return bytes.length;
}
