// The members of a record, less their types. A `{` opens a record where an operand starts, and a count or a substitution
// after one, so `{a: int}{2}` is two objects.
import { atBoundary } from './boundaries';
import { insert, remove, replace, type Cursor } from './cursor';
import { parseLiteral } from './literals';
import { quote } from './messages';
import { reportExpected } from './recovery';
import { isCloser, isRelation, isWord } from './tokens';
import type { Literal, Member } from './tree';

const EXAMPLE = '{id: int, name?: string}';

interface MemberHead extends Pick<Member, 'start' | 'key' | 'optional'> {
  /** A type follows. */
  readonly typed: boolean;
}

export function endsMembers(cursor: Cursor): boolean {
  return isCloser(cursor.kind) || (!startsMember(cursor) && (isRelation(cursor.kind) || atBoundary(cursor)));
}

/** Only a key stands before `: ` or `?:`, whereas the colon of `p:n` has no space after it. */
function startsMember(cursor: Cursor): boolean {
  if (cursor.at('...')) return true;
  if (!isWord(cursor.kind) && !cursor.at('string') && !cursor.at('regex')) return false;
  const ahead = cursor.peek();
  if (ahead.kind === '?') return ahead.peek().kind === ':';
  return ahead.kind === ':' && !(cursor.at('name') && ahead.peek().adjacent);
}

/** Whether the current token ends the type of the member that is being read. A `·` is no comma, and parts nothing. */
export function endsMember(cursor: Cursor): boolean {
  if (!cursor.inRecord()) return false;
  return cursor.word === ',' || (cursor.at(';') && !atBoundary(cursor)) || startsMember(cursor);
}

/** Passes over the comma after a member, and says whether there is one or should be. */
export function acceptMemberSeparator(cursor: Cursor): boolean {
  if (!endsMember(cursor)) return false;
  const { token, previous } = cursor;
  if (cursor.at(';')) cursor.report(token, 'Members are separated by `,`, not `;`.', replace(token, ','));
  if (cursor.accept(',') || cursor.accept(';')) return true;
  cursor.report(previous, 'A `,` is missing between these members.', insert(previous.end, ','));
  return true;
}

/** A member up to its type. Undefined when none starts here, which has then been reported. */
export function parseMemberHead(cursor: Cursor): MemberHead | undefined {
  const { start } = cursor;
  if (cursor.accept('...')) {
    if (cursor.at('name') && cursor.adjacent)
      cursor.report(
        cursor.token,
        '`...` stands for any other members, and copies none. To join two open records, write `{a: int, ...} & {b: int, ...}`.',
      );
    return { start, optional: false, typed: cursor.accept(':') };
  }
  const key = parseKey(cursor);
  if (!key) return undefined;
  const optional = cursor.accept('?');
  if (optional && key.form === 'regex') {
    const message = 'Members whose keys match a regex are always optional. Remove the `?`.';
    cursor.report(cursor.previous, message, remove(cursor.previous, 'the `?`'));
  }
  if (cursor.at('=')) {
    const message = `A member is written with \`:\`, as in \`${EXAMPLE}\`.`;
    cursor.report(cursor.token, message, replace({ start: cursor.previousEnd, end: cursor.end }, ':'));
  } else if (!cursor.at(':')) {
    reportExpected(cursor, '`:` and a type', EXAMPLE);
  }
  return { start, key, optional, typed: cursor.accept(':') || cursor.accept('=') };
}

function parseKey(cursor: Cursor): Literal | undefined {
  const { token, word } = cursor;
  if (cursor.at('string') || cursor.at('regex')) return parseLiteral(cursor);
  if (cursor.at('hole') || (cursor.at('number') && cursor.peek().kind === ':')) {
    const quoted = `"${word}"`;
    cursor.report(token, `This key needs quotes: ${quote(quoted)}.`, replace(token, quoted));
  } else if (cursor.at('[')) {
    cursor.report(token, 'For members with any key, write `{...: T}`, or `{/regex/: T}` for some keys.');
    return undefined;
  } else if (!isWord(cursor.kind)) {
    reportExpected(cursor, 'the key of a member', EXAMPLE);
    return undefined;
  }
  return { kind: 'literal', form: 'string', ...cursor.takeName() };
}
