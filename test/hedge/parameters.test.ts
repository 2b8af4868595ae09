import { expect, test } from 'vitest';
import { DecisionCache } from '../../server/src/hedge/assertions/decision-cache';
import { checkModule } from '../../server/src/hedge/check';
import { format } from '../../server/src/hedge/syntax/format/format';
import { parse } from '../../server/src/hedge/syntax/parser';
import { byContent } from '../../server/src/project/fingerprint';
import { Workspace } from '../../server/src/project/workspace';
import { Source } from '../../server/src/support/source';
import { check, hostOf, run } from '../helpers/check';

const LIST = 'type List<T> = nil[] | cons[T, List<T>]\n';

test('an instance is the body with its arguments, as if in parentheses', () => {
  check(`${LIST}
    type Rose<T> = node[T, List<Rose<T>>]
    type Swap<A, B> = s[A, Swap<B, A>?]
    type Twice<T> = T, T
    type Field<T> = f[@v[T]]
    type T = t[]
    assert Rose<int><:Rose<decimal>
    assert Rose<decimal>!<:Rose<int>
    assert s[int, s[string]] <: Swap<int, string>
    assert s[int, s[int]] <: Swap<int, string> // fails
    assert Twice<a[] | b[]>==(a[] | b[]){2}
    assert Twice<Twice<a[] · T>> == (a[], t[]){4}
    assert Twice</ab/> == "ab", "ab"
    assert Field<int> <: xml(Field<string>)
    assert deterministic Twice<a[]?> // fails
    assert T<:T`);
});

test('a body is read in its own file, and an argument in the file that gives it', () => {
  const lib = 'namespace = "urn:l"\ntype Item = i[]\ntype Page<T> = page[Item, T]\ntype Bad<T> = T, Nope';
  check(
    `import "lib.hedge" as m
    namespace l = "urn:l"
    type Item = mine[]
    assert m::Page<Item> == l:page[l:i[], mine[]]
    type X = m::Bad<int>
    //       ^^^^^^^^^^^ import-failed`,
    { 'lib.hedge': lib },
  );
});

test('a fault is reported once, where it can be mended', () => {
  check(`
    type Star<T> = () | T, Star<T>
    type Always<T> = a[], Always<T>, T | ()
    //                    ^^^^^^^^^ non-tail-recursion
    type Loose<U> = Star<U?>
    //              ^^^^^^^^ nullable-head
    type Pass<U> = Star<U>
    type A = Always<int> | Loose<a[]> | Pass<a[]>
    type B = Pass<a[]?>
    //       ^^^^^^^^^^ nullable-head In \`Star<a[]?>\`
    type C = Pass<(@a[int], b[])*>
    //       ^^^^^^^^^^^^^^^^^^^^^ nullable-head
    //             ^^^^^^^ bad-attribute
    type Less<T> = () | (a[]? - T), Less<T>
    assert Less<()> == a[]*
    assert B <: any // skipped`);
});

test('names and numbers of arguments are checked', () => {
  check(`${LIST}
    type A<T, T> = T
    //        ^ duplicate-type
    type B<T> = T<int> | List | int<T>
    //          ^^^^^^ bad-arguments
    //                   ^^^^ bad-arguments takes one argument
    //                          ^^^^^^ bad-arguments
    type Drop<T> = a[]
    assert Drop<Nope> <: any // skipped
    //          ^^^^ unknown-type
    type Ping<T> = a[Pong<List<T>>?]
    //               ^^^^^^^^^^^^^ non-regular-recursion
    type Pong<T> = b[Ping<T>]
    assert Pong<int> <: any // skipped`);
});

test('too many instances are an error', () => {
  const levels = Array.from({ length: 30 }, (_, i) => `type L${i + 1}<T> = L${i}<a[T]> | L${i}<b[T]>`);
  const { diagnostics, assertions } = run(`type L0<T> = T\n${levels.join('\n')}\nassert L30<int> <: any`);
  expect(new Set(diagnostics.map(({ code }) => code))).toEqual(new Set(['limit-exceeded']));
  expect(assertions[0].verdict).toBe('skipped');
}, 60_000);

test('kept decisions follow a generic in another file, and its arguments', () => {
  const files = {
    'lib.hedge': 'type Box<T, U> = box[T]',
    'main.hedge': 'import "lib.hedge" as m\ntype A = m::Box<int, date>\nassert A <: box[decimal]',
  };
  const workspace = new Workspace(hostOf(files));
  const decisions = new DecisionCache(byContent(workspace));
  const verdictAfter = (path, from, to) => {
    files[path] = files[path].replace(from, to);
    workspace.invalidate(path);
    return checkModule(workspace.module('main.hedge'), { decisions }).assertions[0].verdict;
  };
  expect(verdictAfter('lib.hedge', '', '')).toBe('holds');
  expect(verdictAfter('lib.hedge', '<T, U>', '<U, T>')).toBe('fails');
  expect(verdictAfter('main.hedge', 'date', 'long')).toBe('holds');
  expect(verdictAfter('lib.hedge', '[T]', '[T, T]')).toBe('fails');
});

test.each([
  ['type P < A,B >=p[A,B]', 'type P<A, B> = p[A, B]'],
  ['assert m::P< |a[]|b[],L<(c,d)>>*<:L< /a/ >', 'assert m::P<a[] | b[], L<(c, d)>>* <: L</a/>'],
  ['type A = P<a, // first\nb>', 'type A = P<\n  a, // first\n  b\n>'],
])('formats %j', (written, tidy) => {
  for (const text of [written, tidy]) expect(format(parse(new Source('a.hedge', text)))).toBe(`${tidy}\n`);
});
