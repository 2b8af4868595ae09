import { describe, expect, it } from 'vitest';
import { isName } from '../../../server/src/hedge/syntax/names';
import { tokenize } from '../../../server/src/hedge/syntax/tokenize';
import { expressionsOf } from '../../../server/src/hedge/syntax/tree';
import { LIMITS } from '../../../server/src/support/limits';
import { outline, parseText } from './helpers';

describe('types', () => {
  it.each([
    [
      'A after B | C - D & E ~ F, G',
      'after(A union(B difference(C intersection(D interleave(E sequence(F G))))))',
    ],
    [
      'A, B ~ C & D - E | F after G',
      'after(union(difference(intersection(interleave(sequence(A B) C) D) E) F) G)',
    ],
    ['| A | B · C | (D)', 'union(A sequence(B C) group(D))'],
    ['(), ε, none, ∅, any', 'sequence(empty empty none none any)'],
    ['A*+?', '0..1(1..Infinity(0..Infinity(A)))'],
    ['A{2}, A{2,}, A{3,2}', 'sequence(2..2(A) 2..Infinity(A) 3..2(A))'],
    ['type[assert[]], ε[], xml[]', 'sequence(element<type>(element<assert>) element<ε> element<xml>)'],
    ['*[p:*[type:n[]]]*', '0..Infinity(element<*>(element<p:*>(element<type:n>)))'],
    ['@type[A], @p:*[A], @*[A]', 'sequence(attribute<type>(A) attribute<p:*>(A) attribute<*>(A))'],
    ['A-B -2 - -2.5', 'difference(A-B number<2> number<-2.5>)'],
    ['true, /a\\/\\\\/, "\\"\\n\\u00e9\\u{1F600}"', 'sequence(boolean<true> regex<a/\\\\> string<"\né😀>)'],
    ['xs:int(min=-1, max = 1e3), date("2024")', 'sequence(xs:int<min=-1,max=1e3> date<=2024>)'],
    ['m::N, m::type(N), m::type', 'sequence(m::N m::type N m::type)'],
    ['xml(list(int)), xml, list, as', 'sequence(xml(list(int)) xml list as)'],
    ['f[$x]{$x*}{$x = A | B}', 'replace<x>(replace<x>(element<f>(hole<x>)) union(A B))'],
    ['名前[𐐀]\u00a0/* c */ |\nB // d', 'union(element<名前>(𐐀) B)'],
  ])('reads %s', (text, expected) => {
    const tree = parseText(`type T = ${text}`);
    expect(tree.diagnostics).toEqual([]);
    expect(tree.declarations.flatMap(expressionsOf).map(outline)).toEqual([expected]);
  });
});

describe('declarations', () => {
  it('reads each kind, with its documentation', () => {
    const tree = parseText(
      '\ufeff/// One.\r\n/// Two.\r\nprimitive a, b; import "x.xsd" as x\n//// Rule\nnamespace p = "u" namespace = "v"',
    );
    expect(tree.diagnostics).toEqual([]);
    expect(tree.declarations).toMatchObject([
      { kind: 'primitive', names: [{ text: 'a' }, { text: 'b' }], broken: false },
      { kind: 'import', path: { text: 'x.xsd' }, alias: { text: 'x' } },
      { kind: 'namespace', prefix: { text: 'p' }, uri: { text: 'u' } },
      { kind: 'namespace', uri: { text: 'v' } },
    ]);
    expect(tree.declarations.map(({ doc }) => doc)).toEqual(['One.\nTwo.', undefined, undefined, undefined]);
    expect(tree.comments).toHaveLength(3);
  });

  it.each(['<:', '!<:', '==', '!=', 'disjoint', 'overlaps'])('reads the relation %s', (relation) => {
    expect(parseText(`assert A\n${relation} B`).declarations).toMatchObject([{ relation, broken: false }]);
  });

  it('reads an assertion of determinism', () => {
    expect(parseText('assert deterministic A').declarations).toMatchObject([
      { relation: 'deterministic', left: { kind: 'reference' }, broken: false },
    ]);
  });
});

describe('limits', () => {
  const codes = (body) => parseText(`type A = ${body}\ntype B = b[]`).diagnostics.map(({ code }) => code);

  it('keeps a long chain flat', () => {
    const [{ body }] = parseText(`type A = ${Array(100_000).fill('a[]').join(' | ')}`).declarations;
    expect(body.operands).toHaveLength(100_000);
  });

  it.each([
    ['elements', (n) => `${'a['.repeat(n)}A${']'.repeat(n)}`],
    ['prefixed elements', (n) => `${'p:a['.repeat(n)}A${']'.repeat(n)}`],
    ['groups', (n) => `${'('.repeat(n)}A${')'.repeat(n)}`],
    ['xml', (n) => `${'xml('.repeat(n)}A${')'.repeat(n)}`],
    ['postfix operators', (n) => `A${'?'.repeat(n)}`],
    [
      'postfix operators on a deep body',
      (n) => `${'('.repeat(600)}A${')'.repeat(600)}${'?'.repeat(n - 600)}`,
    ],
    ['substitutions', (n) => `${'A{$x = '.repeat(n)}A${'}'.repeat(n)}`],
    ['after', (n) => `A${' after A'.repeat(n)}`],
  ])('limits the nesting of %s', (_, nest) => {
    expect(codes(nest(LIMITS.nesting))).toEqual([]);
    expect(codes(nest(LIMITS.nesting + 1))).toEqual(['limit-exceeded']);
    expect(codes(nest(50_000))).toEqual(['limit-exceeded']);
  });

  it('limits a count', () => {
    expect(codes(`a[]{${LIMITS.count}}`)).toEqual([]);
    expect(codes(`a[]{${LIMITS.count + 1}}`)).toEqual(['limit-exceeded']);
  });
});

it('lists tokens and comments in order', () => {
  const text = 'type A /* c */ = a[$x · "s"] // d';
  expect(
    tokenize(text)
      .map(({ kind, start, end }) => `${kind} ${text.slice(start, end)}`)
      .join('|'),
  ).toBe('type type|name A|comment /* c */|= =|label a|[ [|hole $x|, ·|string "s"|] ]|comment // d');
});

it('knows NCNames', () => {
  expect(['a-b.c', '_1', 'é', '𐐀', 'type'].filter((name) => !isName(name))).toEqual([]);
  expect(['', '1a', '-a', 'a:b', 'a b', '\ud801'].filter(isName)).toEqual([]);
});
