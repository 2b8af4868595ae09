import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Algebra } from '../../../server/src/engine/algebra/algebra';
import { valueOfItem } from '../../../server/src/engine/algebra/json/values';
import { Matcher } from '../../../server/src/engine/decide/matcher';
import { itemOf, readJson } from '../../../server/src/json/tree';
import { Lowering } from '../../../server/src/model/lowering';
import { openDocumentType } from '../../../server/src/project/open-type';
import { formatNotes } from '../../../server/src/schemas/json/format-notes';
import { Budget } from '../../../server/src/support/budget';
import { Source } from '../../../server/src/support/source';
import { localEnvironment } from '../../../server/src/system/environment';
import { SchemaFiles } from '../../../server/src/xml/schema-files';
import { folderWith } from '../../cli/harness';

function open(files, spec = 's.json', options = {}) {
  const written = Object.entries(files).map(([name, content]) => [
    name,
    typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
  ]);
  const folder = folderWith(Object.fromEntries(written));
  const { host } = localEnvironment(folder);
  const catalogs = 'catalog.xml' in files ? [join(folder, 'catalog.xml')] : [];
  return openDocumentType([join(folder, spec)], host, { files: new SchemaFiles(host, catalogs), ...options });
}

function expectSplit({ pattern }, valid, invalid) {
  const lowering = new Lowering(new Algebra(new Budget()), 'located');
  const [term, matcher] = [lowering.term(pattern, false), new Matcher(lowering.automaton)];
  const holds = (value) =>
    matcher.holds(term, valueOfItem(itemOf(readJson(new Source('d.json', JSON.stringify(value))))));
  expect([...valid, ...invalid].filter(holds)).toEqual(valid);
}

const [string, integer] = [{ type: 'string' }, { type: 'integer' }];

describe('keywords', () => {
  it.each([
    ['2020-12', { minimum: 2, maxLength: 1 }, [2, 'a', null, []], [1, 'ab']],
    ['4', { minimum: 2, exclusiveMinimum: true, const: 9 }, [3], [2]],
    ['2020-12', { enum: [1, 'a', { b: [null] }] }, [1, 'a', { b: [null] }], ['1', { b: [] }, {}]],
    [
      '7',
      { required: ['a', 'x1'], patternProperties: { '^x': integer }, additionalProperties: string },
      [{ a: '', x1: 1 }],
      [{ a: 1, x1: 1 }, { a: '', x1: '' }, { a: '' }],
    ],
    [
      '7',
      { dependencies: { a: ['b'], c: { maxProperties: 1 } } },
      [{ a: 1, b: 1 }, { c: 1 }],
      [{ a: 1 }, { c: 1, b: 1 }],
    ],
    [
      '2019-09',
      { dependentRequired: { a: ['b'] }, propertyNames: { maxLength: 1 } },
      [{ b: 1 }],
      [{ a: 1 }, { bb: 1 }],
    ],
    [
      '7',
      { items: [string, integer], additionalItems: false, minItems: 1 },
      [['a'], ['a', 1]],
      [[], [1], ['a', 1, 1]],
    ],
    [
      '2020-12',
      { contains: string, minContains: 2, maxContains: 2, uniqueItems: true },
      [['a', 1, 'b']],
      [['a'], ['a', 'a'], ['a', 'b', 'c']],
    ],
    ['7', { if: string, then: { minLength: 1 }, else: integer }, ['a', 1], ['', null]],
    ['7', { $ref: '#/definitions/a', minimum: 5, definitions: { a: integer } }, [1], ['']],
    ['2019-09', { $ref: '#/$defs/a', minimum: 5, $defs: { a: integer } }, [5], [1]],
    [
      '2020-12',
      { anyOf: [{ properties: { a: string } }, { properties: { b: string } }], unevaluatedProperties: false },
      [{ a: '', b: '' }, 1],
      [{ a: '', b: 1 }, { c: 1 }],
    ],
    [
      '2020-12',
      { prefixItems: [true], contains: string, unevaluatedItems: integer },
      [[null, 'a', 1]],
      [['a', null]],
    ],
  ])('in draft %s: %j', (draft, schema, valid, invalid) => {
    expectSplit(open({ 's.json': schema }, 's.json', { draft }), valid, invalid);
  });

  it.each([
    ['{"type": "strng"}', 10, 'Did you mean `string`'],
    ['{"minItems": -1}', 14, 'a whole number'],
    ['{"items": []}', 11, '`prefixItems`'],
    ['{"exclusiveMinimum": true}', 22, '--draft 4'],
    ['{"properties": {"a": 1}}', 22, 'A schema is expected'],
    ['{"$ref": "#/$defs/a"}', 10, 'names nothing'],
    ['{"$ref": "https://example.org/a"}', 10, 'nothing is ever fetched'],
    ['{"allOf": [{"$ref": "#"}], "unevaluatedItems": false}', 1, 'refers to itself'],
  ])('refuses %s', (text, column, message) => {
    const fault = {
      message: expect.stringContaining(message),
      location: expect.objectContaining({ column }),
    };
    expect(() => open({ 's.json': text })).toThrow(expect.objectContaining(fault));
  });

  it('warns of a keyword that its draft lacks, and passes over an unused definition with a fault', () => {
    const { schema } = open({
      's.json': { ...string, dependencies: {}, $defs: { bad: { type: 1 }, good: {} } },
    });
    expect(schema.warnings().map(({ message }) => message)).toEqual([
      '`dependencies` has no effect, as it is not a keyword of draft 2020-12.',
    ]);
    expect([...schema.types.keys()]).toEqual(['good']);
  });

  it('notes a format that changed, and not one that moved', () => {
    const [before, moved, changed] = [
      { format: 'date' },
      { allOf: [{ format: 'date' }] },
      { format: 'time' },
    ].map((each) => open({ 's.json': each }).schema);
    expect(formatNotes(before, moved)).toEqual([]);
    expect(formatNotes(before, changed)).toEqual([expect.stringContaining('`date` became `time` at `#`')]);
  });
});

describe('references', () => {
  it('follows paths, ids and catalogs, across drafts and encodings', () => {
    const four = { $schema: 'http://json-schema.org/draft-04/schema#', maximum: 5, exclusiveMaximum: true };
    const files = {
      's.json': {
        $id: 'https://example.org/s/s.json',
        allOf: ['urn:even', 'parts/a.yaml', 'https://example.org/s/b', 'https://example.com/c'].map(
          ($ref) => ({ $ref }),
        ),
      },
      'parts/a.yaml': 'type: integer\n$defs:\n  even: {$id: "urn:even", multipleOf: 2}',
      'b.json': { $id: 'https://example.org/s/b', minimum: 1 },
      'copy.json': Buffer.from(`\ufeff${JSON.stringify(four)}`, 'utf16le'),
      'catalog.xml':
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="https://example.com/c" uri="copy.json"/></catalog>',
    };
    expectSplit(open(files), [2, 4], [0, 3, 6, 'a']);
  });

  it('does not take a file for an address that it does not claim', () => {
    expect(() => open({ 's.json': { $ref: 'https://example.org/b.json' }, 'b.json': {} })).toThrow('fetched');
  });

  it('resolves a dynamic reference by the way that led to it', () => {
    const listOf = ($id, entry) => ({
      $id,
      $ref: 'list.json',
      $defs: { entry: { $dynamicAnchor: 'entry', ...entry } },
    });
    const files = {
      's.json': { properties: { a: listOf('a', string), b: listOf('b', integer) } },
      'list.json': { items: { $dynamicRef: '#entry' }, $defs: { entry: { $dynamicAnchor: 'entry' } } },
    };
    expectSplit(open(files), [{ a: [''], b: [1] }], [{ a: [1] }, { b: [''] }]);
  });
});

describe('API descriptions', () => {
  const api = (version) => ({
    'api.yaml': `openapi: ${version}\ninfo: {version: '1'}\ncomponents:\n  schemas:\n    a.b: {type: string, nullable: true}`,
  });

  it('has `nullable` only in OpenAPI 3.0', () => {
    expectSplit(open(api('3.0.3'), 'api.yaml#/components/schemas/a.b'), ['', null], [1]);
    expectSplit(open(api('3.1.0'), 'api.yaml#a.b'), [''], [null]);
  });

  it('refuses what is not a schema, which would accept everything', () => {
    expect(() => open(api('3.1.0'), 'api.yaml')).toThrow('as in `api.yaml#a.b`');
    expect(() => open(api('3.1.0'), 'api.yaml#/info')).toThrow('is not a schema');
  });
});
