// The `<…>` of type parameters and arguments. The scanner leaves `<` and `>` as stray marks, since anywhere else they are slips,
// and it reads `<:` and `!<:` first, so `A<:B` is always a relation.
import { insert, remove, type Cursor } from './cursor';
import { isDeclarationKeyword, isRelation } from './tokens';

export function atAngle(cursor: Cursor, angle: '<' | '>'): boolean {
  return cursor.kind === 'stray' && cursor.word === angle;
}

/** After a name. In `assert A < B` and `assert A<B`, which have no `>`, a relation was meant. */
export function opensArguments(cursor: Cursor): boolean {
  if (!atAngle(cursor, '<') || cursor.firstOnLine) return false;
  if (cursor.adjacent && (!cursor.awaitsRelation || cursor.openers.length > 0)) return true;
  if (cursor.error) return false;
  for (const ahead = cursor.peek(); ahead.kind !== 'end' && !isDeclarationKeyword(ahead.kind); ahead.next()) {
    if (ahead.word === '>') return true;
    if (isRelation(ahead.kind)) return cursor.adjacent;
  }
  return false;
}

/** Whether the current token ends the argument that is being read. A `·` is no comma, and parts nothing. */
export function endsArgument(cursor: Cursor): boolean {
  const { openers, text, kind } = cursor;
  if (atAngle(cursor, '>')) return openers.some((opener) => text[opener] === '<');
  if (openers.length === 0 || text[openers[openers.length - 1]] !== '<') return false;
  return kind === ',' ? cursor.word === ',' : isRelation(kind);
}

/** Passes over the comma after a parameter or an argument, and says whether another follows. */
export function acceptSeparator(cursor: Cursor): boolean {
  if (cursor.word !== ',') return false;
  cursor.next();
  if (!atAngle(cursor, '>')) return true;
  cursor.report(cursor.previous, 'Nothing follows this `,`. Remove it.', remove(cursor.previous, 'the `,`'));
  return false;
}

export function closeAngle(cursor: Cursor, opener: number): void {
  if (atAngle(cursor, '>')) return cursor.next();
  if (cursor.error) return;
  const { previous, source } = cursor;
  const message = `A \`>\` is missing: the \`<\` on line ${source.position(opener).line} is never closed.`;
  cursor.reportSlip({ range: previous, message, opener, repairs: [insert(previous.end, '>')] });
}
