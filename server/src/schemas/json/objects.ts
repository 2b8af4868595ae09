// The keywords for objects. Each pattern here takes only objects.
import { jsonString, patternMatches } from '../../engine/atoms/json-datatypes';
import { anyJson, countedObject, isAnyJson, type ObjectParts, objectPattern } from '../../model/json';
import { partsOf, type Pattern } from '../../model/pattern';
import type { Place } from '../../support/source';
import { every, forKeyword, nothing, type Reading, some, tagged } from './reading';
import { data } from './scalars';
import type { Subschema } from './subschema';

export function objectPatterns(reading: Reading): Pattern[] {
  const { schema } = reading;
  // These come first, as they refuse a bad pattern at its place.
  const patterns = patternProperties(reading);
  patterns.unshift(...properties(reading));
  const names = schema.child('propertyNames');
  const keys = names && reading.enter(names).pattern();
  if (names && keys && !isAnyJson(keys))
    patterns.push(
      object(schema, 'propertyNames', {
        patterned: [{ place: names.place, keys, value: anyJson(names.place) }],
      }),
    );
  const [min = 0, max = Infinity] = [schema.count('minProperties'), schema.count('maxProperties')];
  if (min > 0)
    patterns.push(forKeyword(schema, 'minProperties', (place) => countedObject(place, min, Infinity)));
  if (max < Infinity)
    patterns.push(forKeyword(schema, 'maxProperties', (place) => countedObject(place, 0, max)));
  return [...patterns, ...dependencies(reading)];
}

/** Records a keyword for each member too. `required` has the places at which keys are asked for. */
export function object(
  schema: Subschema,
  keyword: string,
  parts: ObjectParts,
  required?: ReadonlyMap<string, Place>,
): Pattern {
  const pattern = forKeyword(schema, keyword, (place) => objectPattern(place, parts));
  const { listed = [], patterned = [] } = parts;
  const isMain = ['properties', 'required', 'additionalProperties'].includes(keyword);
  partsOf(pattern.content).forEach((operand, index) => {
    const each = listed.at(index);
    const requiredAt = each && required?.get(each.key);
    let own = keyword;
    if (isMain && each) own = each.place === requiredAt ? 'required' : 'properties';
    else if (isMain)
      own = index < listed.length + patterned.length ? 'patternProperties' : 'additionalProperties';
    tagged(schema, own, operand, requiredAt);
    if (operand.kind === 'repetition') tagged(schema, own, operand.body);
  });
  return pattern;
}

function open(place: Place): ObjectParts['others'] {
  return { place, value: anyJson(place) };
}

/** The keys that an entry of `patternProperties` is for, with any value. */
export function keysMatching(
  pattern: string,
  entry: Subschema,
): { place: Place; keys: Pattern; value: Pattern } {
  const { place } = entry;
  const keys = tagged(
    entry,
    'patternProperties',
    data(place, () => jsonString({ pattern })),
  );
  return { place, keys, value: anyJson(place) };
}

/** `properties`, `required` and `additionalProperties`. */
function properties(reading: Reading): Pattern[] {
  const { schema } = reading;
  if (schema.value('required')?.kind === 'boolean')
    schema.refuse('required', 'a list of property names, in the schema of the object that has them');
  const [declared, required] = [schema.map('properties'), schema.keys('required')];
  const patterns = [...schema.map('patternProperties')];
  const additional = schema.child('additionalProperties');
  const rest = additional ? reading.enter(additional).pattern() : anyJson(schema.place);
  const isOpen = isAnyJson(rest);
  if (isOpen && declared.size + required.size === 0) return [];

  const listed = Array.from(declared, ([key, each]) => ({
    place: each.place,
    key,
    value: reading.enter(each).pattern(),
    required: required.has(key),
  }));
  for (const [key, place] of required) {
    if (declared.has(key)) continue;
    const isFree = isOpen || !additional || patterns.some(([pattern]) => patternMatches(pattern, key));
    listed.push({
      place,
      key,
      value: isFree ? anyJson(place) : reading.enter(additional).shared(),
      required: true,
    });
  }
  const patterned = isOpen ? [] : patterns.map(([pattern, entry]) => keysMatching(pattern, entry));
  const others = rest.kind === 'none' ? undefined : { place: additional?.place ?? schema.place, value: rest };
  const keyword = !isOpen ? 'additionalProperties' : declared.size > 0 ? 'properties' : 'required';
  return [object(schema, keyword, { listed, patterned, others }, required)];
}

function patternProperties(reading: Reading): Pattern[] {
  const { schema } = reading;
  return [...schema.map('patternProperties')].flatMap(([pattern, entry]) => {
    const member = { ...keysMatching(pattern, entry), value: reading.enter(entry).pattern() };
    if (isAnyJson(member.value)) return [];
    return object(schema, 'patternProperties', { patterned: [member], others: open(entry.place) });
  });
}

/** The open objects with all these keys. */
export function having(schema: Subschema, keyword: string, keys: ReadonlyMap<string, Place>): Pattern {
  const listed = Array.from(keys, ([key, place]) => ({ place, key, value: anyJson(place), required: true }));
  return object(schema, keyword, { listed, others: open(schema.place) }, keys);
}

function dependencies(reading: Reading): Pattern[] {
  const { schema } = reading;
  return ['dependencies', 'dependentRequired', 'dependentSchemas'].flatMap((keyword) =>
    Array.from(schema.map(keyword), ([key, entry]) => {
      const { place, node } = entry;
      const isList = keyword === 'dependentRequired' || (keyword === 'dependencies' && node.kind === 'array');
      const keys = new Map([[key, place], ...(isList ? schema.keys(keyword, node) : [])]);
      const present = having(schema, keyword, keys);
      const listed = [{ place, key, value: tagged(schema, keyword, nothing(place)), required: false }];
      const absent = object(schema, keyword, { listed, others: open(place) });
      return some(schema, keyword, [
        absent,
        isList ? present : every(schema, keyword, [present, reading.enter(entry).pattern()]),
      ]);
    }),
  );
}
