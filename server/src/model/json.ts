// The patterns for JSON, which `.hedge` records and JSON Schemas share. `engine/algebra/json/values.ts` has the encoding.
import { NULL } from '../engine/algebra/json/values';
import { ARRAY, keyName, NameClass, OBJECT, REPEATING_ARRAY } from '../engine/algebra/names';
import { JSON_BOOLEAN, JSON_NUMBER, JSON_STRING } from '../engine/atoms/json-datatypes';
import { type Place, Source } from '../support/source';
import { Definition } from './definition';
import type { MemberTraits, NodePattern, Pattern } from './pattern';

export const JSON_KINDS = ['string', 'number', 'boolean', 'null', 'object', 'array'] as const;

export type JsonKind = (typeof JSON_KINDS)[number];

const OBJECTS = NameClass.of(OBJECT);
const ARRAYS = NameClass.ofAll([ARRAY, REPEATING_ARRAY]);
const BUILT_IN: Place = { source: new Source('json', 'json'), start: 0, end: 4 };

/** Every JSON value. */
export const ANY_JSON: Definition = new Definition({
  name: 'json',
  place: BUILT_IN,
  extent: BUILT_IN,
  imported: true,
  json: true,
  body: () =>
    anyOf(
      BUILT_IN,
      JSON_KINDS.map((kind) => anyOfKind(BUILT_IN, kind)),
    ),
});

function at({ source, start, end }: Place): Place {
  return { source, start, end };
}

export function anyJson(place: Place): Pattern {
  return { ...at(place), kind: 'reference', target: ANY_JSON };
}

export function isAnyJson(pattern: Pattern): boolean {
  return pattern.kind === 'reference' && pattern.target === ANY_JSON;
}

export function anyOfKind(place: Place, kind: JsonKind): Pattern {
  if (kind === 'null') return { ...at(place), kind: 'letter', name: NULL.text };
  if (kind === 'object') return objectPattern(place, { others: { place, value: anyJson(place) } });
  if (kind === 'array') return arrayPattern(place, repeated(place, anyJson(place)));
  const datatype = { string: JSON_STRING, number: JSON_NUMBER, boolean: JSON_BOOLEAN }[kind];
  return { ...at(place), kind: 'data', datatype };
}

export function repeated(place: Place, body: Pattern, min = 0, max = Infinity): Pattern {
  return { ...at(place), kind: 'repetition', body, min, max };
}

export interface ObjectParts {
  /** Each key once. */
  readonly listed?: readonly { place: Place; key: string; value: Pattern; required: boolean }[];
  /** For keys that are not listed and are strings of `keys`. A member has to fit just one of these. */
  readonly patterned?: readonly { place: Place; keys: Pattern; value: Pattern }[];
  /** For the remaining keys. Without it there are none, and with `anyJson` the object is open. */
  readonly others?: { place: Place; value: Pattern };
}

/** Its content is a sequence of members: each alone, optional or starred. */
export function objectPattern(
  place: Place,
  { listed = [], patterned = [], others }: ObjectParts,
): NodePattern {
  const unlisted = NameClass.ANY.subtract(NameClass.ofAll(listed.map(({ key }) => keyName(key))));
  const operands = listed.map((each) => {
    const one = member(each.place, NameClass.of(keyName(each.key)), each.value);
    return each.required ? one : repeated(each.place, one, 0, 1);
  });
  for (const each of patterned)
    operands.push(repeated(each.place, member(each.place, unlisted, each.value, { keys: each.keys })));
  if (others) {
    const strings = [anyOfKind(others.place, 'string'), ...patterned.map(({ keys }) => keys)];
    const keys: Pattern | undefined =
      patterned.length > 0 ? { ...at(others.place), kind: 'difference', operands: strings } : undefined;
    const traits = { keys, isRest: true, isOpen: isAnyJson(others.value) };
    operands.push(repeated(others.place, member(others.place, unlisted, others.value, traits)));
  }
  return {
    ...at(place),
    kind: 'element',
    names: OBJECTS,
    content: { ...at(place), kind: 'sequence', operands },
  };
}

/** The objects with so many members. */
export function countedObject(place: Place, min: number, max: number): NodePattern {
  const any = member(place, NameClass.ANY, anyJson(place), { isRest: true, isOpen: true });
  return { ...at(place), kind: 'element', names: OBJECTS, content: repeated(place, any, min, max) };
}

function member(place: Place, names: NameClass, content: Pattern, traits: MemberTraits = {}): Pattern {
  return { ...at(place), kind: 'attribute', names, content, member: traits };
}

export function arrayPattern(place: Place, entries: Pattern): NodePattern {
  return { ...at(place), kind: 'element', names: ARRAYS, content: entries };
}

/** The arrays without two equal entries. One that is too short for that may bear either name. */
export function distinctEntries(place: Place): Pattern {
  const named = (name: string, most: number): Pattern => ({
    ...arrayPattern(place, repeated(place, anyJson(place), 0, most)),
    names: NameClass.of(name),
  });
  return anyOf(place, [named(ARRAY, Infinity), named(REPEATING_ARRAY, 1)]);
}

export function isDistinctEntries(pattern: Pattern): boolean {
  const [first] = pattern.kind === 'union' ? pattern.operands : [];
  return first?.kind === 'element' && first.names.single === ARRAY;
}

// The operands of the next four must be sets of JSON values.

export function anyOf(place: Place, operands: readonly Pattern[]): Pattern {
  return { ...at(place), kind: 'union', operands, ofJson: true };
}

export function oneOf(place: Place, operands: readonly Pattern[]): Pattern {
  return { ...at(place), kind: 'union', operands, ofJson: true, exclusive: true };
}

/** It needs at least one operand. */
export function allOf(place: Place, operands: readonly Pattern[]): Pattern {
  return { ...at(place), kind: 'intersection', operands, ofJson: true };
}

export function not(place: Place, excluded: Pattern): Pattern {
  return { ...at(place), kind: 'difference', operands: [anyJson(place), excluded], ofJson: true };
}
