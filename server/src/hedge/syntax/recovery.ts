/** Reports a token that does not fit, and moves to where reading can go on. */
import { atBoundary, resembles, restOfDeclaration } from './boundaries';
import { insert, remove, replace, type Cursor } from './cursor';
import { quote, straySlip } from './messages';
import { CLOSERS, isCloser, isOpener, isRelation, startsOperand } from './tokens';
import type { Relation } from './tree';

function reportAbsent(cursor: Cursor, what: string, advice: string): void {
  if (cursor.error) return;
  if (cursor.firstOnLine || atBoundary(cursor)) {
    const last = quote(cursor.source.slice(cursor.previous));
    cursor.report(cursor.previous, `Expected ${what} after ${last}. ${advice}`);
  } else {
    cursor.report(cursor.token, `Expected ${what}, but found ${quote(cursor.word)}. ${advice}`);
  }
}

/** Reports that `what` should come next: at the current token, or at the last one if the line ends there. */
export function reportExpected(cursor: Cursor, what: string, example: string): void {
  reportAbsent(cursor, what, `Write it as in \`${example}\`.`);
}

const FOREIGN_RELATIONS: readonly (readonly [Relation, string])[] = [
  ['<:', '<= < =< <=: ⊆ ⊂ ⊑ ≤ ∈ extends in subtype subset subtypeof'],
  ['==', '= === ≡ equals is'],
  ['!=', '<> ≠ !== ≢'],
  ['!<:', '!< !<= ⊈ ⊄'],
];
const REVERSED_RELATIONS = [':>', '>:', '>', '>=', '⊇', '⊃', '≥'];
const RELATION_MEANINGS =
  '`<:` (is a subtype of), `==`, `disjoint`, or their negations `!<:`, `!=` and `overlaps`';

function meantRelation(word: string): Relation | undefined {
  const foreign = FOREIGN_RELATIONS.find(([, spellings]) => spellings.split(' ').includes(word));
  return foreign?.[0] ?? (['disjoint', 'overlaps'] as const).find((keyword) => resembles(word, keyword));
}

/** The current token should have been a relation. Passes over it if it was meant as one. */
export function recoverRelation(cursor: Cursor): Relation {
  const { word, token } = cursor;
  const meant = meantRelation(word);
  if (meant) {
    cursor.report(token, `${quote(word)} is not a relation. Write \`${meant}\`.`, replace(token, meant));
  } else if (REVERSED_RELATIONS.includes(word)) {
    cursor.report(
      token,
      `${quote(word)} is not a relation. Swap the two sides and write \`<:\`, with the subtype on the left.`,
    );
  } else if (cursor.at('deterministic') && !cursor.firstOnLine) {
    cursor.report(token, '`deterministic` comes before the type, as in `assert deterministic T`.');
  } else {
    reportAbsent(cursor, 'a relation', `Use ${RELATION_MEANINGS}.`);
    if (!cursor.at('stray') && !cursor.at(':')) return '<:';
  }
  cursor.next();
  return meant ?? '<:';
}

function endsLeftSide(cursor: Cursor): boolean {
  if (!cursor.awaitsRelation) return false;
  if (isRelation(cursor.kind)) return true;
  if (cursor.openers.length > 0 || isCloser(cursor.kind)) return false;
  if (cursor.error) return meantRelation(cursor.word) !== undefined;
  for (const kind of restOfDeclaration(cursor)) if (isRelation(kind)) return false;
  return true;
}

function skipUnexpected(cursor: Cursor): void {
  if (!cursor.error) {
    const { token, word, kind } = cursor;
    if (kind === 'stray') cursor.reportSlip(straySlip(cursor));
    else if (isCloser(kind))
      cursor.report(
        token,
        `This ${quote(word)} closes nothing. Remove it, or add its opening bracket.`,
        remove(token, quote(word)),
      );
    else if (isRelation(kind))
      cursor.report(
        token,
        `${quote(word)} can only stand between the two sides of an assertion, as in \`assert A ${word} B\`.`,
      );
    else if (kind === ';')
      cursor.report(token, 'The parts of a sequence are separated by `,`, not `;`.', replace(token, ','));
    else if (kind === '[')
      cursor.report(
        token,
        'A `[` needs an element name directly before it, as in `a[…]`. An array of `T` is written `[T*]`.',
      );
    else if (kind === '...')
      cursor.report(token, '`...` stands for the other members of a record, as in `{id: int, ...}`.');
    else if (kind === ':' || kind === '=')
      cursor.report(
        token,
        `${quote(word)} cannot be used here. Content follows its name in brackets, as in \`name[string]\`, and a record has braces: \`{name: string}\`.`,
      );
    else
      cursor.report(
        token,
        `${quote(word)} cannot follow a type. Expected an operator such as \`,\` or \`|\`.`,
      );
  }
  cursor.next();
}

function reportMissingComma(cursor: Cursor): void {
  if (cursor.error) return;
  const { previous, previousEnd, token } = cursor;
  const last = cursor.source.slice(previous);
  if (cursor.at('(') && (last === 'xml' || last === 'list')) {
    const gap = { start: previousEnd, end: token.start };
    cursor.report(previous, `Write \`${last}(…)\` with no space before the \`(\`.`, remove(gap, 'the space'));
  } else if (cursor.adjacent && /^\d/.test(last) && (cursor.at('name') || cursor.at('label'))) {
    cursor.report({ start: previous.start, end: token.end }, 'A name cannot start with a digit.');
  } else if (last === 'not' && !cursor.firstOnLine) {
    cursor.report(
      previous,
      '`not` is not an operator. To deny an assertion, write `!<:`, `!=` or `overlaps`. For everything but `T`, write `any - T`.',
    );
  } else if (cursor.at('name') && (cursor.word === 'or' || cursor.word === 'and')) {
    const operator = cursor.word === 'or' ? '|' : '&';
    cursor.report(
      token,
      `${quote(cursor.word)} is not an operator. Write \`${operator}\`.`,
      replace(token, operator),
    );
  } else {
    cursor.report(
      cursor.firstOnLine ? previous : token,
      `A \`,\` is missing before ${quote(cursor.word)}. Write \`,\` for "followed by", or \`|\` for "or".`,
      insert(previousEnd, ','),
      insert(previousEnd, ' |'),
    );
  }
}

/** In `/[^/]/` the regex ends inside its character class. */
function reportCutRegex(cursor: Cursor): void {
  const last = cursor.source.slice(cursor.previous);
  if (cursor.adjacent && last[0] === '/' && last.lastIndexOf('[') > last.lastIndexOf(']')) {
    cursor.report(cursor.previous, 'This regex ends at its second `/`. Write `\\/` for a slash inside it.');
  }
}

/** Text at the left margin that continues nothing leaves the complete declaration above it alone. */
function startsUnrelatedLine(cursor: Cursor): boolean {
  if (cursor.openers.length > 0 || !cursor.atMargin()) return false;
  if (cursor.at('stray')) return /^[<#]/.test(cursor.word);
  const ahead = cursor.peek();
  return cursor.at('name') && !ahead.firstOnLine && (ahead.kind === 'name' || cursor.word === 'include');
}

/**
 * After a type stands a token that is neither an operator nor the expected end. Says whether the type ends there,
 * a `,` was left out, or the token has been skipped.
 */
export function recoverOperator(cursor: Cursor): 'end' | 'comma' | 'skipped' {
  if (isCloser(cursor.kind) && cursor.openers.length > 0 && !isExtraCloser(cursor)) return 'end';
  if (atBoundary(cursor) || endsLeftSide(cursor) || startsUnrelatedLine(cursor)) return 'end';
  reportCutRegex(cursor);
  if (!startsOperand(cursor.kind) || (cursor.at('[') && cursor.adjacent)) {
    skipUnexpected(cursor);
    return 'skipped';
  }
  reportMissingComma(cursor);
  return 'comma';
}

/** A type should start at the current token. Says whether one may start after what has been skipped. */
export function recoverOperand(cursor: Cursor): boolean {
  const { previous, token, word } = cursor;
  const last = cursor.source.slice(previous);
  if (cursor.at('stray') || cursor.at('...')) {
    skipUnexpected(cursor);
    return !atBoundary(cursor) && (cursor.at('stray') || startsOperand(cursor.kind));
  }
  if (/^[,|&~]$/.test(last) && word === last) {
    cursor.report(token, `Write a single \`${word}\`.`, remove(token, `the second \`${word}\``));
    cursor.next();
    return true;
  }
  if (/^[,·|&~-]$/.test(last) && (isCloser(cursor.kind) || isRelation(cursor.kind) || atBoundary(cursor))) {
    const empty = last === '|' ? ' For "or nothing", write `| ()`.' : '';
    cursor.report(
      previous,
      `A type is missing after \`${last}\`. Add one, or remove the \`${last}\`.${empty}`,
      remove(previous, `the \`${last}\``),
    );
  } else if (cursor.at('*')) {
    cursor.report(
      token,
      '`*` needs a type before it, as in `a[]*`. For any element write `*[any]`, and for anything at all, `any`.',
    );
  } else {
    reportAbsent(cursor, 'a type', 'Write, for example, `a[]`, `string`, or `()` for nothing.');
  }
  return false;
}

/** How many brackets stay open at the declaration's end, if the current token closes one. */
function unclosedCount(cursor: Cursor): number {
  let open = cursor.openers.length - 1;
  for (const kind of restOfDeclaration(cursor)) open += Number(isOpener(kind)) - Number(isCloser(kind));
  return open;
}

function isExtraCloser(cursor: Cursor): boolean {
  return !cursor.error && !cursor.closesInnermost() && unclosedCount(cursor) < 0;
}

/** The innermost bracket should have been closed at the current token. */
export function recoverCloser(cursor: Cursor, opener: number): void {
  const opening = cursor.text[opener];
  const closer = CLOSERS[opening];
  const { token, word, previous } = cursor;
  if (cursor.error) {
    const outer = cursor.openers.at(-2);
    if (isCloser(cursor.kind) && (outer === undefined || CLOSERS[cursor.text[outer]] !== word)) cursor.next();
  } else if (isCloser(cursor.kind) && unclosedCount(cursor) <= 0) {
    const message = `Expected \`${closer}\` to close the \`${opening}\`, but found \`${word}\`.`;
    cursor.reportSlip({ range: token, message, opener, repairs: [replace(token, closer)] });
    cursor.next();
  } else {
    const message = `A \`${closer}\` is missing: the \`${opening}\` on line ${cursor.source.position(opener).line} is never closed.`;
    const range = isCloser(cursor.kind) && !cursor.firstOnLine ? token : previous;
    cursor.reportSlip({ range, message, opener, repairs: [insert(previous.end, closer)] });
  }
}

/** Passes over the rest of a broken `{…}` or `(…)` that holds no types. */
export function skipPast(cursor: Cursor, closer: ')' | '}'): void {
  let open = 0;
  for (; !atBoundary(cursor) && !isRelation(cursor.kind); cursor.next()) {
    if (isOpener(cursor.kind)) open++;
    else if (isCloser(cursor.kind) && open-- === 0) break;
  }
  cursor.accept(closer);
}
