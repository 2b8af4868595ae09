import { cached } from '../../support/collections';
import { LIMITS } from '../../support/limits';
import { type CharSet, charRange, codeOf, otherChars, subtractChars, uniteChars } from './char-set';
import { concat, either, type Language, oneOf, repeat } from './language';
import { escapeChars, propertyChars } from './unicode';

/** The message is a clause that says what is wrong and where. */
export class RegexError extends Error {}

const DOT = otherChars(uniteChars([charRange(0xa), charRange(0xd)]));
const CONTROL_ESCAPES = new Map([
  ['n', 0xa],
  ['r', 0xd],
  ['t', 0x9],
]);
const ESCAPABLE = new Set('\\|.?*+(){}-[]^');
const QUANTIFIERS = new Map<string | undefined, [number, number]>([
  ['?', [0, 1]],
  ['*', [0, Infinity]],
  ['+', [1, Infinity]],
]);

class RegexParser {
  private readonly chars: string[];
  private at = 0;
  private depth = 0;

  constructor(pattern: string) {
    this.chars = [...pattern];
  }

  parse(): Language {
    const language = this.choice();
    if (this.peek() !== undefined) this.fail('this `)` closes no group; write `\\)` for the character');
    return language;
  }

  private fail(problem: string, at = this.at): never {
    throw new RegexError(`at character ${at + 1}, ${problem}`);
  }

  private peek(ahead = 0): string | undefined {
    return this.chars[this.at + ahead];
  }

  private take(char: string): boolean {
    if (this.peek() !== char) return false;
    this.at++;
    return true;
  }

  private takeWhile(pattern: RegExp): string {
    const start = this.at;
    while (pattern.test(this.peek() ?? '')) this.at++;
    return this.chars.slice(start, this.at).join('');
  }

  /** Reads up to and including the bracket that closes the one just taken. */
  private bracketed<T>(closer: string, read: () => T): T {
    const start = this.at - 1;
    if (++this.depth > LIMITS.patternNesting)
      this.fail(`brackets nest more than ${LIMITS.patternNesting} deep`, start);
    const result = read();
    if (!this.take(closer))
      this.fail(`this \`${this.chars[start]}\` is never closed by \`${closer}\``, start);
    this.depth--;
    return result;
  }

  private choice(): Language {
    const branches: Language[] = [];
    do {
      const pieces: Language[] = [];
      while (!['|', ')', undefined].includes(this.peek())) pieces.push(this.quantified(this.atom()));
      branches.push(concat(pieces));
    } while (this.take('|'));
    return either(branches);
  }

  private quantified(body: Language): Language {
    const simple = QUANTIFIERS.get(this.peek());
    if (simple) {
      this.at++;
      return repeat(body, ...simple);
    }
    const start = this.at;
    if (!this.take('{')) return body;
    const min = this.takeWhile(/[0-9]/);
    const max = this.take(',') ? this.takeWhile(/[0-9]/) : min;
    if (min === '' || !this.take('}')) this.fail('a count must look like `{2}`, `{2,}` or `{2,5}`', start);
    if (Math.max(Number(min), Number(max)) > LIMITS.count)
      this.fail(`a count is above ${LIMITS.count}`, start);
    if (max !== '' && Number(max) < Number(min))
      this.fail(`the count runs backwards, from ${min} to ${max}`, start);
    return repeat(body, Number(min), max === '' ? Infinity : Number(max));
  }

  private atom(): Language {
    if (this.take('(')) {
      if (this.peek() === '?') this.fail('XML Schema has no `(?…)` groups; use plain `(…)`');
      return this.bracketed(')', () => this.choice());
    }
    if (this.take('[')) return oneOf(this.charClass());
    if (this.take('.')) return oneOf(DOT);
    const char = this.chars[this.at];
    if ('?*+{'.includes(char))
      this.fail(`\`${char}\` has nothing to repeat; write \`\\${char}\` for the character`);
    if (']}'.includes(char))
      this.fail(`this \`${char}\` closes nothing; write \`\\${char}\` for the character`);
    const item = this.charOrEscape();
    return oneOf(typeof item === 'number' ? charRange(item) : item);
  }

  private charOrEscape(): number | CharSet {
    const start = this.at;
    if (!this.take('\\')) return codeOf(this.chars[this.at++]);
    const char =
      this.peek() ?? this.fail('the last `\\` escapes nothing; write `\\\\` for the character', start);
    this.at++;
    if (ESCAPABLE.has(char)) return codeOf(char);
    if (char !== 'p' && char !== 'P') {
      const hint = /\w/.test(char) ? '' : `; write \`${char}\` without the backslash`;
      return (
        CONTROL_ESCAPES.get(char) ??
        escapeChars(char) ??
        this.fail(`XML Schema has no escape \`\\${char}\`${hint}`, start)
      );
    }
    if (!this.take('{')) this.fail(`\`\\${char}\` needs a name in braces, as in \`\\${char}{Lu}\``, start);
    const name = this.bracketed('}', () => this.takeWhile(/[^}]/));
    const set =
      propertyChars(name) ??
      this.fail(`\`${name}\` is neither a category such as \`Lu\` nor a block such as \`IsGreek\``, start);
    return char === 'p' ? set : otherChars(set);
  }

  private charClass(): CharSet {
    return this.bracketed(']', () => {
      const negated = this.take('^');
      const items: CharSet[] = [];
      const atSubtraction = (): boolean => items.length > 0 && this.peek() === '-' && this.peek(1) === '[';
      while (this.peek() !== undefined && this.peek() !== ']' && !atSubtraction())
        items.push(this.classItem());
      if (items.length === 0 && this.peek() === ']') this.fail('a class needs at least one character');
      const set = negated ? otherChars(uniteChars(items)) : uniteChars(items);
      if (!atSubtraction()) return set;
      this.at += 2;
      return subtractChars(set, this.charClass());
    });
  }

  private classItem(): CharSet {
    const start = this.at;
    if (this.peek() === '[') this.fail('write `\\[` for a bracket inside a class');
    const first = this.charOrEscape();
    if (typeof first !== 'number') return first;
    if (this.peek() !== '-' || ['[', ']', undefined].includes(this.peek(1))) return charRange(first);
    // In `[a--[b]]` the first hyphen is a character and the second subtracts.
    if (this.peek(1) === '-' && this.peek(2) === '[') return charRange(first);
    this.at++;
    const last = this.charOrEscape();
    if (typeof last !== 'number') this.fail('a range must end in a single character', start);
    if (last < first)
      this.fail(`the range \`${this.chars.slice(start, this.at).join('')}\` runs backwards`, start);
    return charRange(first, last);
  }
}

const parsed = new Map<string, Language>();

/** The strings that match a whole regex of XML Schema 1.0. Throws `RegexError`. */
export function regex(pattern: string): Language {
  return cached(parsed, pattern, () => new RegexParser(pattern).parse());
}
