import type { Range } from '../../support/source';
import { BYTE_ORDER_MARK, isDigit, nameEnd, startsName } from './names';
import { DECLARATION_KEYWORDS, KEYWORDS, PUNCTUATION, type Keyword, type TokenKind } from './tokens';

/** Text that is wrong but is passed over like a blank, so that the tokens around it keep their meaning. */
export interface BadBlank extends Range {
  readonly kind: 'unclosed-comment' | 'hash-comment' | 'xml-comment' | 'invisible';
}

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const HASH = 0x23;
const DOLLAR = 0x24;
const STAR = 0x2a;
const DOT = 0x2e;
const SLASH = 0x2f;
const COLON = 0x3a;
const LESS = 0x3c;
const OPEN_BRACKET = 0x5b;
const BACKSLASH = 0x5c;

/** The marks that are a token whatever follows them, by character code. */
const SINGLE_MARKS = Array.from({ length: 0x80 }, (_, code) =>
  PUNCTUATION.find((mark) => mark === String.fromCharCode(code) && !'*=:'.includes(mark)),
);
const KEYWORDS_BY_LENGTH = Array.from({ length: 16 }, (_, length) =>
  KEYWORDS.filter((keyword) => keyword.length === length),
);

const NUMBER = /(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const REST_OF_LINE = /[^\r\n]*/y;
const WIDE_BLANK = /[\p{Zs}\v\f\x85\u2028\u2029]/uy;
const INVISIBLE = /[\p{Cf}\p{Cc}](?<![\t\r\n])/uy;
const HASH_COMMENT = /(?:#(?![\p{L}\d])|(?<=^[ \t]*)#(?!PCDATA))[^\r\n]*/muy;
const XML_COMMENT = /<!--[^\r\n]*?(?:-->|$)/my;
const NEXT_DECLARATION = new RegExp(`[\\r\\n](?:${DECLARATION_KEYWORDS.join('|')})\\s|$`, 'g');
const WRONGLY_QUOTED = /['`‘’“”„][^'`‘’“”"\r\n]*['`‘’“”"]/y;
/** Longer marks of this language, and those of others, which get one message when they are one token. */
const COMPOUND =
  /!<:|<:|>|(?<=\S)<(?=\/)|==(?!=)|!=(?!=)|::(?!=)|#[A-Z]+|<[!?/][\p{L}]+|:{0,2}[<>=!]+:?|\.\.+|[^]/uy;

/** Stands on one token at a time and allocates nothing for it. Tokens do not depend on their context. */
export class Scanner implements Range {
  kind: TokenKind = 'end';
  start = 0;
  end = 0;
  previousStart = 0;
  previousEnd = 0;
  firstOnLine = true;
  /** The current string or regex lacks its closing mark, or has the wrong quotes. */
  malformed = false;
  readonly comments: Range[] = [];
  readonly badBlanks: BadBlank[] = [];

  constructor(
    readonly text: string,
    offset = text.charCodeAt(0) === BYTE_ORDER_MARK ? 1 : 0,
    /** Known once, so that many unclosed comments do not each search the rest of the text. */
    private readonly lastCommentEnd = text.lastIndexOf('*/'),
  ) {
    this.end = offset;
    this.next();
  }

  /** A separate scanner on the next token, for looking ahead. */
  peek(): Scanner {
    return new Scanner(this.text, this.end, this.lastCommentEnd);
  }

  /** The text of the current token. */
  get word(): string {
    return this.text.slice(this.start, this.end);
  }

  /** Nothing stands between this token and the one before. */
  get adjacent(): boolean {
    return this.start === this.previousEnd;
  }

  next(): void {
    const text = this.text;
    let offset = this.end;
    this.previousStart = this.start;
    this.previousEnd = offset;
    this.firstOnLine = offset === 0;
    while (offset < text.length) {
      const code = text.charCodeAt(offset);
      if (code === SPACE || code === TAB) {
        offset++;
      } else if (code === LF || code === CR) {
        this.firstOnLine = true;
        offset++;
      } else {
        const plain = code > HASH && code < 0x7f && code !== SLASH && code !== LESS;
        const blankEnd = plain ? offset : this.skipBlank(offset, code);
        if (blankEnd === offset) {
          this.start = offset;
          this.end = offset + 1;
          this.kind = (code < 0x80 && SINGLE_MARKS[code]) || this.scanToken(offset, code);
          return;
        }
        offset = blankEnd;
      }
    }
    this.start = this.end = text.length;
    this.kind = 'end';
  }

  /** The end of a match of a sticky pattern at `offset`, or `offset` when there is none. */
  private match(pattern: RegExp, offset: number): number {
    pattern.lastIndex = offset;
    return pattern.test(this.text) ? pattern.lastIndex : offset;
  }

  private skipBlank(start: number, code: number): number {
    if (code === SLASH) return this.skipComment(start);
    if (code === HASH) return this.skipBadBlank('hash-comment', start, this.match(HASH_COMMENT, start));
    if (code === LESS) return this.skipBadBlank('xml-comment', start, this.match(XML_COMMENT, start));
    const end = this.match(WIDE_BLANK, start);
    return end > start ? end : this.skipBadBlank('invisible', start, this.match(INVISIBLE, start));
  }

  private skipBadBlank(kind: BadBlank['kind'], start: number, end: number): number {
    if (end === start) return end;
    this.badBlanks.push({ kind, start, end });
    if (kind !== 'invisible') this.comments.push({ start, end });
    return end;
  }

  private skipComment(start: number): number {
    const second = this.text.charCodeAt(start + 1);
    if (second !== SLASH && second !== STAR) return start;
    if (second === STAR && this.lastCommentEnd < start + 2) {
      NEXT_DECLARATION.lastIndex = start;
      const resume = NEXT_DECLARATION.exec(this.text)?.index ?? this.text.length;
      return this.skipBadBlank(
        'unclosed-comment',
        start,
        start + this.text.slice(start, resume).trimEnd().length,
      );
    }
    const end = second === SLASH ? this.match(REST_OF_LINE, start) : this.text.indexOf('*/', start + 2) + 2;
    this.comments.push({ start, end });
    return end;
  }

  private scanToken(start: number, code: number): TokenKind {
    const text = this.text;
    if (startsName(text, start)) return this.scanWord(start);
    if (code === STAR) return text.charCodeAt(start + 1) === OPEN_BRACKET ? 'label' : '*';
    if (code === QUOTE || code === SLASH) return this.scanQuoted(start, code);
    if (isDigit(code) || (code === DOT && isDigit(text.charCodeAt(start + 1)))) {
      this.end = this.match(NUMBER, start);
      return 'number';
    }
    if (code === DOLLAR && startsName(text, start + 1)) {
      this.end = nameEnd(text, start + 1);
      return 'hole';
    }
    this.end = this.match(WRONGLY_QUOTED, start);
    if (this.end > start) {
      this.malformed = true;
      return 'string';
    }
    this.end = this.match(COMPOUND, start);
    const word = this.word;
    return word === '·' ? ',' : (PUNCTUATION.find((mark) => mark === word) ?? 'stray');
  }

  private scanWord(start: number): TokenKind {
    const text = this.text;
    const end = (this.end = nameEnd(text, start));
    const following = end < text.length ? text.charCodeAt(end) : 0;
    if (following === OPEN_BRACKET) return 'label';
    // Either part of a qualified name may be spelled like a keyword.
    if (following === COLON && (startsName(text, end + 1) || /[:*]/.test(text.charAt(end + 1))))
      return 'name';
    return this.keywordAt(start, end - start) ?? 'name';
  }

  private keywordAt(start: number, length: number): Keyword | undefined {
    if (length >= KEYWORDS_BY_LENGTH.length) return undefined;
    const candidates = KEYWORDS_BY_LENGTH[length];
    const first = this.text.charCodeAt(start);
    for (let index = 0; index < candidates.length; index++) {
      const keyword = candidates[index];
      if (keyword.charCodeAt(0) === first && this.text.startsWith(keyword, start)) return keyword;
    }
    return undefined;
  }

  /** A string or regex ends with its line at the latest. */
  private scanQuoted(start: number, mark: number): TokenKind {
    const text = this.text;
    let offset = start + 1;
    let escaped = false;
    this.malformed = true;
    while (this.malformed && offset < text.length) {
      const code = text.charCodeAt(offset);
      if (code === LF || code === CR) break;
      if (code === mark && !escaped) this.malformed = false;
      escaped = code === BACKSLASH && !escaped;
      offset++;
    }
    this.end = offset;
    return mark === QUOTE ? 'string' : 'regex';
  }
}
