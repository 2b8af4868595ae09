import { describe, expect, it } from 'vitest';
import { libraryOver, outsideValidator } from '../../helpers/json-oracle';

const samplesOf = (name, file, options = {}) =>
  libraryOver({ [name]: file })('sample', [name], { count: 20, ...options }).samples;

const ORDER = {
  type: 'object',
  required: ['id', 'tags'],
  properties: {
    id: { type: 'integer', minimum: 1 },
    tags: { type: 'array', items: { type: 'string' }, minItems: 2, uniqueItems: true },
    state: { enum: ['open', 'paid'] },
    parent: { $ref: '#' },
  },
  patternProperties: { '^x-': { type: 'boolean' } },
};

describe('samples of JSON', () => {
  it('start with a smallest one, are valid, and use the whole schema', async () => {
    const samples = samplesOf('s.json', ORDER);
    const documents = samples.map(({ text }) => JSON.parse(text));
    expect(new Set(samples.map(({ form }) => form))).toEqual(new Set(['json']));
    expect(documents[0]).toEqual({ id: 1, tags: [expect.any(String), expect.any(String)] });
    expect(documents.filter(await outsideValidator(ORDER))).toHaveLength(20);
    const keys = documents.flatMap((each) => Object.keys(each));
    expect(keys).toEqual(expect.arrayContaining(['state', 'parent', expect.stringMatching(/^x-/)]));
  });

  it('follow the seed', () => {
    expect(samplesOf('s.json', ORDER, { seed: 7 })).toEqual(samplesOf('s.json', ORDER, { seed: 7 }));
    expect(samplesOf('s.json', ORDER, { seed: 7 })).not.toEqual(samplesOf('s.json', ORDER, { seed: 8 }));
  });

  it('are JSON for a schema of atoms alone', () => {
    expect(samplesOf('s.json', { const: 'a' })).toEqual([{ form: 'json', text: '"a"' }]);
  });

  it('come from a record type too', () => {
    const samples = samplesOf('t.hedge', 'type T = {a: null, b?: [true?]}');
    expect(samples.map(({ form, text }) => [form, JSON.parse(text)])).toEqual(
      expect.arrayContaining(
        [{ a: null }, { a: null, b: [] }, { a: null, b: [true] }].map((each) => ['json', each]),
      ),
    );
  });
});
