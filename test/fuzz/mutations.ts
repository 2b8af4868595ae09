import { runInNewContext } from 'node:vm';
import fc from 'fast-check';

const AWKWARD = [
  '\0',
  '\r',
  '\r\n',
  '\n',
  '\t',
  '\ufeff',
  '\u2028',
  '\ud83d',
  '😀',
  'é',
  '\\',
  '`',
  '\x1b[2J',
];
const NUMBERS = ['0', '-1', '7', '1e999', '4294967296', '99999999999999999999'];
const NAMES = ['__proto__', 'constructor', 'xmlns'];

const tokensOf = (text: string) => text.match(/\w+|\s+|[^]/gu) ?? [];

/** A piece of text that one of the sources has, or that parsers tend to mishandle. */
export function pieceOf(sources: string[]) {
  const own = [...new Set(sources.flatMap(tokensOf))];
  return fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom(...own) },
    { weight: 1, arbitrary: fc.constantFrom(...AWKWARD, ...NUMBERS, ...NAMES) },
  );
}

/** A number in [0, 1) that does not favour the ends, as fast-check's own do. */
export const fraction = fc.noBias(fc.nat(9999)).map((part) => part / 10_000);

/** One of the sources with a few slips. Most results are nearly right, and so get past the parser's first lines. */
export function mutantOf(sources: string[]) {
  const slip = fc.record({
    kind: fc.constantFrom('insert', 'replace', 'alike', 'alike', 'delete', 'copy', 'cut'),
    at: fraction,
    from: fraction,
    length: fc.integer({ min: 1, max: 8 }),
    piece: pieceOf(sources),
  });
  const slips = fc.array(slip, { minLength: 1, maxLength: 4 });
  return fc.tuple(fc.constantFrom(...sources), slips).map(([source, each]) => {
    const tokens: string[] = tokensOf(source);
    for (const { kind, at, from, length, piece } of each) {
      const [index, other] = [at, from].map((part) => Math.floor(part * tokens.length));
      if (kind === 'insert') tokens.splice(index, 0, piece);
      else if (kind === 'replace') tokens.splice(index, 1, piece);
      else if (kind === 'delete') tokens.splice(index, length);
      else if (kind === 'copy') tokens.splice(index, 0, ...tokens.slice(other, other + length));
      else if (kind === 'cut' && length === 1) tokens.length = index;
      else if (kind === 'alike') swapForAlike(tokens, index, from);
    }
    return tokens.join('');
  });
}

function swapForAlike(tokens: string[], index: number, choice: number) {
  const family = [/^[A-Z]/, /^[a-z]/, /^\d/, /^[*+?]/, /^[,|&~-]/].find((kind) => kind.test(tokens[index]));
  const alike = tokens.filter((token) => family?.test(token));
  if (alike.length > 0) tokens[index] = alike[Math.floor(choice * alike.length)];
}

/** Turns a hang into a failure with its input. The test runner's own timeout cannot stop a busy loop. */
export function withoutHanging(work: () => void) {
  runInNewContext('work()', { work }, { timeout: 30_000 });
}
