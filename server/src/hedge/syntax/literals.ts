/** The parts of a type that hold no other type: literals, facets and bounds. */
import { LIMITS } from '../../support/limits';
import { atBoundary } from './boundaries';
import { insert, replace, type Cursor } from './cursor';
import { quote } from './messages';
import { recoverCloser, reportExpected, skipPast } from './recovery';
import { isCloser, isRelation } from './tokens';
import type { Facet, Literal } from './tree';

const ESCAPE = /\\(?:u\{([\da-fA-F]+)\}|u([\da-fA-F]{4})|([^]))/gu;
const SIMPLE_ESCAPES: Readonly<Record<string, string | undefined>> = {
  '"': '"',
  '\\': '\\',
  '/': '/',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
};
const LAST_CODE_POINT = 0x10ffff;

function unescapeString(cursor: Cursor, body: string): string {
  if (!body.includes('\\')) return body;
  return body.replace(ESCAPE, (escape, braced?: string, plain?: string, letter?: string, index = 0) => {
    const code = parseInt(braced ?? plain ?? '', 16);
    const meaning = code <= LAST_CODE_POINT ? String.fromCodePoint(code) : SIMPLE_ESCAPES[letter ?? ''];
    if (meaning !== undefined) return meaning;
    const start = cursor.start + 1 + index;
    const range = { start, end: start + escape.length };
    if (braced || letter === 'u') {
      cursor.report(range, 'Write a code point as `\\u00e9` or `\\u{1F600}`, up to `\\u{10FFFF}`.');
    } else {
      cursor.report(
        range,
        `${quote(escape)} is not an escape. Write \`\\\\\` for a backslash.`,
        replace({ start, end: start + 1 }, '\\\\'),
      );
    }
    return escape;
  });
}

function quotedText(cursor: Cursor): string {
  const { word, token } = cursor;
  const mark = word[0];
  if (cursor.malformed && (mark === '"' || mark === '/')) {
    // The brackets at the end of the line most likely belong to the type around the literal.
    let end = word.length;
    while (end > 1 && /[\s\]),;]/.test(word[end - 1])) end--;
    const repairs = mark === '"' ? [insert(token.start + end, mark)] : [];
    cursor.report(
      token,
      `This ${cursor.kind} is not closed. End it with \`${mark}\` on the same line, and write \`\\${mark}\` for one inside it.`,
      ...repairs,
    );
    return word.slice(1);
  }
  const body = word.slice(1, -1);
  if (cursor.malformed) {
    cursor.report(token, 'A string is written between straight double quotes, as in `"text"`.', {
      title: 'Use straight double quotes',
      range: token,
      text: `"${body}"`,
    });
    return body;
  }
  if (mark === '"') return unescapeString(cursor, body);
  return body.replace(/\\[^]/g, (escape) => (escape === '\\/' ? '/' : escape));
}

/** The literal at the cursor, if there is one. Only where an operand starts is a sign part of a number. */
export function parseLiteral(cursor: Cursor): Literal | undefined {
  const { start, kind } = cursor;
  if (kind === '-' || kind === '+') {
    const digits = cursor.peek();
    if (digits.kind !== 'number' || !digits.adjacent) return undefined;
    cursor.next();
  }
  let form: Literal['form'];
  if (kind === 'string' || kind === 'regex') form = kind;
  else if (kind === 'true' || kind === 'false') form = 'boolean';
  else if (cursor.at('number')) form = 'number';
  else return undefined;
  const end = cursor.end;
  const text = form === kind && form !== 'number' ? quotedText(cursor) : cursor.text.slice(start, end);
  cursor.next();
  return { kind: 'literal', start, end, form, text };
}

/** Ends a `(…)` or `{…}` that holds no types, where `expected` could also have come. */
function closeFlat(
  cursor: Cursor,
  opener: number,
  closer: ')' | '}',
  expected: string,
  example: string,
): void {
  if (cursor.accept(closer)) return;
  if (!cursor.error && (isCloser(cursor.kind) || isRelation(cursor.kind) || atBoundary(cursor))) {
    cursor.openers.push(opener);
    recoverCloser(cursor, opener);
    cursor.openers.pop();
  } else {
    reportExpected(cursor, expected, example);
    skipPast(cursor, closer);
  }
}

const FACET_EXAMPLE = 'int(min = 0, max = 9)';

function parseFacet(cursor: Cursor, datatype: string): Facet | undefined {
  const start = cursor.start;
  const named = cursor.at('name') && ['=', ':', '==', 'number', 'string'].includes(cursor.peek().kind);
  const name = named ? cursor.takeName() : undefined;
  if (name && !cursor.accept('=')) {
    const wrongMark = cursor.at(':') || cursor.at('==');
    const repair = wrongMark ? replace(cursor.token, '=') : insert(name.end, ' =');
    cursor.report(cursor.token, `A facet is written with \`=\`, as in \`${FACET_EXAMPLE}\`.`, repair);
    if (wrongMark) cursor.next();
  }
  const value = parseLiteral(cursor);
  if (value) return name ? { start, end: value.end, name, value } : { start, end: value.end, value };
  if (name) {
    reportExpected(cursor, 'a number or a quoted string', FACET_EXAMPLE);
  } else if (cursor.text[cursor.previousStart] === '(') {
    cursor.report(
      cursor.previous,
      `Round brackets after a name hold facets, as in \`${FACET_EXAMPLE}\`. For an element, write ${quote(`${datatype}[…]`)}.`,
    );
  } else {
    reportExpected(cursor, 'a facet', FACET_EXAMPLE);
  }
  return undefined;
}

/** `(min = 0, max = 9)` or `("2024-01-31")`, from its opening bracket. */
export function parseFacets(cursor: Cursor, datatype: string): Facet[] {
  const opener = cursor.start;
  const facets: Facet[] = [];
  do {
    cursor.next();
    const facet = parseFacet(cursor, datatype);
    if (!facet) break;
    facets.push(facet);
  } while (cursor.at(','));
  if (cursor.at('-') && cursor.adjacent)
    reportExpected(cursor, 'quotes around this value', 'date(min = "2024-01-31")');
  closeFlat(cursor, opener, ')', '`,` or `)`', FACET_EXAMPLE);
  return facets;
}

const BOUNDS_EXAMPLE = 'a[]{1,5}';

function parseCount(cursor: Cursor): number | undefined {
  if (!cursor.at('number') || !/^\d+$/.test(cursor.word)) return undefined;
  const count = Number(cursor.word);
  if (count > LIMITS.count) {
    const message = `This count is too large: the limit is ${LIMITS.count}. For no upper bound, write \`{n,}\`.`;
    cursor.reportSlip({ range: cursor.token, message }, 'limit-exceeded');
  }
  cursor.next();
  return Math.min(count, LIMITS.count);
}

/** `{n}`, `{n,}` or `{n,m}`, from just after the brace at `opener`. */
export function parseBounds(cursor: Cursor, opener: number): { min: number; max: number } {
  const min = parseCount(cursor);
  if (min === undefined && cursor.at(',')) {
    cursor.report(
      cursor.token,
      'The lower bound is missing. For "at most 3", write `{0,3}`.',
      insert(cursor.start, '0'),
    );
  } else if (min === undefined && (cursor.at('label') || cursor.at('name') || cursor.at('@'))) {
    cursor.report(
      cursor.previous,
      `Braces hold a count, as in \`${BOUNDS_EXAMPLE}\`. An element's content goes in square brackets: \`a[…]\`.`,
    );
  } else if (min === undefined) {
    reportExpected(cursor, 'a whole number, 0 or more', BOUNDS_EXAMPLE);
  }
  const ranged = cursor.accept(',');
  const max = ranged ? (parseCount(cursor) ?? Infinity) : min;
  if (ranged && max === Infinity)
    closeFlat(cursor, opener, '}', 'a whole number, or `}` for no upper bound', 'a[]{2,}');
  else closeFlat(cursor, opener, '}', ranged ? '`}`' : '`,` or `}`', BOUNDS_EXAMPLE);
  return { min: min ?? 0, max: max ?? Infinity };
}
