import { expect, test } from 'vitest';
import { explain } from '../helpers/check';

test('a failed assertion shows the value, the place and both definitions', () => {
  const { headline, example, text, related, witness } = explain(`
type V1 = paper[@id[int], title[string], author[string]+, section[]*]
type V2 = paper[@id[int], title[string], author[string]{1,5}, section[]*]
assert V1 <: V2`);
  expect(headline).toBe('V1 is not a subtype of V2: `paper` may have a 6th `author`');
  expect(example).toBe(`<paper id="0">
  <title>a</title>
  <author>a</author>  <!-- 5 times -->
  <author>a</author>  <!-- V2 refuses this -->
</paper>`);
  expect(text).toBe(
    'It fits V1 (line 2). At `/paper/author[6]`, after five `author`, V2 (line 3) expects `section` or the end of `paper`.\n' +
      'The reverse holds: V2 <: V1.',
  );
  expect(related).toEqual(['2:42', '3:42']);
  expect(witness.value).toBe('paper[@id[0], title["a"], author["a"]{6}]');
});

test.each([
  ['p[id[], item[]]', 'p[id[], date[], item[]]', '`p` may have no `date` before `item`'],
  ['p[id[], date[]?]', 'p[id[]]', '`p` may contain `date`'],
  ['p[name[], email[]?]', 'p[name[], email[]]', '`p` may have no `email`'],
  ['p[first[], last[]]', 'p[last[], first[]]', '`p` may have `first` before `last`'],
  ['p[age[integer]]', 'p[age[int]]', '`age` may hold `2147483648`'],
  ['p["open" | "draft"]', 'p["open" | "closed"]', '`p` may hold `"draft"`'],
  ['ul[li[]+]', 'ul[li[]{2,}]', '`ul` may have only one `li`'],
  ['p[phone[]*]', 'p[phone[]?]', '`p` may have more than one `phone`'],
  ['p[a[]?, b[]?]', 'p[(a[] | b[])?]', '`p` may have `b` after `a`'],
  ['p[string?]', 'p[string]', '`p` may be empty'],
  ['p[@id[int]?]', 'p[@id[int]]', '`p` may lack the attribute `id`'],
  ['p[@lang[string]?]', 'p[]', '`p` may have the attribute `lang`'],
  ['p[@n[int]]', 'p[@n[int(min = 0)]]', 'the attribute `n` of `p` may be `-1`'],
  ['e[k[1 | 2], y[]]', 'e[k[1], x[]] | e[k[2], y[]]', '`e` may have `y` after `k[1]`'],
  ['a[]*', 'a[]* - a[]{2}', 'it allows `a[], a[]`, which is excluded by `a[]{2}`'],
])('%s against %s', (left, right, summary) => {
  expect(explain(`type L = ${left}\ntype R = ${right}\nassert L <: R`).headline).toBe(
    `L is not a subtype of R: ${summary}`,
  );
});

test('a value that XML would show badly is shown in .hedge notation', () => {
  const { example, text } = explain('assert n[int] <: n[string]');
  expect(example).toBe('n[0]  // n[string] refuses this');
  expect(text).toContain('because it is a number, not a string');
  expect(explain('assert n[int, int] <: none').witness.xml).toBeUndefined();
});

test("users' text stays text in XML", () => {
  expect(explain('assert n[@a["\\"<\\n"], "]]>&"] <: none').witness.xml).toBe(
    '<n a="&quot;&lt;&#10;">]]&gt;&amp;</n>',
  );
});

test('an element with a definition of its own is pointed at where it is used', () => {
  expect(explain('type Big = big[]\ntype L = pre[Big?]\ntype R = pre[]\nassert L <: R').related).toEqual([
    '2:14',
    '3:10',
  ]);
});

test('a deep counterexample keeps its ends and the refused place', () => {
  const { example } = explain(
    `assert ${'e['.repeat(99)}x[]${']'.repeat(99)} <: ${'e['.repeat(99)}${']'.repeat(99)}`,
  );
  expect(example.split('\n').length).toBeLessThan(30);
  expect(example).toMatch(/\d+ levels[^]*<x\/> {2}<!-- the right side refuses this -->/);
});
