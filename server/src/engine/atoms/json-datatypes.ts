// JSON's strings, numbers and booleans as datatypes. A number is a `decimal`, so 1.0 and 1e0 are the integer 1.
import { cached } from '../../support/collections';
import { type AtomSet, jsonStringsIn } from './atom-set';
import { builtinDatatype } from './datatype';
import {
  type Constraint,
  constraint,
  type Datatype,
  type Facet,
  FacetError,
  type JsonNumberRules,
  type JsonOrigin,
  type JsonStringRules,
  quoted,
} from './datatype-model';
import { exactOf, spellExact } from './decimal';
import { ecmaPattern } from './ecma/pattern';
import { counted, derive } from './facets';
import { either, literal } from './language';
import { matches } from './matcher';
import { multiplesOf } from './multiples';
import { CHARACTERS } from './primitive';
import { valuesOf } from './spellings';

export const JSON_STRING: Datatype = { ...(builtinDatatype('string') as Datatype), json: { kind: 'string' } };
export const JSON_NUMBER = builtinDatatype('decimal') as Datatype;
export const JSON_BOOLEAN = builtinDatatype('boolean') as Datatype;

/** Every key that an object can have. */
export function allKeys(): AtomSet {
  return valuesOf(JSON_STRING);
}

export function stringAtoms(texts: readonly string[]): AtomSet {
  return jsonStringsIn(either(texts.map(literal)));
}

/** Numbers are written out in full. A double needs 324 places. */
const LARGEST_EXPONENT = 1000;

/** The canonical decimal for a JSON number: `1.50e2` gives `150`. Throws `FacetError`, also for an exponent past ±1000. */
export function plainDecimal(text: string): string {
  const parts = /^(-?\d+(?:\.\d+)?)(?:[eE]([+-]?\d+))?$/.exec(text);
  if (!parts) throw new FacetError(0, 'bad-facet', `${quoted(text)} is not a number.`);
  const { units, places } = exactOf(parts[1]);
  const exponent = units === 0n ? 0 : Number(parts.at(2) ?? 0);
  if (Math.abs(exponent) > LARGEST_EXPONENT)
    throw new FacetError(
      0,
      'bad-facet',
      `The exponent of ${quoted(text)} is past ±${LARGEST_EXPONENT}, the most that hedgecheck reads.`,
    );
  const finer = Math.max(places, exponent);
  return spellExact({ units: units * 10n ** BigInt(finer - places), places: finer - exponent });
}

/** Whether an ECMA-262 pattern matches somewhere in the text. Throws `FacetError` for a bad pattern. */
export function patternMatches(pattern: string, text: string): boolean {
  return matches(ecmaPattern(pattern), text);
}

const datatypes = new Map<string, Datatype>();

function made(base: Datatype, json: JsonOrigin, make: () => Datatype): Datatype {
  return cached(datatypes, `${base.space} ${JSON.stringify(json)}`, () => ({ ...make(), json }));
}

function constrained(datatype: Datatype, more: readonly Constraint[]): Datatype {
  return { ...datatype, constraints: [...datatype.constraints, ...more] };
}

/** Throws `FacetError`. */
export function jsonString({ minLength, maxLength, pattern }: JsonStringRules): Datatype {
  if (!minLength && maxLength === undefined && pattern === undefined) return JSON_STRING;
  return made(JSON_STRING, { kind: 'string', minLength, maxLength, pattern }, () => {
    const facets: Facet[] = [];
    for (const [name, count] of Object.entries({ minLength, maxLength })) {
      if (count === undefined) continue;
      if (count < 0 || Math.floor(count) !== count)
        throw new FacetError(0, 'bad-facet', `\`${name}\` must be a whole number that is not negative.`);
      facets.push({ name, value: String(count) });
    }
    const [min, max] = [minLength ?? 0, maxLength ?? Infinity];
    const length = constraint(
      () => CHARACTERS.between(min, max),
      (text) =>
        [...text].length < min
          ? `it is shorter than ${counted(min, 'character')}`
          : `it is longer than ${counted(max, 'character')}`,
    );
    const sized = constrained({ ...derive(JSON_STRING, []), facets }, [length]);
    if (pattern === undefined) return sized;
    const language = ecmaPattern(pattern);
    return constrained(sized, [
      constraint(
        () => language,
        () => `it does not match the pattern ${quoted(pattern)}`,
      ),
    ]);
  });
}

/** Throws `FacetError`. */
export function jsonNumber(rules: JsonNumberRules): Datatype {
  const { integer, minimum, exclusiveMinimum, maximum, exclusiveMaximum, multipleOf } = rules;
  const json = {
    kind: 'number',
    integer,
    minimum,
    exclusiveMinimum,
    maximum,
    exclusiveMaximum,
    multipleOf,
  } as const;
  return made(JSON_NUMBER, json, () => {
    const facets = Object.entries({
      fractionDigits: integer ? '0' : undefined,
      minInclusive: minimum,
      minExclusive: exclusiveMinimum,
      maxInclusive: maximum,
      maxExclusive: exclusiveMaximum,
    }).flatMap(([name, text]) => (text === undefined ? [] : [{ name, value: plainDecimal(text) }]));
    const bounded = derive(JSON_NUMBER, facets);
    if (multipleOf === undefined) return bounded;
    const divisor = plainDecimal(multipleOf);
    if (exactOf(divisor).units <= 0n)
      throw new FacetError(0, 'bad-facet', '`multipleOf` must be greater than 0.');
    return constrained(bounded, [
      constraint(
        () => multiplesOf(divisor),
        () => `it is not a multiple of ${multipleOf}`,
      ),
    ]);
  });
}

/** Just these values. Numbers are written as in JSON, and strings without quotes or escapes. Throws `FacetError`. */
export function jsonLiterals(space: 'string' | 'decimal' | 'boolean', texts: readonly string[]): Datatype {
  const base = { string: JSON_STRING, decimal: JSON_NUMBER, boolean: JSON_BOOLEAN }[space];
  return made(base, { kind: 'literals', texts }, () => {
    const values = space === 'decimal' ? texts.map(plainDecimal) : texts;
    const listed = derive(
      base,
      values.map((value) => ({ name: 'enumeration', value })),
    );
    return values.length > 0
      ? listed
      : constrained(listed, [
          constraint(
            () => either([]),
            () => 'no value is allowed',
          ),
        ]);
  });
}
