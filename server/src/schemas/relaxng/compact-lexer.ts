import { hasChar, XML_CHARS } from '../../engine/atoms/char-set';
import { LIMITS } from '../../support/limits';
import { fail } from '../../support/schema-error';
import type { Place, Source } from '../../support/source';
import { code } from '../../support/wording';
import { checkName } from './syntax';

export interface Token extends Place {
  /** A keyword or a sign is its own kind. The others are `name`, `prefixed`, `wildcard`, `literal`, `doc` and `end`. */
  readonly kind: string;
  /** Without quotes and escapes. For a `wildcard`, its prefix. */
  readonly text: string;
}

export const KEYWORDS = new Set(
  (
    'attribute default datatypes div element empty external grammar include inherit ' +
    'list mixed namespace notAllowed parent start string text token'
  ).split(' '),
);

/** An escaped line break ends no comment or literal. It travels as a character that no file may hold. */
const ESCAPED_LF = '\ufffe';
const ESCAPED_CR = '\uffff';
const NOT_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;
const SKIPPED = /[ \t\r\n\ufffe]+|#(?!#)[^\r\n]*/y;
const NAME = /[A-Za-z_\x80-\ufffd][\w.\x80-\ufffd-]*/y;
const SIGN = /[|&]=|>>|[={}()[\],|&?*+~-]/y;
const DOC = /##[^\r\n]*/y;
const LITERAL = /"""[^]*?"""|'''[^]*?'''|"(?!"")[^"\r\n]*"|'(?!'')[^'\r\n]*'/y;

function restored(text: string): string {
  return text.replace(/\r\n?|\ufffe/g, '\n').replaceAll(ESCAPED_CR, '\r');
}

/** The tokens of a file in the compact syntax, the last of kind `end`. Throws `SchemaError`. */
export function tokenise(source: Source): Token[] {
  return new Lexer(source).all();
}

class Lexer {
  /** The file with each `\x{…}` replaced, which comes before all other reading. */
  private readonly text: string;
  /** For each escape: where it ends in `text`, and how far the file is ahead from there on. */
  private readonly shifts: { readonly from: number; readonly by: number }[] = [{ from: 0, by: 0 }];
  private shift = 0;
  private at = 0;

  constructor(private readonly source: Source) {
    const stray = source.text.search(NOT_XML);
    if (stray >= 0) fail('XML does not allow this character.', { source, start: stray, end: stray + 1 });
    let by = 0;
    this.text = source.text.replace(
      /\\x+\{(?:([\da-fA-F]+)\})?/g,
      (escape, hex: string | undefined, start: number) => {
        const place = { source, start, end: start + escape.length };
        const point = parseInt(hex ?? '0', 16);
        if (!hasChar(XML_CHARS, point))
          fail(
            'An escape gives the hexadecimal number of a character that XML allows, as in `\\x{E9}`.',
            place,
          );
        const char = point === 0xa ? ESCAPED_LF : point === 0xd ? ESCAPED_CR : String.fromCodePoint(point);
        by += escape.length - char.length;
        this.shifts.push({ from: place.end - by, by });
        return char;
      },
    );
  }

  all(): Token[] {
    const tokens: Token[] = [];
    do {
      while (this.skip(SKIPPED));
      if (tokens.length > LIMITS.schemaTokens)
        this.refuse(
          `This file has more than the limit of ${LIMITS.schemaTokens} words and signs.`,
          this.offset(),
        );
      tokens.push(this.next());
    } while (tokens[tokens.length - 1].kind !== 'end');
    return tokens;
  }

  private next(): Token {
    const start = this.offset();
    const char = this.text[this.at];
    if (char === undefined) return this.token('end', '', start);
    const sign = this.take(SIGN);
    if (sign) return this.token(sign, sign, start);
    if (char === '#') return this.token('doc', restored(this.take(DOC).replace(/^#+ ?/, '')), start);
    if (char === '"' || char === "'") {
      const literal = this.take(LITERAL);
      if (!literal) this.refuse('This quote is never closed. Only triple quotes may span lines.', start);
      const quotes = literal.startsWith(char.repeat(3)) ? 3 : 1;
      return this.token('literal', restored(literal.slice(quotes, -quotes)), start);
    }
    if (char === '\\') this.at++;
    const name = this.name(start);
    if (char === '\\') return this.token('name', name, start);
    if (this.text[this.at] !== ':') return this.token(KEYWORDS.has(name) ? name : 'name', name, start);
    if (this.text[++this.at] !== '*') return this.token('prefixed', `${name}:${this.name(start)}`, start);
    this.at++;
    return this.token('wildcard', name, start);
  }

  private name(start: number): string {
    const name = this.take(NAME);
    if (name) return checkName(name, { source: this.source, start, end: this.offset() });
    if (this.offset() > start) this.refuse('A name must follow `\\` or `:` at once.', start);
    return this.refuse(
      `${code(restored(this.text[this.at]))} has no meaning in RELAX NG's compact syntax.`,
      start,
    );
  }

  private skip(form: RegExp): boolean {
    form.lastIndex = this.at;
    if (!form.test(this.text)) return false;
    this.at = form.lastIndex;
    return true;
  }

  private take(form: RegExp): string {
    const from = this.at;
    return this.skip(form) ? this.text.slice(from, this.at) : '';
  }

  /** Where the lexer stands in the file. */
  private offset(): number {
    while (this.shift + 1 < this.shifts.length && this.shifts[this.shift + 1].from <= this.at) this.shift++;
    return this.at + this.shifts[this.shift].by;
  }

  private token(kind: string, text: string, start: number): Token {
    return { kind, text, source: this.source, start, end: this.offset() };
  }

  private refuse(message: string, start: number): never {
    return fail(message, { source: this.source, start, end: start + 1 });
  }
}
