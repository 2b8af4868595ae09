import { allOf, anyJson, anyOf, isAnyJson } from '../../model/json';
import { recordKeyword } from '../../model/json-keywords';
import type { Pattern } from '../../model/pattern';
import type { Place } from '../../support/source';
import type { Subschema } from './subschema';

/** A subschema in one dynamic scope, as the translation of its keywords sees it. */
export interface Reading {
  readonly schema: Subschema;
  /** A subschema of this one, or the target of one of its references. */
  enter(schema: Subschema): Reading;
  /** What `$ref`, `$dynamicRef` and `$recursiveRef` name. */
  targets(): (readonly [keyword: string, target: Reading])[];
  pattern(): Pattern;
  /** The same values through a definition, for a pattern that is needed more than once. */
  shared(place?: Place): Pattern;
}

/** Makes the pattern for a keyword, at its place. With the empty keyword it is for the whole subschema. */
export function forKeyword<P extends Pattern>(
  schema: Subschema,
  keyword: string,
  make: (place: Place) => P,
): P {
  return tagged(schema, keyword, make(schema.placeOf(keyword) ?? schema.place));
}

export function tagged<P extends Pattern>(
  schema: Subschema,
  keyword: string,
  pattern: P,
  requiredAt?: Place,
): P {
  const placeOf = (other: string): Place | undefined => schema.placeOf(other);
  recordKeyword(pattern, { keyword, pointer: schema.pointer, requiredAt, placeOf });
  return pattern;
}

export function nothing({ source, start, end }: Place): Pattern {
  return { kind: 'none', source, start, end };
}

export function sequence({ source, start, end }: Place, operands: readonly Pattern[]): Pattern {
  if (operands.length === 0) return { kind: 'empty', source, start, end };
  return operands.length === 1 ? operands[0] : { kind: 'sequence', operands, source, start, end };
}

export function every(schema: Subschema, keyword: string, patterns: readonly Pattern[]): Pattern {
  const operands = patterns.filter((pattern) => !isAnyJson(pattern));
  if (operands.length === 1) return operands[0];
  return forKeyword(schema, keyword, (place) =>
    operands.length === 0 ? anyJson(place) : allOf(place, operands),
  );
}

export function some(schema: Subschema, keyword: string, operands: readonly Pattern[]): Pattern {
  if (operands.length === 1) return operands[0];
  return forKeyword(schema, keyword, (place) =>
    operands.length === 0 ? nothing(place) : anyOf(place, operands),
  );
}
