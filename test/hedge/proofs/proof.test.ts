import { expect, test } from 'vitest';
import { hedgecheck } from '../../cli/harness';
import { prove, treeOf } from './helpers';

test.each([
  ['a+ == a, a*', 'holds', ['yes', 'yes']],
  ['a+ == a*', 'fails', ['yes', 'no']],
  ['a+ != a*', 'holds', ['yes', 'no']],
  ['a+ !<: a*', 'fails', ['yes']],
])('%s %s', (claim, verdict, answers) => {
  for (const calculus of ['antimirov', 'hovland']) {
    const proof = prove(`assert ${claim}`, calculus);
    expect([proof.verdict, proof.derivations.map(({ answer }) => answer)]).toEqual([verdict, answers]);
  }
});

test.each([
  ['hovland', 'type T = a ~ b\nassert T <: T', '`a ~ b` at line 2, column 10 is an interleaving'],
  ['hovland', 'assert @id[int] <: n[]', '`@id[int]` at line 2, column 8 is an attribute'],
  ['hovland', 'import "x.hedge" as x assert x::T <: a', '`any` at line 1, column 10 of x.hedge'],
  ['hovland', 'import "x.dtd" as x assert x::r <: x', '`x::r` at line 2, column 28 is an XML type'],
  ['hovland', 'assert a disjoint b', '`disjoint` is outside'],
  ['hovland', 'assert n[a] <: n[]', '`n[a]` at line 2, column 8 is an element with content'],
  ['hovland', 'assert int <: integer', '`integer` at line 2, column 15 is an atom type that overlaps'],
  ['hovland', 'assert n[] <: *[]', 'is a wildcard'],
  ['hovland', 'type T = a, T | b\nassert T <: a', '`T` at line 2, column 13 is recursion'],
])('%s does not take %s', (calculus, source, message) => {
  const proof = prove(source, calculus, { 'x.hedge': 'type T = any', 'x.dtd': '<!ELEMENT r EMPTY>' });
  expect(proof.verdict).toBe('unknown');
  expect(proof.text).toContain(message);
});

test('a long type is abbreviated and spelled out below', () => {
  const choice = Array.from({ length: 20 }, (_, i) => `n${i}[int]`).join(' | ');
  const proof = prove(`assert n19[int] <: ${choice}`, 'antimirov');
  expect(treeOf(proof)[0]).toMatch(/^✓ n19\[int\] <: n0\[…\] \| .{0,40}… #1 /);
  expect(proof.text).toContain(`#1 is ${choice}\n`);
});

test.each(['antimirov', 'hovland'])(
  '%s follows a long chain of names and a deep proof',
  (calculus) => {
    const chain = Array.from({ length: 20000 }, (_, i) => `type T${i} = T${i + 1}`).join('\n');
    const proof = prove(`${chain}\ntype T20000 = a{1500}\nassert T0 <: a*`, calculus);
    expect(proof.verdict).toBe('holds');
    expect(Math.max(...treeOf(proof).map(({ length }) => length))).toBeLessThan(120);
  },
  60_000,
);

const FILE = `primitive a
assert a
  <: a?, a
assert a? <: a
assert a <: Missing
assert n[a] <: n[a | b[]]
`;

test.each([
  [['t.hedge:2'], 0, "holds in Antimirov's"],
  [['t.hedge:3'], 0, "holds in Antimirov's"],
  [['t.hedge:3', '--calculus', 'hovland'], 3, '1-ambiguous'],
  [['t.hedge:4'], 1, 'No: a? <: a does not hold.'],
  [['t.hedge:5'], 1, 'skipped'],
  [['t.hedge:6'], 0, '--all-steps'],
  [['t.hedge:6', '--all-steps'], 0, '✗ content: a <: none'],
  [['t.hedge:1'], 2, 'no assertion on line 1 of t.hedge; try line 2, 4, 5 or 6'],
  [['t.hedge'], 2, 'the line of an assertion'],
  [['gone.hedge:1'], 2, 'cannot read gone.hedge'],
  [['t.hedge:2', '--calculus', 'x'], 2, '--calculus is antimirov or hovland'],
])('prove %j exits with %i', (args, code, message) => {
  const { status, stdout, stderr } = hedgecheck(['prove', ...args], { 't.hedge': FILE });
  expect(code === 2 ? stderr : stdout).toContain(message);
  expect(status).toBe(code);
});
