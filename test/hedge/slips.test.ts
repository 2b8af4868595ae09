import { expect, test } from 'vitest';
import { check, run } from '../helpers/check';

const codes = (source) => run(source).diagnostics.map(({ code }) => code);
const words = (source) => JSON.stringify(run(source).assertions.at(-1).explanation);

test('`&` for `~` gets a warning and a fix', () => {
  const { diagnostics } = check(`
type Old = r[a[int]? & b[int]?]
//           ^^^^^^^^^^^^^^^^^ empty-intersection share only \`()\`
assert Old <: r[]`);
  expect(diagnostics[0].fixes[0].edits.map(({ text }) => text)).toEqual([' ~ ']);
});

test.each([
  ['assert r[a[] & b[]] <: c[]', ['vacuous-assertion', 'empty-intersection']],
  ['assert a[] disjoint (b[] - *[])', ['vacuous-assertion']],
  ['type T = t[T]\nassert T == t[T]', ['empty-type', 'vacuous-assertion']],
  ['type T = f[$x]{$y = int}', ['unused-substitution']],
  ['type T = f[$x]{$x = int}{$x = string}', ['unused-substitution']],
  ['type T = f[$x]{$y*}', ['unused-substitution']],
])('%s is a likely slip', (source, expected) => expect(codes(source)).toEqual(expected));

test.each([
  'assert a[] & b[] <: none',
  'assert none == r[a[] & b[]]',
  'assert a[]* & b[]* == ()',
  'type Both = a[]? & b[]?\nassert Both <: ()',
  'type Never = none\nassert Never <: a[]\nassert a[] & b[] <: Never',
  'assert a[] & b[] disjoint any',
  'assert (a[] | b[]) & a[] <: a[]',
  'type T = () & a[]*',
  'assert f[$x]{$y = int} == f[$x]',
  'type T = f[$x]{$x = g[$y]}{$y = int}',
  'type T = f[$x, $x]{$x*}{$x = a[]}',
])('%s is meant', (source) => expect(codes(source)).toEqual([]));

test.each([
  ['primitive open\nassert open[] <: open', 'expects the primitive `open`, not the element `open`'],
  ['primitive open\nassert open <: open[]', 'expects the element `open`, not the primitive `open`'],
  ['assert a[true] <: a[true[]]', 'expects the element `true`, not the atom `true`'],
  ['assert a["x"] <: a[string[]]', 'write `string*`'],
  ['type Item = i[]\nassert a[Item[]] <: a[Item*]', 'write `Item*`'],
  ['assert a[1.5] <: a[float]', 'written `float("1.5")`'],
  ['assert "2024-01-31" <: date', 'written `date("2024-01-31")`'],
  ['assert r[b[]] <: r[any] - r[a[]] - r[b[]]', 'is in `r[b[]]`'],
])('%s is explained', (source, expected) => {
  const { paragraphs } = run(source).assertions.at(-1).explanation;
  const text = paragraphs.flat().map((span) => (span.code ? `\`${span.code}\`` : (span.text ?? span)));
  expect(text.join('')).toContain(expected);
});

test.each(['Op* - Twice - Late', 'open, (Op* - Twice - Late), open?'])(
  'the difference in %s marks the item at which the value is lost, and names the operand',
  (safe) => {
    const { explanation, diagnostic } = run(`primitive open, read, write, close
type Op = open | read | write | close
type Twice = Op*, close, close, Op*
type Late = Op*, close, Op*, write, Op*
type Safe = ${safe}
assert open, close, read, write, read <: Safe`).assertions[0];
    expect(explanation.example.text).toMatch(/^write, +\/\/ Safe excludes this by Late$/m);
    expect(diagnostic.message).toContain('excluded by `Late`');
    expect(diagnostic.related[1].location.line).toBe(5);
  },
);

test('a huge name is clipped in every message', () => {
  const name = 'n'.repeat(100_000);
  const source = `type A = N${name}\ntype ${name} = ${name}[${name}?]\nassert a[@${name}[int]] <: a[]\nassert ${name} <: b[]`;
  const { diagnostics } = run(source);
  expect(diagnostics).toHaveLength(3);
  for (const { message, fixes = [] } of diagnostics)
    expect([message, ...fixes.map(({ title }) => title)].join().length).toBeLessThan(1000);
  expect(words(source).length).toBeLessThan(3000);
});

test.each([
  'namespace p = "a\\u0001b"\nassert p:a[] <: b[]',
  'namespace p = "a\\u0001b"\nassert a[@p:x[int]] <: b[]',
  'assert a[/x\u0001/] <: b[]',
])('a value with a character that XML lacks is not written as XML: %j', (source) => {
  const { verdict, witness, explanation } = run(source).assertions[0];
  expect([verdict, witness.xml, explanation.example.language]).toEqual(['fails', undefined, 'hedge']);
});

test.each(['\u202e', '\u2066', '\u200f', '\u061c'])('the mark %j reaches no result', (mark) => {
  const result = run(`assert a["${mark}"] <: b[/${mark}/]\nassert a["x"] <: a[/${mark}/]`);
  expect(result.assertions[0].witness.xml).toBe(`<a>&#${mark.charCodeAt(0)};</a>`);
  expect(JSON.stringify(result)).not.toContain(mark);
});

test.each(['assert N <: int', 'assert decimal(min = N, max = N) <: int', 'assert xml(a[N]) <: a[int]'])(
  'with a huge number, %s stops as soon as its time is up',
  (source) => {
    const options = { seconds: 0, clock: () => 0 };
    const [{ verdict }] = run(source.replaceAll('N', '1234567890'.repeat(20_000)), {}, options).assertions;
    expect(verdict).toBe('unknown');
  },
);

test('a flood of unknown names ends in one error, and still skips what depends on the rest', () => {
  const types = Array.from({ length: 1500 }, (_, i) => `type T${i} = a[Unknown${i}]`);
  const { diagnostics, assertions } = run(`${types.join('\n')}\nassert T1499 <: any`);
  expect(diagnostics.map(({ code }) => code)).toEqual([
    ...Array(1000).fill('unknown-type'),
    'limit-exceeded',
  ]);
  expect(assertions[0].verdict).toBe('skipped');
});
