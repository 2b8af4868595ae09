import { describe, expect, it } from 'vitest';
import { classify, contains, subtract } from '../../../server/src/engine/atoms/atom-set';
import { builtinDatatype, FacetError, valuesOf, whyNot } from '../../../server/src/engine/atoms/datatype';
import { areDisjoint, mayBeFew, someAtoms } from '../../../server/src/engine/atoms/enumerate';
import {
  JSON_STRING,
  jsonLiterals,
  jsonNumber,
  jsonString,
  patternMatches,
  plainDecimal,
} from '../../../server/src/engine/atoms/json-datatypes';
import { pick, randomNumbers } from '../../../server/src/engine/atoms/sample';
import { Budget, LimitExceeded } from '../../../server/src/support/budget';

/** `included`, `unknown`, or a value of the first that the second lacks. */
function compare(a, b) {
  const outside = classify(valuesOf(a), [valuesOf(b)], new Budget()).find(
    ({ members }) => members.length === 0,
  );
  if (!outside) return 'included';
  return outside.certain ? outside.atom.text : 'unknown';
}
const matching = (pattern) => jsonString({ pattern });
const multiples = (multipleOf) => jsonNumber({ multipleOf });

describe('patterns of ECMA-262', () => {
  it('match as RegExp does', () => {
    const random = randomNumbers(15);
    const term = (depth) => {
      const roll = random();
      if (depth === 0 || roll < 0.3)
        return pick(['a', 'b', '-', '.', '\\w', '\\s', '[^a]', '^', '$', '\\b', '\\B', 'a*', '\\1'], random);
      const [a, b] = [term(depth - 1), term(depth - 1)];
      if (roll < 0.55) return a + b;
      if (roll < 0.65) return `(${a}|${b})`;
      if (roll < 0.85) return `(${a}${b})${pick(['*', '+', '?', '{2}', '{1,3}', '*?', '{2,}'], random)}`;
      return `(${pick(['?=', '?!', '?<=', '?<!'], random)}${a})${b}`;
    };
    for (let round = 0; round < 400; round++) {
      const pattern = `${term(3)}${term(2)}()`;
      const native = new RegExp(pattern, 'u');
      for (let tries = 0; tries < 20; tries++) {
        const text = Array.from({ length: random() * 6 }, () => pick([...'aab-\né'], random)).join('');
        if (patternMatches(pattern, text) !== native.test(text))
          expect.fail(`${pattern} on ${JSON.stringify(text)}`);
      }
    }
  });

  it.each([
    ['^\\p{Script=Greek}+$', 'αβ', 'ab'],
    ['^\\d$', '7', '٧'],
    ['^\\s$', '\ufeff', '\u0085'],
    ['^.$', '😀', '\u2028'],
    ['^\\_😀+$', '_😀😀', '_'],
    ['^${a}|{b}', '{b}', 'b'],
  ])('read %s', (pattern, good, bad) => {
    expect([patternMatches(pattern, good), patternMatches(pattern, bad)]).toEqual([true, false]);
  });

  it('are compared through lookarounds', () => {
    expect(compare(matching('^((?!ab).)*$'), matching('^(?!.*ab)'))).toBe('included');
    expect(compare(matching('^[a-z-]+(?<!-)$'), matching('[a-z]$'))).toBe('included');
    expect(compare(matching('a'), matching('\\ba'))).toHaveLength(2);
  });

  it('cancel a backreference against itself, and do not guess', () => {
    const twice = '^(a+)-\\1$';
    expect(compare(jsonString({ pattern: twice, minLength: 5 }), matching(twice))).toBe('included');
    expect(compare(matching(twice), matching('^a'))).toBe('included');
    expect(compare(matching(twice), matching('^(a+)-\\1{1}$'))).toBe('unknown');
  });

  it('never hang', () => {
    expect(patternMatches('^(a+)+$', `${'a'.repeat(5000)}b`)).toBe(false);
    expect(() => patternMatches('^(a+)+\\1$', `${'a'.repeat(60)}b`)).toThrow(LimitExceeded);
    expect(() => matching('(a')).toThrow(/unterminated group/);
  });
});

describe('JSON strings', () => {
  it('hold characters that XML lacks', () => {
    expect(compare(JSON_STRING, matching('^[^\\0]*$'))).toBe('\0');
    expect(compare(builtinDatatype('string'), matching('^[^\\0]*$'))).toBe('\0');
    expect(compare(JSON_STRING, builtinDatatype('string'))).toBe('included');
  });

  it('are compared without counting to a large length', () => {
    const sized = (pattern) => jsonString({ pattern, maxLength: 5_000_000 });
    expect(compare(sized('^(ab)+$'), sized('^[ab]*b$'))).toBe('included');
    expect(compare(jsonString({ maxLength: 70_000 }), jsonString({ maxLength: 65_535 }))).toHaveLength(
      65_536,
    );
    expect(whyNot(jsonString({ minLength: 2 }), '😀')).toBe('it is shorter than 2 characters');
  });

  it('are listed when they are literals', () => {
    const names = Array.from({ length: 1000 }, (_, at) => `name${at}`);
    const [all, most] = [names, names.slice(1)].map((texts) => valuesOf(jsonLiterals('string', texts)));
    expect(someAtoms(subtract(all, most), 5, new Budget())).toEqual({
      atoms: [{ space: 'string', text: 'name0' }],
      all: true,
    });
    expect(areDisjoint(all, most, new Budget())).toBe(false);
    expect(areDisjoint(all, valuesOf(matching('^x')), new Budget())).toBe(true);
  });
});

describe('JSON numbers', () => {
  it('are exact', () => {
    expect(['1.50e2', '-0.0', '12E-3', '0e99999'].map(plainDecimal)).toEqual(['150', '0', '0.012', '0']);
    expect(() => plainDecimal('1e1001')).toThrow(FacetError);
    expect(() => multiples('0')).toThrow(FacetError);
    const upTo = (maximum) => jsonNumber({ integer: true, minimum: '0', maximum });
    expect(compare(upTo('9223372036854775808'), upTo('9223372036854775807'))).toBe('9223372036854775808');
    expect(compare(jsonLiterals('decimal', ['1.0', '2e0']), upTo('2'))).toBe('included');
    expect([upTo('2'), upTo(undefined), multiples('7')].map((each) => mayBeFew(valuesOf(each)))).toEqual([
      true,
      false,
      false,
    ]);
  });

  it('are multiples when division says so', () => {
    for (const hundredths of [1, 7, 25, 100, 150, 300, 1000, 2000, 5003]) {
      const datatype = multiples(`${hundredths}e-2`);
      for (let value = -300; value < 10_100; value++) {
        const text = (value / 100).toFixed(2);
        const answers = [contains(valuesOf(datatype), { space: 'decimal', text }), !whyNot(datatype, text)];
        if (answers.includes(value % hundredths !== 0)) expect.fail(`${text} by ${hundredths}`);
      }
    }
  });

  it.each([
    ['6', '1.5', 'included'],
    ['1.5', '6', '3'],
    ['1e6', '64', 'included'],
    ['1048576', '1024', 'included'],
    ['1048576', '65536', 'included'],
    ['65536', '1048576', '65536'],
    ['0.01', '0.1', '0.01'],
  ])('compare multiples of %s with those of %s', (a, b, answer) => {
    expect(compare(multiples(a), multiples(b))).toBe(answer);
  });
});
