// The keywords for arrays. Each pattern here takes only arrays.
import { anyJson, arrayPattern, distinctEntries, isAnyJson, not, repeated } from '../../model/json';
import type { Pattern } from '../../model/pattern';
import { LIMITS } from '../../support/limits';
import type { Place } from '../../support/source';
import { forKeyword, nothing, type Reading, sequence, tagged } from './reading';
import type { Subschema } from './subschema';

interface Items {
  /** The keyword of the schemas for the first entries. */
  readonly keyword: string;
  readonly first: readonly Subschema[];
  readonly rest?: Subschema;
}

export function itemsOf(schema: Subschema): Items {
  const isList = schema.value('items')?.kind === 'array';
  if (isList && schema.dialect === '2020-12')
    schema.refuse(
      'items',
      'one schema in draft 2020-12, where a list is `prefixItems`. For an earlier draft, say so in `$schema` or with `--draft`',
    );
  const keyword = isList ? 'items' : 'prefixItems';
  const first = schema.list(keyword) ?? [];
  if (first.length > LIMITS.jsonTuple)
    schema.refuse(keyword, `a list of at most ${LIMITS.jsonTuple} schemas`);
  return { keyword, first, rest: schema.child(isList ? 'additionalItems' : 'items') };
}

export function array(schema: Subschema, keyword: string, entries: (place: Place) => Pattern): Pattern {
  return forKeyword(schema, keyword, (place) => arrayPattern(place, tagged(schema, keyword, entries(place))));
}

export function arrayPatterns(reading: Reading): Pattern[] {
  const { schema } = reading;
  const items = itemsOf(schema);
  const rest = items.rest ? reading.enter(items.rest).pattern() : anyJson(schema.place);
  const [min = 0, max = Infinity] = [schema.count('minItems'), schema.count('maxItems')];
  const isTuple = items.first.length > 0;
  const patterns: Pattern[] = [];
  if (isTuple) patterns.push(array(schema, items.keyword, (place) => tuple(reading, items, rest, place)));
  const entry = isTuple ? anyJson(schema.place) : rest;
  if (min > max) patterns.push(forKeyword(schema, 'maxItems', nothing));
  else if (min > 0 || max < Infinity || !isAnyJson(entry)) {
    const keyword = max < Infinity ? 'maxItems' : min > 0 ? 'minItems' : 'items';
    patterns.push(array(schema, keyword, (place) => repeated(place, entry, min, max)));
  }
  if (schema.flag('uniqueItems')) patterns.push(forKeyword(schema, 'uniqueItems', distinctEntries));
  return [...patterns, ...contains(reading)];
}

/** An array may stop anywhere: `(a, (b, rest*)?)?`. */
function tuple(reading: Reading, items: Items, rest: Pattern, place: Place): Pattern {
  let tail = rest.kind === 'none' ? [] : [repeated(items.rest?.place ?? place, rest)];
  for (const each of items.first.toReversed()) {
    const entries = sequence(each.place, [reading.enter(each).pattern(), ...tail]);
    tail = [tagged(reading.schema, items.keyword, repeated(each.place, entries, 0, 1))];
  }
  return tail[0];
}

function contains(reading: Reading): Pattern[] {
  const { schema } = reading;
  const child = schema.child('contains');
  const [min = 1, max = Infinity] = [schema.count('minContains'), schema.count('maxContains')];
  if (!child || (min === 0 && max === Infinity)) return [];
  if (min > max) return [forKeyword(schema, 'maxContains', nothing)];
  const wanted = reading.enter(child);
  const keyword = max < Infinity ? 'maxContains' : min > 1 ? 'minContains' : 'contains';
  const entries = (place: Place): Pattern => {
    if (keyword === 'contains') {
      const any = repeated(place, anyJson(place));
      return sequence(place, [any, wanted.pattern(), any]);
    }
    const others = repeated(place, tagged(schema, keyword, not(place, wanted.shared())));
    return sequence(place, [others, repeated(place, sequence(place, [wanted.shared(), others]), min, max)]);
  };
  return [array(schema, keyword, entries)];
}
