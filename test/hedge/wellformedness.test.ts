import { test } from 'vitest';
import { check } from '../helpers/check';

test('recursion must come last', () => {
  check(`
    type T = a[], T, b[] | ()
    //            ^ non-tail-recursion \`b[]\` follows it (cycle: T → T)
    type U = a[], U*
    //            ^ non-tail-recursion \`U*\` repeats it
    type V = a[], (V & a[]*) | ()
    //             ^ non-tail-recursion an operand of \`&\`
    type Fine = (c[], Fine)?
    assert Fine == c[]*
    assert u[T] <: none // skipped`);
});

test('recursion must follow something that cannot be empty', () => {
  check(`
    type Maybe = a[]*
    type T = Maybe, T | b[]
    //              ^ nullable-head \`Maybe\` before it can be empty
    type L = L, a[] | ()
    //       ^ non-tail-recursion
    //       ^ nullable-head nothing comes before it
    type Guarded = (a[]* - ()), Guarded | b[]
    type After = (a[] after a[]), After | b[]
    //                            ^^^^^ nullable-head`);
});

test('both rules see through other definitions', () => {
  check(`
    type A = a[], B, c[] | ()
    //            ^ non-tail-recursion (cycle: A → B → A)
    type B = b[], A
    type P = Q | p[]
    //       ^ nullable-head (cycle: P → Q → P)
    type Q = P | q[], P
    //       ^ nullable-head (cycle: Q → P → Q)
    type Even = () | a[], Odd
    type Odd = a[], Alias
    type Alias = Even
    assert Even == (a[], a[])*`);
});

test('a type without values gets a warning', () => {
  check(`
    type T = a[T]
    //   ^ empty-type it always needs another \`T\`
    type U = b[T]
    //   ^ empty-type it needs \`T\`, which has none
    type V = a[@id[int], @id[int]]
    //   ^ empty-type
    type Nothing = none
    type Fine = a[T?]
    assert U <: none`);
});

test('a name that means nothing says what to write', () => {
  check(`
    type Paper = paper[title, Sectoin*, strng]
    //                 ^^^^^ unknown-type For an element, write \`title[]\`
    //                        ^^^^^^^ unknown-type Did you mean \`Section\`?
    //                                  ^^^^^ unknown-type Did you mean \`string\`?
    type Section = s[Paper-Section, Appendix, p:x[]]
    //               ^^^^^^^^^^^^^ unknown-type \`Paper - Section\`
    //                              ^^^^^^^^ unknown-type Declare it with \`type Appendix = …\`
    //                                        ^ unknown-type namespace p = "URI"`);
});

test('duplicates and bounds', () => {
  check(`
    type B = b[]
    primitive B
    //        ^ duplicate-type already declared on line 2
    type C = c[]{3,2}
    //          ^^^^^ bad-bounds \`{2,3}\`
    assert C <: C // skipped
    assert d[] <: d[]*`);
});

test("a file's own names shadow the predeclared ones", () => {
  check(`
    type item = item[xs:int]
    type int = "x"
    assert item <: item[integer]
    assert int <: string`);
});
