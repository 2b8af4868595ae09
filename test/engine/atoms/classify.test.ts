import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  ALL_ATOMS,
  ALL_HOLES,
  ALL_TEXT,
  BLANK_TEXT,
  classify,
  contains,
  EMPTY_TEXT,
  hole,
  intersect,
  letter,
  NO_ATOMS,
  NON_BLANK_TEXT,
  sampleAtom,
  subtract,
  textAtoms,
  textLanguage,
  unite,
} from '../../../server/src/engine/atoms/atom-set';
import {
  listDatatype,
  literalDatatype,
  regexDatatype,
  spellingsAmong,
  spellingsOf,
  unionDatatype,
  valuesOf,
} from '../../../server/src/engine/atoms/datatype';
import { concat, repeat, token, tokenList } from '../../../server/src/engine/atoms/language';
import { Budget, LimitExceeded } from '../../../server/src/support/budget';
import { inclusion, type } from './helpers';

const values = (base, facets?) => valuesOf(type(base, facets));
const texts = (base, facets?) => spellingsOf(type(base, facets));
const pattern = (source) => valuesOf(regexDatatype(source));
const number = (text) => valuesOf(literalDatatype('number', text));
const string = (text) => valuesOf(literalDatatype('string', text));
const classes = (left, tracked = []) => classify(left, tracked, new Budget());

describe('values', () => {
  test.each([
    ['holds', values('int'), values('integer')],
    ['holds', number('3.0'), values('int')],
    ['holds', values('token'), values('string')],
    ['0', values('int'), values('string')],
    ['holds', values('int', { minInclusive: 0, maxInclusive: 2 }), unite(['0', '1', '2'].map(number))],
    ['holds', values('integer', { minExclusive: 0 }), values('positiveInteger')],
    ['0.0001', values('decimal', { minExclusive: 0 }), values('decimal', { minInclusive: 0.001 })],
    ['-128', values('byte'), values('short', { minInclusive: -127 })],
    [
      'holds',
      values('decimal', { totalDigits: 2, fractionDigits: 0 }),
      values('int', { minInclusive: -99, maxInclusive: 99 }),
    ],
    [
      'holds',
      values('boolean'),
      unite(['true', 'false'].map((text) => valuesOf(literalDatatype('boolean', text)))),
    ],
    ['holds', pattern('[a-c]{2}'), values('string', { maxLength: 2 })],
    ['holds', pattern('[ab]*a[ab]{20}'), pattern('(c|[ab]|cd)*a[abc]{20}')],
    ['٠', pattern('\\d+'), pattern('[0-9]+')],
    ['a'.repeat(10240), values('string', { maxLength: 10240 }), values('string', { maxLength: 10239 })],
    ['holds', values('token', { maxLength: 1e9 }), values('string', { maxLength: 2e9 })],
    ['holds', values('date', { minInclusive: '2020-01-01' }), values('date', { minInclusive: '2019-01-01' })],
    [
      '2020-01-01',
      values('date', { minInclusive: '2020-01-01' }),
      values('date', { minExclusive: '2020-01-01' }),
    ],
    ['holds', values('float', { minExclusive: 0 }), values('float', { minInclusive: '1.4E-45' })],
    ['holds', values('duration', { maxInclusive: 'P1M' }), values('duration', { maxExclusive: 'P32D' })],
    ['P1M', values('duration', { maxInclusive: 'P1M' }), values('duration', { maxInclusive: 'P30D' })],
    ['holds', values('QName', { enumeration: ['p:a'] }), values('QName', { enumeration: ['b', 'p:a'] })],
  ])('case %#', (expected, left, right) => expect(inclusion(left, right)).toBe(expected));
});

describe('spellings', () => {
  const bounded = () => listDatatype(type('date', { minInclusive: '2020-01-01' }));
  test.each([
    ['holds', texts('int'), texts('string')],
    ['holds', texts('string'), texts('token')],
    ['0', texts('boolean'), texts('token', { enumeration: ['true', 'false'] })],
    ['0.', texts('decimal', { fractionDigits: 0 }), texts('integer')],
    ['a ', texts('token', { maxLength: 1 }), texts('string', { maxLength: 1 })],
    ['holds', texts('int', { minInclusive: 0 }), texts('double', { minInclusive: 0 })],
    ['holds', texts('float', { minExclusive: 1 }), texts('double', { minInclusive: 1 })],
    ['holds', texts('hexBinary', { length: 2 }), texts('base64Binary', { length: 3 })],
    ['holds', texts('int'), texts(listDatatype(type('decimal')))],
    ['holds', texts(bounded()), texts(bounded())],
    ['holds', texts(bounded()), texts(listDatatype(type('date', { minExclusive: '2019-01-01' })))],
    [
      '2020-12-31',
      texts(bounded(), { minLength: 1 }),
      texts(listDatatype(type('date', { minInclusive: '2021-01-01' }))),
    ],
    [
      'holds',
      texts('decimal', { minInclusive: 0, maxInclusive: 1 }),
      texts('float', { minInclusive: 0, maxInclusive: 1 }),
    ],
    ['a'.repeat(2048), texts('anyURI', { maxLength: 2048 }), texts('token', { maxLength: 2047 })],
    ['holds', texts(bounded(), { maxLength: 2 }), texts(bounded(), { maxLength: 3 })],
    ['holds', texts(bounded()), texts(listDatatype(type('date')))],
    ['0', texts('integer'), texts(unionDatatype([type('positiveInteger'), type('negativeInteger')]))],
    [
      'holds',
      spellingsAmong(type('int'), literalDatatype('number', '0.0')),
      texts('token', { pattern: '[+-]?0+' }),
    ],
    ['holds', ALL_TEXT, unite([BLANK_TEXT, NON_BLANK_TEXT])],
    [' ', BLANK_TEXT, EMPTY_TEXT],
  ])('case %#', (expected, left, right) => expect(inclusion(left, right)).toBe(expected));

  test('a list can be built from tokens', () => {
    const [int, boolean] = ['int', 'boolean'].map((name) => token(textLanguage(texts(name))));
    const list = textAtoms(tokenList(concat([boolean, repeat(int, 2, 2)])));
    expect(classes(list)[0].atom.text).toBe('0 0 0');
    expect(
      ['\ttrue  1\n2 ', 'true 12', '2 1 2'].map((text) => contains(list, { space: 'text', text })),
    ).toEqual([true, false, false]);
  });

  test('what can be neither shown nor ruled out is uncertain', () => {
    const large = texts('double', { pattern: '1E[0-9]' });
    expect(inclusion(large, texts('double', { minInclusive: 0 }))).toBe('unknown');
  });
});

describe('examples', () => {
  test('come from strings, then numbers, and last from fresh letters', () => {
    expect(classes(ALL_ATOMS)[0].atom).toEqual({ space: 'string', text: 'a' });
    expect(classes(ALL_ATOMS, [values('string')])).toEqual([
      { atom: { space: 'decimal', text: '0' }, members: [], certain: true },
    ]);
    const letters = subtract(ALL_ATOMS, unite([values('anySimpleType'), ALL_TEXT, ALL_HOLES]));
    expect(classes(letters, [letter('other')])[0].atom).toEqual({ space: 'letter', text: 'a' });
    expect(classes(intersect(letter('x'), hole('x')))).toEqual([]);
  });

  test('each of many literals is its own class', () => {
    const literals = Array.from({ length: 300 }, (_, index) => string(`v${index}`));
    expect(classes(unite(literals), literals)).toHaveLength(300);
    expect(classes(pattern('v[1-5]?[0-9]'), literals)).toHaveLength(60);
  });

  test('samples are varied members', () => {
    const numbers = fc.sample(fc.noBias(fc.nat(9999)), { seed: 1, numRuns: 5000 });
    const random = () => numbers.pop()! / 10000;
    const set = values('int', { minInclusive: 10 });
    const atoms = Array.from({ length: 20 }, () => sampleAtom(set, random, new Budget())!);
    expect(atoms.every(({ text }) => Number(text) >= 10 && Number(text) < 2 ** 31)).toBe(true);
    expect(new Set(atoms.map(({ text }) => text)).size).toBeGreaterThan(10);
    expect(sampleAtom(NO_ATOMS, random, new Budget())).toBeUndefined();
  });

  test('a search stops at its budget', () => {
    const huge = values('string', { minLength: 1e9 });
    expect(() => classify(huge, [], new Budget({ seconds: 0 }))).toThrow(LimitExceeded);
  });
});

/** Checks that every class is realised, and that the class of each of the atoms includes a reported one. */
function expectClasses(left, tracked, atoms) {
  const found = classes(
    left.set,
    tracked.map(({ set }) => set),
  );
  const membersOf = (atom) => tracked.flatMap((each, index) => (each.has(atom) ? [index] : []));
  const within = (small, big) => small.every((index) => big.includes(index));
  for (const entry of found) {
    expect([entry.certain, left.has(entry.atom), membersOf(entry.atom)]).toEqual([true, true, entry.members]);
    expect(found.filter(({ members }) => within(members, entry.members))).toHaveLength(1);
  }
  const wrong = atoms.filter(
    (atom) =>
      contains(left.set, atom) !== left.has(atom) ||
      (left.has(atom) && !found.some(({ members }) => within(members, membersOf(atom)))),
  );
  expect(wrong).toEqual([]);
}

function combinations(simple) {
  const pair = (combine, join) =>
    fc
      .tuple(simple, simple)
      .map(([a, b]) => ({ set: combine(a.set, b.set), has: (atom) => join(a.has(atom), b.has(atom)) }));
  return fc.oneof(
    simple,
    pair(intersect, (a, b) => a && b),
    pair(subtract, (a, b) => a && !b),
    pair(
      (a, b) => unite([a, b]),
      (a, b) => a || b,
    ),
  );
}

function agreesWithBruteForce(simple, candidates: string[], numRuns: number) {
  const atoms = candidates.map((text) => ({ space: 'text', text }));
  const sets = combinations(simple);
  fc.assert(
    fc.property(sets, fc.array(sets, { maxLength: 3 }), (left, tracked) =>
      expectClasses(left, tracked, atoms),
    ),
    { seed: 7, numRuns },
  );
}

function words(alphabet: string, length: number): string[] {
  return length === 0
    ? ['']
    : ['', ...words(alphabet, length - 1).flatMap((word) => [...alphabet].map((char) => char + word))];
}

describe('classify agrees with brute force', { timeout: 120_000 }, () => {
  const BOUNDS = {
    minInclusive: (a, b) => a >= b,
    minExclusive: (a, b) => a > b,
    maxInclusive: (a, b) => a <= b,
    maxExclusive: (a, b) => a < b,
    enumeration: (a, b) => a === b,
  };
  const facetNames = fc.constantFrom(...Object.keys(BOUNDS));

  test('on patterns, whitespace rules and lists', () => {
    const { source } = fc.letrec((tie) => ({
      source: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom('a', 'b', ' ', '[ab]', '[^a]', '\\t', ''),
        fc
          .tuple(tie('source'), fc.constantFrom('', '', '|'), tie('source'))
          .map((parts) => `(${parts.join('')})`),
        fc
          .tuple(tie('source'), fc.constantFrom('*', '+', '?', '{2}', '{2,3}', '{0,2}'))
          .map(([body, count]) => `(${body})${count}`),
      ),
    }));
    const readings = {
      string: (text) => [text],
      normalizedString: (text) => [text.replace(/[\t\n\r]/g, ' ')],
      token: (text) => [readings.list(text).join(' ')],
      list: (text) => text.split(/[ \t\n\r]/).filter(Boolean),
    };
    const simple = fc.tuple(source, fc.constantFrom(...Object.keys(readings))).map(([written, base]) => {
      const oracle = new RegExp(`^(${written})$`, 'u');
      const set =
        base === 'list'
          ? texts(listDatatype(type('string', { pattern: written })))
          : texts(base, { pattern: written });
      return { set, has: ({ text }) => readings[base](text).every((part) => oracle.test(part)) };
    });
    agreesWithBruteForce(simple, words('ab \t', 4), 300);
  });

  test('on decimals', () => {
    const valid = (text) => /^[+-]?(\d+\.?\d*|\.\d+)$/.test(text.trim());
    const digitsOf = (text) => /^[+-]?0*(\d*)\.?(\d*?)0*$/.exec(text.trim())!.slice(1);
    const bounds = fc
      .tuple(facetNames, fc.constantFrom(0, 1, -1, 0.1, -0.01, 9, 10, -19, 1.9, 101, 90.1))
      .map(([name, bound]) => ({
        set: texts('decimal', { [name]: bound }),
        has: ({ text }) => valid(text) && BOUNDS[name](Number(text), bound),
      }));
    const counts = fc.tuple(fc.boolean(), fc.integer({ min: 1, max: 3 })).map(([total, count]) => ({
      set: texts('decimal', { [total ? 'totalDigits' : 'fractionDigits']: count }),
      has: ({ text }) =>
        valid(text) &&
        digitsOf(text)
          .slice(total ? 0 : 1)
          .join('').length <= count,
    }));
    agreesWithBruteForce(fc.oneof(bounds, counts), words('019.-', 5).filter(valid), 100);
  });

  test('on floats and doubles', () => {
    const pivots = ['0', '1', '0.1', '-0.1', '16777217', '1E38', 'INF', '-INF'];
    const simple = fc
      .tuple(fc.boolean(), facetNames, fc.constantFrom(...pivots))
      .map(([single, name, pivot]) => {
        const set = texts(single ? 'float' : 'double', { [name]: pivot });
        return { set, has: (atom) => contains(set, atom) };
      });
    agreesWithBruteForce(
      simple,
      [...pivots, 'NaN', '1E-50', '-1E-50', '1E39', '0.100000001', '.99999999', '16777216.5', '1E0'],
      12,
    );
  });

  test.each([
    ['date', ['2019-12-31', '2020-01-01', '2020-01-02', '2020-01-03']],
    [
      'dateTime',
      ['2020-01-01T00:00:00', '2020-01-01T14:00:00', '2020-01-01T14:00:00.5', '2019-12-31T10:00:00'],
    ],
    ['time', ['00:00:00', '10:00:00', '14:00:00.5', '23:59:59']],
    ['gYearMonth', ['2019-12', '2020-01', '2020-02']],
    ['gDay', ['---01', '---02', '---31']],
  ])('on %s with time zones', (name, locals) => {
    const all = locals.flatMap((local) =>
      ['', 'Z', '+14:00', '-14:00', '+10:00', '-10:01', '-00:01'].map((zone) => local + zone),
    );
    const simple = fc.tuple(facetNames, fc.constantFrom(...all)).map(([facet, pivot]) => {
      const set = texts(name, { [facet]: pivot });
      return { set, has: (atom) => contains(set, atom) };
    });
    agreesWithBruteForce(simple, all, 30);
  });
});
