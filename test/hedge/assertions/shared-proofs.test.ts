import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DecisionCache } from '../../../server/src/hedge/assertions/decision-cache';
import { check, run } from '../../helpers/check';
import { randomType, seeded } from '../../helpers/random-types';

const lines = (count, make) => Array.from({ length: count }, (_, index) => `${make(index)}\n`).join('');
const WARM_UP = lines(4, (index) => `assert w${index}[] <: w${index}[]?`);

test('sharing work between assertions changes no verdict, witness or message', () => {
  const type = randomType({
    leaves: ['()', 'int', '"x"', 'a[]', 'a[@k[int]?]', 'b[string]'],
    operators: [',', '|', '|', '~', '&', '-'],
    elements: ['a', 'b'],
    nested: ['A', 'B', 'C'],
    depth: 2,
  });
  const side = fc.constantFrom('A', 'B', 'C', 'A | B', 'B | C', 'a[A]', 'a[A | C]', 'a[B] | a[C]', 'none');
  const claim = fc
    .tuple(side, fc.constantFrom('<:', '<:', '==', '!<:'), side)
    .map((parts) => parts.join(' '));
  const verdicts = new Set();
  fc.assert(
    fc.property(type, type, type, fc.array(claim, { minLength: 12, maxLength: 12 }), (a, b, c, claims) => {
      const source = `type A = ${a}\ntype B = ${b}\ntype C = ${c}\n${WARM_UP}assert ${claims.join('\nassert ')}`;
      const alone = run(source, {}, { decisions: new DecisionCache() });
      expect(run(source)).toEqual(alone);
      for (const { verdict } of alone.assertions.slice(4)) verdicts.add(verdict);
    }),
    seeded(60),
  );
  expect([...verdicts]).toEqual(expect.arrayContaining(['holds', 'fails']));
});

test('ten times the assertions about one connected schema take far less than ten times the steps', () => {
  const count = 300;
  const version = (name, repeat) =>
    lines(count, (n) => `type ${name}${n} = e${n}[(${name}${(n + 1) % count} | end[])${repeat}]`);
  const polls = (assertions) => {
    let seen = 0;
    const claims = lines(assertions, (n) => `assert Old${n} <: New${n}`);
    check(version('Old', '+') + version('New', '*') + claims, {}, { onPoll: () => seen++ });
    return seen;
  };
  expect(polls(100)).toBeLessThan(2 * polls(10));
});

test('an assertion that is too hard to share leaves the later ones decided', () => {
  const multiples = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31].map((prime) => `(a[]{${prime}})+`);
  const source = `${WARM_UP}assert ${multiples.join(' & ')} <: none // unknown
assert a[]+ <: a[]*
assert a[]* <: a[]+ // fails`;
  check(source, {}, { seconds: 0.3 });
});
