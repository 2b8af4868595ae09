import { describe, expect, it } from 'vitest';
import { run } from '../helpers/check';
import { libraryOver } from '../helpers/json-oracle';
import { nearEqualSchemas } from '../helpers/random-json-schemas';
import { seeded } from '../helpers/random-types';

const converted = (schema) => libraryOver({ 's.json': schema })('convert', ['s.json']);

/** Whether the converted text has the values of the schema, or its errors. */
function againstImport(schema, text) {
  const source = `import "s.json" as original\n${text}\nassert Document == original`;
  const { diagnostics, assertions } = run(source, { 's.json': JSON.stringify(schema) });
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  return errors.length > 0 ? errors.map(({ message }) => message).join('\n') : assertions[0].verdict;
}

const string = { type: 'string' };
const closed = (properties, required = []) => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
});

describe('convert of a JSON Schema', () => {
  it.each([
    [
      closed({ id: { type: 'integer', minimum: 1 }, 'a b': string }, ['id']),
      '{id: integer(min = 1), "a b"?: string}',
    ],
    [{ type: 'object', properties: { next: { $ref: '#' } } }, '{next?: Document, ...}'],
    [{ type: 'array', prefixItems: [string], items: { type: 'null' } }, '[(string, null*)?]'],
    [{ oneOf: [string, { type: 'boolean' }] }, 'string | boolean'],
    [{ oneOf: [{ type: 'number' }, { type: 'integer' }] }, 'decimal - integer'],
    [{ not: string }, 'json - string'],
    [{ type: 'number', multipleOf: 0.01 }, 'decimal(fractionDigits = 2)'],
    [{ type: 'integer', minimum: 0.5 }, 'integer & decimal(min = 0.5)'],
    [{ ...string, pattern: '^[a-f]{2,3}/\\d+$' }, '/[a-f]{2,3}\\/[0-9]+/'],
    [{ ...closed({}), patternProperties: { '^x-': string } }, '/x-[\\s\\S]*/: string'],
    [{ type: 'object', minProperties: 1 }, '{...} - {}'],
  ])('writes %j', (schema, expected) => {
    const { text, losses } = converted(schema);
    expect(text).toContain(expected);
    expect(losses).toEqual([]);
    expect(againstImport(schema, text)).toBe('holds');
  });

  it.each([
    'a|^b$',
    '^\\s*\\S+$',
    '^.\\w[^-\\]^]$',
    '^(?!ab)[a-c]+$',
    '^x(?=.*y)[x-z]{2}',
    '\\bcat\\b',
    '^\\p{Lu}\\$\\^',
    '^$',
  ])('translates the pattern %s, for values and for keys', (pattern) => {
    const schema = { pattern, patternProperties: { [pattern]: string } };
    const { text, losses } = converted(schema);
    expect(losses).toEqual([]);
    expect(againstImport(schema, text)).toBe('holds');
  });

  it.each([
    [{ uniqueItems: true }, '`uniqueItems`'],
    [{ multipleOf: 3 }, '`multipleOf` 3'],
    [{ maxProperties: 2 }, '`maxProperties` above 0'],
    [{ pattern: '^\\x01$' }, 'the pattern "^\\\\x01$"'],
  ])('says what it loses of %j', (schema, what) => {
    const { text, losses } = converted(schema);
    expect(losses.map(({ message }) => message)).toEqual([`.hedge cannot express ${what}`]);
    expect(text).toContain(`// Not exact: this file cannot express ${what}`);
  });

  it('is exact on random schemas, unless it says otherwise', { timeout: 600_000 }, () => {
    const { seed, numRuns } = seeded(40);
    const exact = Array.from({ length: numRuns }, (_, i) => nearEqualSchemas(seed + i)[0])
      .map((schema) => ({ schema, ...converted(schema) }))
      .filter(({ losses }) => losses.length === 0);
    expect(exact.length).toBeGreaterThan(numRuns / 4);
    for (const { schema, text } of exact) expect(againstImport(schema, text), text).toBe('holds');
  });
});
