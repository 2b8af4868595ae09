import type { Place } from '../support/source';
import type { Pattern } from './pattern';

/** The part of a JSON Schema that a pattern stands for. */
export interface Keyword {
  /** Such as `minimum`. It is empty for a whole subschema, and `false` for the schema `false`. */
  readonly keyword: string;
  /** The JSON Pointer of the subschema that has the keyword, in the pattern's file. */
  readonly pointer: string;
  /** For a member that must be there: its entry in `required`, or in the list of a dependency. */
  readonly requiredAt?: Place;
  /** Where the same subschema has another keyword. One pattern can stand for several, such as `type`, `items` and `minItems`. */
  placeOf?(keyword: string): Place | undefined;
}

const keywords = new WeakMap<Pattern, Keyword>();

export function recordKeyword(pattern: Pattern, keyword: Keyword): void {
  keywords.set(pattern, keyword);
}

/** Nothing for a pattern that does not come from a JSON Schema. */
export function keywordOf(pattern: Pattern): Keyword | undefined {
  return keywords.get(pattern);
}
