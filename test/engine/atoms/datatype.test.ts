import { describe, expect, test } from 'vitest';
import { contains } from '../../../server/src/engine/atoms/atom-set';
import {
  BUILTIN_NAMES,
  builtinDatatype,
  listDatatype,
  literalDatatype,
  prefixFor,
  regexDatatype,
  unionDatatype,
  uriFor,
  valuesOf,
  whyNot,
} from '../../../server/src/engine/atoms/datatype';
import { accepts, type } from './helpers';

describe('validation', () => {
  const intOrWord = unionDatatype([type('int'), type('string')]);
  test.each([
    [type('int'), [' +01 ', '-2147483648'], ['', '1.0', '2147483648', '1 2']],
    [
      type('date'),
      ['2024-02-29', '2000-02-29Z', '-0001-01-01+14:00'],
      ['1900-02-29', '0000-01-01', '2024-04-31', '2024-01-01+14:01'],
    ],
    [
      type('dateTime', { enumeration: '2024-01-01T00:00:00Z' }),
      ['2023-12-31T24:00:00Z', '2024-01-01T01:00:00.0+01:00'],
      ['2024-01-01T00:00:00'],
    ],
    [
      type('dateTime', { minExclusive: '2024-01-01T00:00:00Z' }),
      ['2024-01-01T14:00:01'],
      ['2024-01-01T14:00:00'],
    ],
    [type('duration', { maxInclusive: 'P1M' }), ['P27D', 'P0Y1M', '-P1Y'], ['P30D', 'P', 'PT', 'P1DT']],
    [
      type('float', { maxInclusive: 1 }),
      ['1.00000001', '-INF', '1.000000059604644775390625'],
      ['NaN', '1.000000059604644775390626', '+INF'],
    ],
    [type('double', { enumeration: ['NaN', '0'] }), ['NaN', '-0', '1E-999'], ['1E-300']],
    [type('base64Binary', { length: 2 }), ['aGk=', 'a G k ='], ['aGl=', 'aQ==', 'aaaa']],
    [type('hexBinary', { enumeration: '0fb7' }), ['0FB7'], ['0FB', '0FB8']],
    [
      type('anyURI'),
      ['', 'a b', 'http://[::1]:80/é?q#f', 'urn:a:b'],
      ['%', 'a#b#c', ':a', 'a:', '1:a', 'a['],
    ],
    [type('string', { length: 1 }), ['😀', ' '], ['', 'ab']],
    [type('NMTOKENS', { maxLength: 2 }), ['a', ' a\n1 '], ['', 'a b c']],
    [
      type(listDatatype(type('float', { minInclusive: 0 })), { enumeration: '1 2' }),
      ['1.0  2E0'],
      ['1', '2 1'],
    ],
    [type(intOrWord, { enumeration: ['1', 'a'] }), [' 01', 'a'], [' a', '2']],
    [type(intOrWord, { pattern: '.' }), [' 1 ', 'a'], [' a ']],
    [literalDatatype('number', '2.50'), ['+02.5', ' 2.500'], ['2.51', '25']],
    [literalDatatype('string', 'a'), ['a'], [' a']],
    [regexDatatype('[a-z-[aeiou]]\\p{Lu}\\P{IsBasicLatin}'), ['bÉé'], ['aÉé', 'bée']],
    [regexDatatype('^a$|.|[-a][b-]'), ['^a$', '\t', '--'], ['\n', 'aa']],
    [regexDatatype('\\i\\c*\\s\\w'), ['_1 +'], ['1a a', 'a _']],
  ])('case %#', (datatype, good, bad) => {
    expect([...good, ...bad].filter((text) => accepts(datatype, text))).toEqual(good);
    expect([...good, ...bad].filter((text) => whyNot(datatype, text) === undefined)).toEqual(good);
  });

  test('a QName is read in its context, or by the convention', () => {
    const context = (bindings) => ({ namespaceOf: (prefix) => bindings[prefix] });
    const name = type('QName', { enumeration: 'p:a' }, context({ p: 'urn:x' }));
    expect(accepts(name, 'q:a', context({ q: 'urn:x' }))).toBe(true);
    expect(accepts(name, 'a', context({ '': 'urn:x' }))).toBe(true);
    expect(accepts(name, 'p:a', context({ p: 'urn:y' }))).toBe(false);
    expect(accepts(type('QName'), 'p:a', context({}))).toBe(false);
    expect(accepts(name, `${prefixFor('urn:x')}:a`)).toBe(true);
    expect([uriFor(prefixFor('urn:x')), prefixFor(uriFor('p'))]).toEqual(['urn:x', 'p']);
  });

  test('a pattern on a number constrains its canonical spelling', () => {
    const digit = valuesOf(type('int', { pattern: '\\d' }));
    expect(['+07.0', '10'].map((text) => contains(digit, { space: 'decimal', text }))).toEqual([true, false]);
  });

  test('a text that needs more states than the cache holds is still read exactly', () => {
    const datatype = regexDatatype('(ab){20000}');
    expect([20000, 19999].map((count) => accepts(datatype, 'ab'.repeat(count)))).toEqual([true, false]);
  });
});

test('built-ins know their names and roles', () => {
  expect(BUILTIN_NAMES).toHaveLength(45);
  expect(BUILTIN_NAMES.map((name) => builtinDatatype(name)?.name)).toEqual(BUILTIN_NAMES);
  expect(builtinDatatype('constructor')).toBeUndefined();
  expect([type('ID', { length: 3 }), type('IDREFS'), type('NCName')].map(({ role }) => role)).toEqual([
    'ID',
    'IDREFS',
    undefined,
  ]);
});

test.each([
  [type('string', { maxLength: 2 }), 'abc', 'it is longer than 2 characters'],
  [type('date'), '31.1.2024', 'it is not a date such as 2024-01-31'],
  [type('token', { enumeration: ['a', 'b'] }), 'c', 'it is not one of `a`, `b`'],
  [type('byte'), '99999', 'it is greater than 127'],
  [type('duration', { maxInclusive: 'P1M' }), 'P30D', 'it cannot be compared with the bound P1M'],
  [listDatatype(type('int')), '1 x', 'its item `x` does not fit: it is not a whole number such as 42'],
])('whyNot %#', (datatype, text, reason) => expect(whyNot(datatype, text)).toBe(reason));

describe('errors', () => {
  test.each([
    ['int', { maxLength: 3 }, 0, '`maxLength` does not apply to `int`'],
    ['int', { minInclusive: 0.5 }, 0, 'it is not a whole number'],
    [
      'int',
      { minInclusive: 5, maxInclusive: 1 },
      1,
      'No value fits both the lower bound 5 and the upper bound 1.',
    ],
    ['byte', { maxInclusive: 1000 }, 0, 'whose values stop at 127'],
    ['string', { minLength: 3, maxLength: 2 }, 1, '`minLength` 3 contradicts `maxLength` 2.'],
    ['string', { length: -1 }, 0, 'must be a whole number, 0 or more'],
    ['string', { length: [1, 1] }, 1, 'given twice'],
    ['token', { whiteSpace: 'preserve' }, 0, 'must be `collapse` here'],
    ['date', { enumeration: ['2024-01-01', 'soon'] }, 1, 'it is not a date'],
  ])('%s %o', (base, facets, index, message) => {
    expect(() => type(base, facets)).toThrow(
      expect.objectContaining({ index, code: 'bad-facet', message: expect.stringContaining(message) }),
    );
  });

  test.each([
    ['(a', 'at character 1, this `(` is never closed'],
    ['a)', 'at character 2, this `)` closes no group'],
    ['a**', 'nothing to repeat'],
    ['(?:a)', 'no `(?…)` groups'],
    ['a{3,2}', 'runs backwards'],
    ['[z-a]', 'the range `z-a` runs backwards'],
    ['[]', 'at least one character'],
    ['\\b', 'no escape `\\b`'],
    ['\\p{Foo}', '`Foo` is neither'],
    ['('.repeat(5000), 'nest more than'],
  ])('pattern %#', (source, message) => {
    expect(() => regexDatatype(source)).toThrow(
      expect.objectContaining({ code: 'bad-pattern', message: expect.stringContaining(message) }),
    );
  });

  test('a string holds only XML characters', () => {
    expect(() => literalDatatype('string', 'a\u0001')).toThrow('U+0001');
  });
});
