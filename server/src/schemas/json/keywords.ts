// One subschema to one pattern. A keyword such as `minimum` speaks only of its own kind of value, so:
//
//     {"type": ["integer", "null"], "minimum": 0, "not": N}     is     ((integer & minimum 0) | null) & not N
import { jsonNumber } from '../../engine/atoms/json-datatypes';
import { anyJson, anyOfKind, JSON_KINDS, type JsonKind, not, oneOf } from '../../model/json';
import type { Pattern } from '../../model/pattern';
import { fail } from '../../support/schema-error';
import { suggestion } from '../../support/suggest';
import { code, listOf } from '../../support/wording';
import { arrayPatterns } from './arrays';
import { objectPatterns } from './objects';
import { every, forKeyword, nothing, type Reading, some, tagged } from './reading';
import { data, listedValues, numberPatterns, stringPatterns } from './scalars';
import type { Subschema } from './subschema';
import { unevaluatedPatterns } from './unevaluated';

const TYPES: readonly string[] = [...JSON_KINDS, 'integer'];
const INTEGER = jsonNumber({ integer: true });

export function translate(reading: Reading): Pattern {
  const { schema } = reading;
  const { node } = schema;
  if (node.kind === 'boolean')
    return node.text === 'true'
      ? tagged(schema, '', anyJson(schema.place))
      : tagged(schema, 'false', nothing(schema.place));
  if (node.kind !== 'object') fail('A schema is expected here: an object, `true` or `false`.', node);
  const references = reading
    .targets()
    .map(([keyword, target]) => forKeyword(schema, keyword, (place) => target.shared(place)));
  return every(schema, '', [
    ...byKind(reading),
    ...listedValues(schema),
    ...references,
    ...applicators(reading),
  ]);
}

function typesOf(schema: Subschema): Set<string> | undefined {
  const value = schema.value('type');
  if (!value) return undefined;
  const types = (value.kind === 'array' ? value.entries : [value]).map((entry) => {
    if (entry.kind === 'string' && TYPES.includes(entry.text)) return entry.text;
    const hint =
      entry.kind === 'null'
        ? ' Put `"null"` in quotes.'
        : 'text' in entry
          ? suggestion(entry.text, TYPES)
          : '';
    return fail(`\`type\` must be ${listOf(TYPES.map(code), 'or')}, or a list of these.${hint}`, entry);
  });
  return new Set(schema.flag('nullable') ? [...types, 'null'] : types);
}

function byKind(reading: Reading): Pattern[] {
  const { schema } = reading;
  const types = typesOf(schema);
  const rules: Record<JsonKind, Pattern[]> = {
    string: stringPatterns(schema),
    number: numberPatterns(schema),
    boolean: [],
    null: [],
    object: [...objectPatterns(reading), ...unevaluatedPatterns(reading, 'unevaluatedProperties')],
    array: [...arrayPatterns(reading), ...unevaluatedPatterns(reading, 'unevaluatedItems')],
  };
  if (!types && JSON_KINDS.every((kind) => rules[kind].length === 0)) return [];
  const keyword = types ? 'type' : '';
  const choices = JSON_KINDS.flatMap((kind) => {
    const own = rules[kind];
    if (types && !types.has(kind)) {
      if (kind !== 'number' || !types.has('integer')) return [];
      return every(schema, '', [forKeyword(schema, 'type', (place) => data(place, () => INTEGER)), ...own]);
    }
    // A string or number of the wrong type is refused by `type`, not by a bound.
    const isSaid = own.length > 0 && (!types || kind === 'object' || kind === 'array');
    return every(
      schema,
      '',
      isSaid ? own : [forKeyword(schema, keyword, (place) => anyOfKind(place, kind)), ...own],
    );
  });
  return [some(schema, keyword, choices)];
}

function applicators(reading: Reading): Pattern[] {
  const { schema } = reading;
  const [all, any, one] = ['allOf', 'anyOf', 'oneOf'].map((keyword) => {
    const branches = schema.list(keyword);
    if (branches?.length === 0) schema.refuse(keyword, 'a list of at least one schema');
    return branches?.map((branch) => reading.enter(branch).pattern());
  });
  const patterns = all ?? [];
  if (any) patterns.push(some(schema, 'anyOf', any));
  if (one)
    patterns.push(one.length === 1 ? one[0] : forKeyword(schema, 'oneOf', (place) => oneOf(place, one)));
  const excluded = schema.child('not');
  if (excluded)
    patterns.push(forKeyword(schema, 'not', (place) => not(place, reading.enter(excluded).pattern())));
  return [...patterns, ...conditional(reading)];
}

function conditional(reading: Reading): Pattern[] {
  const { schema } = reading;
  const [test, then, otherwise] = ['if', 'then', 'else'].map((keyword) => schema.child(keyword));
  if (!test || !(then ?? otherwise)) return [];
  const branch = (keyword: string, condition: Pattern, child: Subschema | undefined): Pattern =>
    every(schema, keyword, child ? [condition, reading.enter(child).pattern()] : [condition]);
  const condition = (): Pattern => forKeyword(schema, 'if', (place) => reading.enter(test).shared(place));
  const failed = forKeyword(schema, 'if', (place) => not(place, condition()));
  return [some(schema, 'if', [branch('then', condition(), then), branch('else', failed, otherwise)])];
}
