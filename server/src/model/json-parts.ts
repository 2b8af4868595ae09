import { NULL } from '../engine/algebra/json/values';
import { reachable } from '../support/graph';
import type { Place } from '../support/source';
import { ANY_JSON } from './json';
import { isJsonNode } from './json-lowering';
import { partsOf, type Pattern } from './pattern';

/** Whether it is a record, an array, a member, `null`, `json` or a name from a JSON Schema. */
export function isJsonPart(pattern: Pattern): boolean {
  if (pattern.kind === 'element' || pattern.kind === 'attribute') return isJsonNode(pattern);
  if (pattern.kind === 'letter') return pattern.name === NULL.text;
  return pattern.kind === 'reference' && pattern.target.json;
}

/** Whether it lies in the definition of `json`, which no file has. */
export function isBuiltIn({ source }: Place): boolean {
  return source === ANY_JSON.place.source;
}

/** Whether it is some members of an object. That is no type, and has no text of its own. */
export function isMemberList(pattern: Pattern): boolean {
  if (pattern.kind === 'attribute') return pattern.member !== undefined;
  if (pattern.kind === 'repetition') return isMemberList(pattern.body);
  if (pattern.kind === 'sequence') return pattern.operands.every(isMemberList);
  return false;
}

/** The nearest part of JSON that a pattern reaches. Imported schemas are not searched, as each is all JSON or has none. */
export function findJsonPart(pattern: Pattern): Pattern | undefined {
  const next = (part: Pattern): readonly Pattern[] =>
    part.kind !== 'reference' ? partsOf(part) : part.target.imported ? [] : [part.target.body];
  return [...reachable([pattern], next)].find(isJsonPart);
}
