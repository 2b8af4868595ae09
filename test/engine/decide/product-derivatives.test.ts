import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hoverAt } from '../../../server/src/ide/hover';
import { check, checkLaws, moduleOf } from '../../helpers/check';
import { randomType, seeded } from '../../helpers/random-types';
import { shortWords } from '../../helpers/words';

const PRELUDE = 'primitive a, b, c\n';

/** The type in the hover over the last `after`. */
function shown(source, files = {}) {
  const hover = hoverAt(moduleOf(source, files), source.lastIndexOf('after') + 1, []);
  return hover?.blocks.find(({ kind }) => kind === 'code')?.text;
}

test('on words', () => {
  check(`${PRELUDE}
    assert a*, b* after a, a | b == b*
    assert a, b | b, c after a | b == none
    assert a, b after () == a, b
    assert a after none == any
    assert a{5} after a after a{2} == a, a
    assert a{2,9} after a{1,3} == a{1,6}
    assert a*, b* after a* <: b* // fails 1`);
});

test('on trees', () => {
  check(`
    type Tree = n[Tree*]
    assert x[int], a[] | x[string], b[] after x[1] == a[]
    assert x[int], a[] | x[string], b[] after x[int | string] == none
    assert x[a[]], c[] | x[b[]], c[]? after x[a[] | b[]] == c[]
    assert Tree{2,} after n[n[]*] == Tree+
    assert n[n[]*]+ after Tree == none
    assert x[@id[int]?], a[] after x[@id[1]] == a[]`);
});

test('attributes that `any` allows are kept', () => {
  check(`${PRELUDE}
    assert (any - a) after () == any - a
    assert a, (any - item*) after a == any - item*`);
});

test('an operand cannot be circular or have attributes', () => {
  check(`
    type T = a[T after b[]]
    //         ^ circular-operator (cycle: T → T)
    type U = @id[int], a[] after a[]
    //       ^^^^^^^^ bad-attribute
    assert T <: any // skipped`);
});

test('it agrees with trying every prefix', () => {
  const whole = randomType({ leaves: ['a', 'b', '(a | b)*'] });
  const prefixes = fc.uniqueArray(fc.stringMatching(/^[ab]{0,2}$/), { minLength: 1, maxLength: 3 });
  const typeOf = (words) => words.map((word) => [...word].join(', ') || '()').join(' | ') || 'none';
  const suffixes = shortWords('type W = (a | b)*', 3).W;
  fc.assert(
    fc.property(whole, prefixes, (type, starts) => {
      const { S } = shortWords(`type S = ${type}`, 5);
      const expected = suffixes.filter((word) => starts.every((start) => S.includes(start + word)));
      check(`${PRELUDE}assert (${type} after ${typeOf(starts)}) & item{0,3} == ${typeOf(expected)}`);
    }),
    seeded(100),
  );
});

const CONTACTS = 'type E = email[string]\ntype P = phone[string]\ntype X = (E | P)*, E, (E | P)*\n';

test.each([
  ['type D = a*, b* after a, a | b', 'b*'],
  ['type D = a, b | b, c after a | b', 'none'],
  ['type D = a after none', 'any'],
  ['type D = a, b after a, b', '()'],
  ['type D = a, b, c after a after b', 'c'],
  ['type D = a, (a | b)* | b, (b | c)* after a | b', 'b*'],
  ['type D = a, c+, b? | b, c?, (a | b) after a | b', 'c, b'],
  [`${CONTACTS}type D = X after (E | P)+`, 'X'],
  [`${CONTACTS}assert X after E+ <: any`, '(E | P)*'],
  ['type D = (a, f[$x]){$x = b} after a', 'f[b]'],
])('the hover of `%s` is `%s`', (source, expected) => {
  expect(shown(PRELUDE + source)).toBe(expected);
});

test('the hover writes an imported type as this file must', () => {
  const files = { 'm.hedge': 'type E = e[int]\ntype L = h[], E*, t[string]' };
  expect(shown('import "m.hedge" as m\ntype D = m::L after h[]', files)).toBe('m::E*, t[string]');
});

test('a broken `after` shows no result', () => {
  expect(shown('type D = Missing after a[]')).toBeUndefined();
});

test('the type in the hover is equal to the expression', () => {
  const names = `${PRELUDE}type L = a, M | ()\ntype M = b, L\ntype N = x[N*]\n`;
  const leaves = ['a', 'b', 'L', 'N', 'item', 'any', 'int', '3', '(a | b)*'];
  const whole = randomType({ leaves, operators: [',', ',', '|', '|', '&', '-', '~'], elements: ['x'] });
  const prefixes = randomType({ leaves: ['a', 'b', '()', 'x[]'], depth: 1 });
  const results = new Set();
  let unshown = 0;
  fc.assert(
    fc.property(whole, prefixes, (type, starts) => {
      const expression = `(${starts})?, ${type} after ${starts}`;
      const text = shown(`${names}type D = ${expression}`);
      if (text === undefined) return void unshown++;
      results.add(text);
      checkLaws(`${names}assert ${expression} == ${text}`);
    }),
    seeded(80),
  );
  expect(results.size).toBeGreaterThan(20);
  expect(unshown).toBeLessThan(results.size / 20);
});
