/** Where declarations begin in text that has mistakes. No guess changes how correct text is read. */
import type { Cursor } from './cursor';
import type { Scanner } from './scanner';
import {
  DECLARATION_KEYWORDS,
  isCloser,
  isDeclarationKeyword,
  isRelation,
  startsOperand,
  type DeclarationKeyword,
  type TokenKind,
} from './tokens';

/** Whether one added, dropped, changed or swapped letter turns `word` into `keyword`. */
export function resembles(word: string, keyword: string): boolean {
  const lower = word.toLowerCase();
  let same = 0;
  while (same < keyword.length && lower[same] === keyword[same]) same++;
  const [left, right] = [lower.slice(same), keyword.slice(same)];
  return (
    left.slice(1) === right ||
    left === right.slice(1) ||
    left.slice(1) === right.slice(1) ||
    left === right.charAt(1) + right.charAt(0) + right.slice(2)
  );
}

/** The keyword that the current name stands in for, as in `tpye A = …` or `let A = …`. */
export function misspelledKeyword(scanner: Scanner): DeclarationKeyword | undefined {
  if (scanner.kind !== 'name') return undefined;
  const second = scanner.peek();
  if (second.firstOnLine || !(startsOperand(second.kind) || second.kind === 'deterministic'))
    return undefined;
  const word = scanner.word;
  const similar = DECLARATION_KEYWORDS.find((keyword) => resembles(word, keyword));
  return similar ?? (second.kind === 'name' && second.peek().kind === '=' ? 'type' : undefined);
}

export function misspellsDeterministic(scanner: Scanner): boolean {
  if (scanner.kind !== 'name' || !resembles(scanner.word, 'deterministic')) return false;
  const { kind, firstOnLine } = scanner.peek();
  return !firstOnLine && (kind === 'name' || kind === 'label');
}

/** The keyword that was left out before the current token, as in `A = …` or `A <: B`. */
export function omittedKeyword(scanner: Scanner): DeclarationKeyword | undefined {
  if (scanner.kind === 'deterministic') return 'assert';
  if (!startsOperand(scanner.kind)) return undefined;
  const ahead = scanner.peek();
  if (scanner.kind === 'name' && ahead.kind === '=') return 'type';
  for (; !ahead.firstOnLine && ahead.kind !== 'end' && !isDeclarationKeyword(ahead.kind); ahead.next()) {
    if (isRelation(ahead.kind)) return 'assert';
  }
  return undefined;
}

/** Tells the keyword of a declaration from one misused as a name, as in `a[type, b]`. */
function keywordStartsDeclaration(scanner: Scanner): boolean {
  const { kind, firstOnLine } = scanner.peek();
  if (kind === ':' || kind === '?') return false;
  if (scanner.firstOnLine) return firstOnLine || !(kind === ',' || isCloser(kind));
  return !firstOnLine && (startsOperand(kind) || kind === 'deterministic' || kind === '=');
}

/** `A = …` in the first column is a definition without its keyword, even while the one above is unfinished. */
export function startsBareDefinition(cursor: Cursor): boolean {
  return cursor.atMargin() && cursor.kind === 'name' && cursor.peek().kind === '=';
}

/** Whether the current token cannot belong to the declaration being read. */
export function atBoundary(cursor: Cursor): boolean {
  if (cursor.kind === 'end') return true;
  if (isDeclarationKeyword(cursor.kind)) return keywordStartsDeclaration(cursor);
  if (cursor.kind === ';') {
    const ahead = cursor.peek();
    return cursor.openers.length === 0 || ahead.kind === 'end' || isDeclarationKeyword(ahead.kind);
  }
  if (!cursor.firstOnLine) return false;
  if (misspelledKeyword(cursor) || startsBareDefinition(cursor)) return true;
  const omitted = cursor.openers.length === 0 ? omittedKeyword(cursor) : undefined;
  return omitted === 'type' || (omitted === 'assert' && !cursor.awaitsRelation);
}

export function skipToBoundary(cursor: Cursor): void {
  cursor.openers.length = 0;
  while (!atBoundary(cursor)) cursor.next();
}

/** Visits the tokens after the current one, up to the next declaration. */
export function* restOfDeclaration(cursor: Cursor): Generator<TokenKind> {
  for (const ahead = cursor.peek(); ahead.kind !== 'end' && !isDeclarationKeyword(ahead.kind); ahead.next()) {
    if (ahead.firstOnLine && (misspelledKeyword(ahead) || ahead.peek().kind === '=')) return;
    yield ahead.kind;
  }
}
