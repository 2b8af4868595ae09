import { atBoundary, startsBareDefinition } from './boundaries';
import { insert, remove, replace, type Cursor } from './cursor';
import { parseLiteral } from './literals';
import { quote } from './messages';
import { recoverOperand } from './recovery';
import { acceptPrefixColon, parseImported, parseNodeName, withFacets } from './references';
import { isKeyword, isRelation, isWord } from './tokens';
import type { Expression, Name, NodeExpression, NodeName, Wrapper } from './tree';

/** An operand that has been read up to its opening bracket. Leaving the rest to the caller keeps the stack shallow. */
export type Opening = { readonly kind: 'opening'; readonly start: number } & (
  | { readonly of: NodeExpression['kind']; readonly name: NodeName }
  | { readonly of: Wrapper['kind'] | 'array'; readonly name?: undefined }
);

/** A whole operand if it holds no type, or else its part before the opening bracket. */
export function parseOperandHead(cursor: Cursor): Expression | Opening {
  do {
    const { kind, start, end } = cursor;
    switch (kind) {
      case 'name':
        if (cursor.firstOnLine && startsBareDefinition(cursor)) break;
        return named(cursor);
      case 'label':
        return nodeOpening(cursor, 'element', start, parseNodeName(cursor));
      case '(':
        return { kind: 'opening', of: 'group', start };
      case '@':
        return attribute(cursor);
      case 'hole':
        return { kind, start, end, name: cursor.takeName().text.slice(1) };
      case 'none':
      case '∅':
      case 'ε':
        cursor.next();
        return { kind: kind === 'ε' ? 'empty' : 'none', start, end };
      case '[':
        return { kind: 'opening', of: 'array', start };
    }
    const literal = parseLiteral(cursor);
    if (literal?.form === 'number' && /e/i.test(literal.text)) {
      cursor.report(
        literal,
        `A number has no exponent. Write its digits out, or write ${quote(`double("${literal.text}")`)}.`,
      );
    }
    if (literal) return literal;
    if (isKeyword(kind) && !atBoundary(cursor) && !(cursor.awaitsRelation && isRelation(kind))) {
      cursor.report(
        cursor.token,
        `\`${kind}\` is a keyword and cannot name a type. For an element of that name, write \`${kind}[…]\`.`,
      );
      cursor.next();
      return { kind: 'missing', start, end };
    }
  } while (recoverOperand(cursor));
  return cursor.missing();
}

function attribute(cursor: Cursor): Expression | Opening {
  const start = cursor.start;
  cursor.next();
  if (!cursor.adjacent || !(cursor.at('label') || cursor.at('*') || isWord(cursor.kind))) {
    cursor.report(cursor.previous, 'An attribute needs its name directly after `@`, as in `@id[string]`.');
    return { kind: 'missing', ...cursor.previous };
  }
  let name = parseNodeName(cursor);
  if (name.local !== undefined && acceptPrefixColon(cursor)) {
    name = parseNodeName(cursor, { start: name.start, end: name.end, text: name.local });
  }
  if (cursor.at('[')) return nodeOpening(cursor, 'attribute', start, name);
  const range = { start, end: name.end };
  const written = quote(`${cursor.source.slice(range)}[string]`);
  const repairs = cursor.at('=') || cursor.at(':') ? [] : [insert(name.end, '[string]')];
  cursor.report(range, `An attribute needs the type of its value in brackets, as in ${written}.`, ...repairs);
  return { kind: 'attribute', ...range, name, content: cursor.missing() };
}

/** Everything that starts with a name that is not directly before `[`. */
function named(cursor: Cursor): Expression | Opening {
  const name = cursor.takeName();
  const { start, end } = name;
  const following = cursor.kind;
  if (following !== '(' && following !== '[' && following !== ':' && following !== '::') {
    return { kind: 'reference', start, end, name };
  }
  if (following === '[') return nodeOpening(cursor, 'element', start, { start, end, local: name.text });
  if (following === '::') return imported(cursor, name);
  if (following === '(' && cursor.adjacent && (name.text === 'xml' || name.text === 'list')) {
    return { kind: 'opening', of: name.text, start };
  }
  if (!acceptPrefixColon(cursor)) return withFacets(cursor, { kind: 'reference', start, end, name });
  if (cursor.at('label') || cursor.peek().kind === '[')
    return nodeOpening(cursor, 'element', start, parseNodeName(cursor, name));
  const local = cursor.takeName();
  if (local.text === '*') {
    cursor.report(
      local,
      `A wildcard needs its content in brackets, as in ${quote(`${name.text}:*[any]`)}.`,
      insert(local.end, '[any]'),
    );
    return { kind: 'missing', start, end: local.end };
  }
  return withFacets(cursor, { kind: 'reference', start, end: local.end, name: local, prefix: name });
}

function imported(cursor: Cursor, module: Name): Expression | Opening {
  const colons = cursor.token;
  cursor.next();
  if (!cursor.at('label')) return parseImported(cursor, module);
  cursor.report(
    colons,
    'An imported type takes no `[…]`. For an element in a namespace, write one colon.',
    replace(colons, ':'),
  );
  return nodeOpening(cursor, 'element', module.start, parseNodeName(cursor, module));
}

function nodeOpening(cursor: Cursor, of: NodeExpression['kind'], start: number, name: NodeName): Opening {
  if (!cursor.adjacent) {
    const gap = { start: name.end, end: cursor.start };
    const written = quote(`${cursor.text.slice(start, name.end)}[…]`);
    cursor.report(
      name,
      `The \`[\` must follow the name directly. Write ${written}.`,
      remove(gap, 'the space'),
    );
  }
  return { kind: 'opening', of, start, name };
}
