// The keywords for strings and numbers, and `enum` and `const`.
import type { Datatype } from '../../engine/atoms/datatype';
import { FacetError } from '../../engine/atoms/datatype-model';
import { jsonLiterals, jsonNumber, jsonString } from '../../engine/atoms/json-datatypes';
import { decimalOf, type JsonNode, type JsonScalar } from '../../json/tree';
import { anyOfKind, arrayPattern, objectPattern } from '../../model/json';
import type { Pattern } from '../../model/pattern';
import { fail } from '../../support/schema-error';
import type { Place } from '../../support/source';
import { dialectName, isLikeDraft4 } from './drafts';
import { forKeyword, sequence, some, tagged } from './reading';
import type { Subschema } from './subschema';

const SPACES = { string: 'string', number: 'decimal', boolean: 'boolean' } as const;

export function data(place: Place, make: () => Datatype): Pattern {
  const { source, start, end } = place;
  try {
    return { kind: 'data', datatype: make(), source, start, end };
  } catch (error) {
    if (error instanceof FacetError) fail(error.message, place);
    throw error;
  }
}

function facet(schema: Subschema, keyword: string, make: () => Datatype): Pattern {
  return forKeyword(schema, keyword, (place) => data(place, make));
}

export function stringPatterns(schema: Subschema): Pattern[] {
  const [minLength, maxLength] = [schema.count('minLength'), schema.count('maxLength')];
  const pattern = schema.text('pattern');
  const patterns: Pattern[] = [];
  if (minLength) patterns.push(facet(schema, 'minLength', () => jsonString({ minLength })));
  if (maxLength !== undefined && maxLength < Infinity)
    patterns.push(facet(schema, 'maxLength', () => jsonString({ maxLength })));
  if (pattern !== undefined) patterns.push(facet(schema, 'pattern', () => jsonString({ pattern })));
  return patterns;
}

export function numberPatterns(schema: Subschema): Pattern[] {
  const patterns: Pattern[] = [];
  const add = (keyword: string, meaning = keyword): void => {
    const text = schema.number(keyword);
    if (text !== undefined) patterns.push(facet(schema, keyword, () => jsonNumber({ [meaning]: text })));
  };
  for (const [bound, exclusive] of [
    ['minimum', 'exclusiveMinimum'],
    ['maximum', 'exclusiveMaximum'],
  ]) {
    if (isLikeDraft4(schema.dialect)) {
      add(bound, schema.flag(exclusive) ? exclusive : bound);
      continue;
    }
    if (schema.value(exclusive)?.kind === 'boolean')
      schema.refuse(
        exclusive,
        `a number in ${dialectName(schema.dialect)}. For draft 4, say so in \`$schema\` or with \`--draft 4\``,
      );
    add(bound);
    add(exclusive);
  }
  if (/^(-|[0.]+(e|$))/i.test(schema.number('multipleOf') ?? '')) schema.refuse('multipleOf', 'more than 0');
  add('multipleOf');
  return patterns;
}

export function listedValues(schema: Subschema): Pattern[] {
  const [listed, only] = [schema.value('enum'), schema.value('const')];
  if (listed && listed.kind !== 'array') schema.refuse('enum', 'a list of values');
  const choice = (keyword: string, values: readonly JsonNode[]): Pattern => {
    const place = schema.placeOf(keyword) ?? schema.place;
    const exactly = (node: JsonNode, at: Place = node): Pattern =>
      tagged(schema, keyword, valuePattern(node, at, exactly));
    const scalars = Object.entries(SPACES).flatMap(([kind, space]) => {
      const texts = values.filter((node): node is JsonScalar => node.kind === kind).map(literalOf);
      return texts.length > 0 ? facet(schema, keyword, () => jsonLiterals(space, texts)) : [];
    });
    const others = values.filter(({ kind }) => !(kind in SPACES)).map((node) => exactly(node, place));
    return some(schema, keyword, [...scalars, ...others]);
  };
  return [listed ? choice('enum', listed.entries) : [], only ? choice('const', [only]) : []].flat();
}

function literalOf(node: JsonScalar): string {
  return node.kind === 'number' ? decimalOf(node) : node.text;
}

function valuePattern(node: JsonNode, place: Place, exactly: (part: JsonNode) => Pattern): Pattern {
  if (node.kind === 'array')
    return arrayPattern(
      place,
      sequence(
        place,
        node.entries.map((entry) => exactly(entry)),
      ),
    );
  if (node.kind === 'object') {
    const listed = Array.from(node.members.values(), ({ key, keyPlace, value }) => ({
      place: keyPlace,
      key,
      value: exactly(value),
      required: true,
    }));
    return objectPattern(place, { listed });
  }
  const { kind } = node;
  return kind === 'null'
    ? anyOfKind(place, kind)
    : data(place, () => jsonLiterals(SPACES[kind], [literalOf(node)]));
}
