import type { TextContext } from './atom';
import { ANY_CHAR, either, type Language, NO_STRINGS, repeat, satisfying } from './language';
import type { Bounds, Order, Scale } from './language-node';

/** How a length facet counts. */
export interface Measure {
  readonly unit: string;
  between(min: number, max: number): Language;
}

/**
 * One primitive datatype. Its languages are over spellings whose whitespace rule has been applied. Apart from
 * `lexical` and `canonicalTexts`, they may say anything about a text that is no spelling.
 */
export interface Primitive {
  /** Completes "it is not …". */
  readonly description: string;
  readonly examples: readonly string[];
  readonly lexical: Language;
  readonly canonicalTexts: Language;
  canonical(spelling: string, context?: TextContext): string;
  /** The spellings of the value with this canonical text. */
  equalTo(value: string): Language;
  /** True when a value may have several canonical texts, so that comparing those does not compare values. */
  readonly ambiguous?: boolean;
  /** On an ordered type, the spellings of the values above (1) or below (-1) this one. */
  readonly beyond?: (value: string, side: -1 | 1, inclusive: boolean) => Language;
  readonly measure?: Measure;
}

export const CHARACTERS: Measure = { unit: 'character', between: (min, max) => repeat(ANY_CHAR, min, max) };

export function orderOf<T extends number | bigint | string>(a: T, b: T): Order {
  if (a === b) return 0;
  if (a < b) return -1;
  return a > b ? 1 : undefined;
}

/** A type whose values are compared by computing with them. */
export interface Ordering<Value> {
  readonly name: string;
  readonly scale: Scale;
  /** Undefined when the text is no spelling. */
  parse(text: string, context?: TextContext): Value | undefined;
  compare(a: Value, b: Value): Order;
  bounds(pivot: string, order: Order): Partial<Bounds> & Pick<Bounds, 'upper'>;
}

/** Remembers the last answer, because the facets of a type ask about the same text in turn. */
export function lastRemembered<Value>(parse: (text: string) => Value): (text: string) => Value {
  let last: { text: string; value: Value } | undefined;
  return (text) => (last?.text === text ? last : (last = { text, value: parse(text) })).value;
}

/** The `equalTo` and `beyond` of such a type. */
export function comparisons<Value>(
  ordering: Ordering<Value>,
): Required<Pick<Primitive, 'equalTo' | 'beyond'>> {
  function related(pivot: string, order: Order): Language {
    const fixed = ordering.parse(pivot);
    function holds(text: string, context?: TextContext): boolean {
      const value = ordering.parse(text, context);
      return value !== undefined && fixed !== undefined && ordering.compare(value, fixed) === order;
    }
    let bounds: Bounds | undefined;
    return satisfying({
      key: `${ordering.name} ${order} ${pivot}`,
      comparison: { scale: ordering.scale, pivot, order },
      bounds: () => (bounds ??= { lower: NO_STRINGS, ...ordering.bounds(pivot, order) }),
      holds,
    });
  }
  return {
    equalTo: (value) => related(value, 0),
    beyond: (value, side, inclusive) =>
      either([related(value, side), inclusive ? related(value, 0) : NO_STRINGS]),
  };
}
