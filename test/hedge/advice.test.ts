import { expect, test } from 'vitest';
import { check, explain, run } from '../helpers/check';

test.each([
  ['assert not a[] <: b[]', '`not` is not an operator'],
  ['assert a[] deterministic', '`deterministic` comes before the type'],
  ['type List(X) = a[X]', 'Parameters are names between `<` and `>`'],
  ['type T = a[name]', 'Unknown type `name`. For an element, write `name[]`.'],
  ['type T = a[@id[]]', 'exactly one atom, which `@id[]` does not'],
  ['type T = a[@id[b[]]]', 'exactly one atom, which `@id[b[]]` does not'],
  ['type T = a[@id[int], @id[string]]', '`@id[string]` repeats a name'],
  ['type T = a[b[]+]\nassert T <: none', 'T holds `a[b[]]`'],
  ['assert a[] == a[] | b[]', 'only `a[] | b[]` allows `b`'],
])('%s says what to change', (source, advice) => {
  expect(run(source).diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining(advice)]);
});

test('anchors in a pattern get a warning, and stay plain characters', () => {
  const { diagnostics } = check(`
type A = /^a+$/
//       ^^^^^^ bad-pattern not anchors
type B = token(pattern = "a$")
//                       ^^^^ bad-pattern not anchors
type C = /\\^[^a][$]/
assert "^a$" <: A`);
  expect(diagnostics.map(({ fixes }) => fixes[0].edits[0].text)).toEqual(['/a+/', '"a"']);
});

const LIBRARY = { 'lib.hedge': 'namespace = "urn:lib"\ntype T = t[int]' };

test.each([
  ['namespace = "urn:d"\nnamespace d = "urn:d"', '*[]', 'd:*[]'],
  ['namespace = "urn:d"\nnamespace plain = ""', 'plain:a[]', 'a[]'],
  ['import "lib.hedge" as m', 'm::T', 't[int]'],
  ['namespace p = "urn:p"', 'a[@k[QName("p:a")], QName("p:b")]', 'none'],
  ['namespace = "urn:d"', 'QName("a")', 'none'],
])('after %j, the printed witness of %s reads back as one', (head, left, right) => {
  const { value, namespaces = {} } = explain(`${head}\nassert ${left} <: ${right}`, LIBRARY).witness;
  const declarations = Object.entries(namespaces).map(([prefix, uri]) => `namespace ${prefix} = "${uri}"`);
  check([head, ...declarations, `assert ${value} <: ${left} - ${right}`].join('\n'), LIBRARY);
});

test('a made-up prefix is explained', () => {
  const { example, text } = explain('import "lib.hedge" as m\nassert m::T, 1 <: none', LIBRARY);
  expect(example).toContain('ns:t[');
  expect(text).toContain('stands for `"urn:lib"`');
});
