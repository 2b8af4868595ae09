import { describe, expect, it } from 'vitest';
import { library } from './harness';

const text = (value) => (typeof value === 'string' ? value : JSON.stringify(value, null, 1));

async function validated(schema, document, name = 'a.json', spec = 's.json') {
  const files = { [spec.split('#')[0]]: text(schema), [name]: document };
  const [{ verdict, diagnostics }] = (await library.validate([name], { schema: spec, files })).files;
  return [verdict, ...diagnostics.map(({ line, column, message }) => `${line}:${column} ${message}`)];
}

async function breaks(was, now) {
  const files = { 'old.json': text(was), 'new.json': text(now) };
  return (await library.compare('old.json', 'new.json', { files })).breaks;
}

const closed = (properties, required = []) => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
});
const ORDER = closed({ sku: { type: 'string' }, qty: { type: 'integer', minimum: 1 } }, ['sku']);

describe('validate', () => {
  it('gives each fault at its place', async () => {
    expect(await validated(ORDER, '{"qty": 0,\n "skus": "a"}')).toEqual([
      'invalid',
      '1:1 `sku` is required.',
      '1:9 `qty` must be at least 1, but it is `0`.',
      '2:2 `skus` is not allowed. Did you mean `sku`?',
    ]);
  });

  it('reads YAML', async () => {
    expect(await validated(ORDER, 'sku: a\nqty: 1.0\n', 'a.yaml')).toEqual(['valid']);
    expect(await validated(ORDER, 'sku: 7\n', 'a.yaml')).toEqual([
      'invalid',
      '1:6 `sku` must be a string, but it is `7`.',
    ]);
  });

  it('follows the tag of a choice', async () => {
    const shape = (kind, size) => closed({ kind: { const: kind }, [size]: { type: 'number' } }, [size]);
    const schema = { oneOf: [shape('circle', 'radius'), shape('square', 'side')] };
    expect(await validated(schema, '{"kind": "square"}')).toEqual(['invalid', '1:1 `side` is required.']);
    expect((await validated(schema, '{"kind": "oval"}'))[1]).toContain('must be `"circle"` or `"square"`');
  });

  it.each([
    [{ uniqueItems: true }, '[1, 2, 1.0]', 'entries 0 and 2 are equal'],
    [{ dependentRequired: { a: ['b'] } }, '{"a": 1}', '`b` is required when `a` is there'],
    [
      { prefixItems: [{ type: 'null' }, { maxLength: 1 }] },
      '[null, "ab"]',
      'Entry 1 of the document must have at most 1 character',
    ],
    [{ not: { required: ['a', 'b'] } }, '{"a": 1, "b": 2}', 'must not have `a` and `b` together'],
  ])('explains %j', async (schema, document, words) => {
    expect((await validated(schema, document))[1]).toContain(words);
  });

  it('checks against a record', async () => {
    const found = await validated(
      'type T = {tags: [("a" | "b")*]}',
      '{"tags": ["a", "c"]}',
      'a.json',
      't.hedge#T',
    );
    expect(found).toEqual([
      'invalid',
      expect.stringContaining('1:16 Entry 1 of `tags` must be `"a"` or `"b"`'),
    ]);
  });

  it('tells a malformed document from one past a limit', async () => {
    expect((await validated({}, '{"a": 1, "a": 2}'))[0]).toBe('invalid');
    expect((await validated({}, '['.repeat(5000) + ']'.repeat(5000)))[0]).toBe('unknown');
  });
});

describe('breaks', () => {
  it('gives a shared definition once, with both settings', async () => {
    const name = { $ref: '#/$defs/name' };
    const schema = (maxLength) => ({
      ...closed({ a: name, b: name }),
      $defs: { name: { type: 'string', maxLength } },
    });
    expect(await breaks(schema(10), schema(5))).toMatchObject([
      { id: 'text-value:#/$defs/name/maxLength', message: expect.stringContaining('went from 10 to 5') },
    ]);
  });

  it('names all the values that are gone', async () => {
    const [found, ...others] = await breaks(
      closed({ 'a/b': { enum: ['x', 'y', 3] } }),
      closed({ 'a/b': { enum: ['x'] } }),
    );
    expect(others).toEqual([]);
    expect(found.path).toBe('/a~1b');
    expect(found.message).toContain('can no longer be `"y"` or `3`');
    expect(Object.keys(JSON.parse(found.json))).toEqual(['a/b']);
  });

  it('keeps removed properties apart', async () => {
    const found = await breaks(closed({ a: { type: 'null' }, b: { type: 'null' } }), closed({}));
    expect(found.map(({ id }) => id).sort()).toEqual([
      'attribute-not-allowed:#/a',
      'attribute-not-allowed:#/b',
    ]);
  });

  it('explains a property that is added to an open object', async () => {
    expect(await breaks({}, { properties: { qty: { type: 'integer' } } })).toMatchObject([
      { needs: ['undeclared'], message: expect.stringContaining('`--ignore undeclared`') },
    ]);
  });
});
