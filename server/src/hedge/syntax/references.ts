/** Plain, prefixed and imported names. */
import type { Cursor } from './cursor';
import { parseFacets } from './literals';
import { reportExpected } from './recovery';
import { isWord } from './tokens';
import type { Expression, Name, NodeName, Reference } from './tree';

/** The local name or `*` at the cursor, joined to the prefix before it. */
export function parseNodeName(cursor: Cursor, prefix?: Name): NodeName {
  const { start, end, word } = cursor;
  cursor.next();
  if (!prefix) return word === '*' ? { start, end } : { start, end, local: word };
  return { start: prefix.start, end, prefix, ...(word !== '*' && { local: word }) };
}

/** Passes over the `:` of `p:n` or `p:*`, if the cursor is on one. */
export function acceptPrefixColon(cursor: Cursor): boolean {
  if (cursor.kind !== ':' || !cursor.adjacent) return false;
  const { kind, adjacent } = cursor.peek();
  return adjacent && (kind === 'label' || kind === '*' || isWord(kind)) && cursor.accept(':');
}

/** After a space, a `(` opens facets only before `name =`. Otherwise it is likelier that a comma is missing. */
export function withFacets(cursor: Cursor, reference: Reference): Reference {
  if (!cursor.at('(') || !(cursor.adjacent || cursor.peek().peek().kind === '=')) return reference;
  const facets = parseFacets(cursor, reference.name.text);
  return { ...reference, end: cursor.previousEnd, facets };
}

/** `m::N` or `m::type(N)`, from just after the `::`. */
export function parseImported(cursor: Cursor, module: Name): Expression {
  const start = module.start;
  const typeOnly = cursor.at('type') && cursor.text[cursor.end] === '(';
  if (typeOnly) {
    cursor.next();
    cursor.next();
  }
  if (!cursor.at('name') && !(isWord(cursor.kind) && !cursor.firstOnLine)) {
    reportExpected(cursor, 'the name of an imported type', 'other::Name');
    return { kind: 'missing', start, end: cursor.previousEnd };
  }
  const name = cursor.takeName();
  if (typeOnly && !cursor.accept(')')) reportExpected(cursor, '`)`', 'other::type(Name)');
  const end = cursor.previousEnd;
  return withFacets(cursor, { kind: 'reference', start, end, name, module, ...(typeOnly && { typeOnly }) });
}
