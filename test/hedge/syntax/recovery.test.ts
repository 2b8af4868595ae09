import fc from 'fast-check';
import { expect, it } from 'vitest';
import { tokenize } from '../../../server/src/hedge/syntax/tokenize';
import { childrenOf, expressionsOf } from '../../../server/src/hedge/syntax/tree';
import { outline, parseText } from './helpers';

const surround = (line) => `type Before = y[]\n${line}\n\ntype After = z[]\n`;

/** The only diagnostic of a line, which must leave its neighbours whole. */
function diagnose(line) {
  const { diagnostics, declarations } = parseText(surround(line));
  expect(diagnostics).toMatchObject([{ code: 'syntax', location: { line: 2 } }]);
  expect(declarations.at(0)).toMatchObject({ name: { text: 'Before' }, broken: false });
  expect(declarations.at(-1)).toMatchObject({ name: { text: 'After' }, broken: false });
  return diagnostics[0];
}

it.each([
  ['type A = a[] b[]', 'type A = a[], b[]'],
  ['type A = a[b[]', 'type A = a[b[]]'],
  ['type A = a[', 'type A = a[]'],
  ['type A = a[(B | C]', 'type A = a[(B | C)]'],
  ['type A = a[B)', 'type A = a[B]'],
  ['type A = a[B]]', 'type A = a[B]'],
  ['type A = r[a[B), C]]', 'type A = r[a[B, C]]'],
  ['type A = a[B,]', 'type A = a[B]'],
  ['type A = B|', 'type A = B'],
  ['type A = a [b[]]', 'type A = a[b[]]'],
  ['type A = a[B; C]', 'type A = a[B, C]'],
  ['type A: B', 'type A = B'],
  ['type A B', 'type A = B'],
  ['tpye A = B', 'type A = B'],
  ['A = B', 'type A = B'],
  ['A <: B', 'assert A <: B'],
  ['asert A <: B', 'assert A <: B'],
  ['assert determinstic A', 'assert deterministic A'],
  ['assert a[B <: C', 'assert a[B] <: C'],
  ...['<=', '<', '⊆', 'extends'].map((relation) => [`assert A ${relation} B`, 'assert A <: B']),
  ['assert A = B', 'assert A == B'],
  ['type A = a[@id]', 'type A = a[@id[string]]'],
  ['type A = B || C', 'type A = B | C'],
  ['type A = B{,3}', 'type A = B{0,3}'],
  ["type A = 'x'", 'type A = "x"'],
  ['type A = “x”', 'type A = "x"'],
  ['type A = a["x]', 'type A = a["x"]'],
  ['type A = "\\d"', 'type A = "\\\\d"'],
  ['type A = B /* c', 'type A = B /* c */'],
  ['type A = a[#PCDATA]', 'type A = a[string]'],
  ['# note', '// note'],
  ['type A\u200b = B', 'type A = B'],
  ['type A\ufeff = B', 'type A = B'],
  ['type A = int(min: 0)', 'type A = int(min= 0)'],
  ['type A = xml (B)', 'type A = xml(B)'],
  ['primitive a b', 'primitive a, b'],
  ['import "x" x', 'import "x" as x'],
])('repairs %s', (line, repaired) => {
  const [{ location, text }] = diagnose(line).fixes[0].edits;
  expect(line.slice(0, location.column - 1) + text + line.slice(location.endColumn - 1)).toBe(repaired);
  expect(parseText(surround(repaired)).diagnostics).toEqual([]);
});

it.each([
  ['assert A :> B', 'Swap the two sides'],
  ['assert A B', 'Expected a relation'],
  ['assert', 'Expected a type'],
  ['type A = <a>x</a>', 'as `a[…]`'],
  ['<!ELEMENT a (b)>', 'DTD syntax'],
  ['type type = B', 'is a keyword'],
  ['type A = a[type, B]', 'write `type[…]`'],
  ['type A = a[/x]', 'regex is not closed'],
  ['type A = a[B /* c ]', 'never closed'],
  ['type A = /[^/]/', '\\/'],
  ['type A = B % C', 'U+0025'],
  ['type A = B\u001b', 'U+001B'],
  ['type A = a(b[])', 'write `a[…]`'],
  ['type A = "\\u{110000}"', 'code point'],
  ['type A = 1e3', 'exponent'],
])('explains %s', (line, advice) => {
  expect(diagnose(line).message).toContain(advice);
});

it('points at the bracket that is left open', () => {
  expect(diagnose('type A = a[b[]').related).toMatchObject([{ location: { line: 2, column: 11 } }]);
});

it('keeps what it can of half-written declarations', () => {
  const { declarations } = parseText('type A = a[B | , C D,\nE = e[]\nassert\nassert A <:');
  expect(declarations.map((each) => [each.broken, ...expressionsOf(each).map(outline)])).toEqual([
    [true, 'element<a>(union(B sequence(missing C D missing)))'],
    [true, 'element<e>'],
    [true, 'missing', 'missing'],
    [true, 'A', 'missing'],
  ]);
});

const SAMPLE = `import "x" as m; namespace p = "u"
primitive a, b /* c */
/// Doc
type A = p:a[@id[xs:int(min = -1)], (B | "s\\n" | /r/)*, m::type(N){1,2}] - $x{$x = xml(A)}
assert A after ε <: *[any] ~ b
assert deterministic A & m::B`;

function expectInOrder(ranges, outer) {
  let offset = outer.start;
  for (const { start, end } of ranges) {
    if (start < offset || end < start || end > outer.end) throw new Error(`${start}-${end} is out of place`);
    offset = end;
  }
}

function expectNested(nodes, outer) {
  expectInOrder(nodes, outer);
  for (const node of nodes) expectNested(childrenOf(node), node);
}

it('gives well-nested ranges for mutated text, and an error for whatever is broken', () => {
  const piece = fc.constantFrom(
    '',
    ...'[](){},|-*@$:;="\'/\\#<\n \u200b\ud800',
    '/*',
    ' type ',
    '\nassert ',
    '::',
    '\nX = ',
  );
  const mutation = fc.tuple(fc.nat(SAMPLE.length), fc.nat(8), piece);
  const property = fc.property(fc.array(mutation, { maxLength: 6 }), (mutations) => {
    const text = mutations.reduce(
      (old, [at, cut, added]) => old.slice(0, at) + added + old.slice(at + cut),
      SAMPLE,
    );
    const { declarations, comments, diagnostics } = parseText(text);
    for (const ranges of [declarations, comments, tokenize(text)])
      expectInOrder(ranges, { start: 0, end: text.length });
    for (const declaration of declarations) {
      expectNested(expressionsOf(declaration), declaration);
      if (!declaration.broken) expect(JSON.stringify(declaration)).not.toContain('"kind":"missing"');
    }
    expect(diagnostics.length).toBeGreaterThanOrEqual(declarations.filter(({ broken }) => broken).length);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});
