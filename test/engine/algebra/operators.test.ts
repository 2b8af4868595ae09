import fc from 'fast-check';
import { test } from 'vitest';
import { check, checkLaws } from '../../helpers/check';
import { randomType, seeded } from '../../helpers/random-types';

test('intersection', () => {
  check(`
    primitive a, b
    assert (a, a)* & (a, a, a)* == a{6}*
    assert x[a*] & x[a | b] == x[a]
    assert x[] & y[] == none
    assert (a, a)+ & (a, a, a)+ <: none // fails 6
    assert a, b <: (a, item) & (item, b)`);
});

test('difference', () => {
  check(`
    primitive a, b
    assert a* - () == a+
    assert (a | b)* - a* == a*, b, (a | b)*
    assert x[a | b] - x[a] == x[b]
    assert a* - a - (a, a) == () | a{3,}
    assert a* <: any - a{4} // fails 4`);
});

test('interleaving', () => {
  check(`
    primitive a, b, c
    assert a ~ b == a, b | b, a
    assert (a, b) ~ c == a, b, c | a, c, b | c, a, b
    assert a* ~ b* == (a | b)*
    assert x[a] ~ x[b] disjoint x[a, b]
    assert a ~ b ~ c <: a, item, item // fails 3`);
});

test('wildcards hold more than the file names', () => {
  check(`
    assert @id[int], x[], 3 <: any
    assert *[] <: x[] | y[] // fails 1
    assert item <: *[any] // fails 1
    assert any <: item* // fails 1
    assert x[int] | y[int] <: *[integer]
    assert *[int] & x[any] == x[int]
    assert item disjoint ()`);
});

test('under recursion', () => {
  check(`
    type Tree = *[Tree*]
    type Binary = n[(Binary, Binary)?]
    type NoB = (*[NoB*] - b[any])
    type Both = n[Both* & item{2}?]
    type Mixed = n[Mixed? ~ leaf[]]
    assert Binary <: Tree & NoB
    assert Both == Binary
    assert Mixed <: NoB
    assert Tree - NoB <: b[any] // fails 2`);
});

test('an attribute is not repeated along with items', () => {
  check(`
    type T = x[(@id[int], a[])*]
    //          ^^^^^^^^ bad-attribute
    type Open = x[@*[string]*]
    assert x[@a["1"], @b["2"]] <: Open`);
});

test('the laws of sets and of interleaving hold', () => {
  const type = randomType({
    leaves: ['a', 'b', '()', 'item'],
    operators: [',', '|', '&', '-', '~'],
    elements: ['x', '*'],
    depth: 2,
  });
  fc.assert(
    fc.property(type, type, type, (a, b, c) => {
      checkLaws(`
        primitive a, b, c
        type A = ${a} | c
        type B = ${b} | c, c
        type C = ${c} | c, a
        assert A == (A - B) | (A & B)
        assert A - (B & C) == (A - B) | (A - C)
        assert A - B disjoint B
        assert A, B | B, A <: A ~ B`);
    }),
    seeded(50),
  );
});
