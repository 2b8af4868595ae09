import { printParseErrorCode, visit } from 'jsonc-parser';
import { fail } from '../support/schema-error';
import type { Place, Source } from '../support/source';
import { code, excerpt } from '../support/wording';
import { addMember, checkCount, checkNesting, type JsonMember, type JsonNode } from './nodes';

const FAULTS: Readonly<Record<string, string>> = {
  InvalidNumberFormat: 'this number is malformed',
  PropertyNameExpected: 'a key in double quotes is expected here',
  ValueExpected: 'a value is expected here',
  ColonExpected: 'a `:` is expected here',
  CommaExpected: 'a `,` is expected before this',
  CloseBraceExpected: 'a `}` is missing',
  CloseBracketExpected: 'a `]` is missing',
  EndOfFileExpected: 'the file goes on after its one value',
  UnexpectedEndOfComment: 'this comment is not closed',
  UnexpectedEndOfString: 'this string is not closed on its line',
  UnexpectedEndOfNumber: 'this number lacks its last digits',
  InvalidUnicode: 'a `\\u` in this string needs four hexadecimal digits',
  InvalidEscapeCharacter: 'this string has an unknown escape. Write a backslash as `\\\\`',
  InvalidCharacter: 'this string has a control character, which needs an escape such as `\\t`',
};

interface Open {
  readonly start: number;
  readonly parts: Map<string, JsonMember> | JsonNode[];
  key?: Omit<JsonMember, 'value'>;
}

/** JSON, with comments. */
export function readJsonText(source: Source): JsonNode {
  const top: JsonNode[] = [];
  const open: Open[] = [{ start: 0, parts: top }];
  let count = 0;
  const at = (start: number, length: number): Place => ({ source, start, end: start + length });
  const add = (value: JsonNode): void => {
    checkCount(++count, value);
    const { parts, key } = open[open.length - 1];
    if (Array.isArray(parts)) parts.push(value);
    else if (key) addMember(parts, { key: key.key, keyPlace: key.keyPlace, value });
  };
  const begin = (start: number, parts: Open['parts']): void => {
    checkNesting(open.length, at(start, 1));
    open.push({ start, parts });
  };
  const close = (offset: number): void => {
    const { start, parts } = open.pop() as Open;
    const end = offset + 1;
    add(
      Array.isArray(parts)
        ? { kind: 'array', source, start, end, entries: parts }
        : { kind: 'object', source, start, end, members: parts },
    );
  };
  // An editor's buffer may still have its byte order mark.
  visit(source.text.replace(/^\ufeff/, ' '), {
    onObjectBegin: (start) => begin(start, new Map()),
    onArrayBegin: (start) => begin(start, []),
    onObjectEnd: close,
    onArrayEnd: close,
    onObjectProperty(key, start, length) {
      open[open.length - 1].key = { key, keyPlace: at(start, length) };
    },
    onLiteralValue(value: unknown, start, length) {
      const end = start + length;
      if (typeof value === 'string') return add({ kind: 'string', source, start, end, text: value });
      const kind = value === null ? 'null' : typeof value === 'number' ? 'number' : 'boolean';
      add({ kind, source, start, end, text: source.text.slice(start, end) });
    },
    onError(error, start, length) {
      const place = at(start, length);
      const isAfterComma =
        /^[\]}]$/.test(source.slice(place)) && source.text.slice(0, start).trimEnd().endsWith(',');
      const fault = isAfterComma
        ? `no \`,\` may come before ${code(source.slice(place))}`
        : (FAULTS[printParseErrorCode(error)] ?? `${code(excerpt(place))} is not expected here`);
      fail(`This is not valid JSON: ${fault}.`, place);
    },
  });
  return top[0];
}
