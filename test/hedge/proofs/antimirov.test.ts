import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decideByAntimirov } from '../../../server/src/hedge/proofs/derivation';
import { Budget, LimitExceeded } from '../../../server/src/support/budget';
import { moduleOf } from '../../helpers/check';
import { randomType, seeded } from '../../helpers/random-types';
import { engineSays, prove, treeOf } from './helpers';

test('the running example takes the steps of the appendix', () => {
  const proof = prove(
    `type R = foo[str], (bar[int], foo[str])*
     type S = (foo[str], bar[int])*, foo[str]
     assert R <: S`,
    'antimirov',
  );
  expect(treeOf(proof)).toEqual([
    '✓ (1) R <: S   [Derive: by foo]',
    '  foo: ⟨str; (bar[int], foo[str])*⟩ against ⟨str; bar[int], S⟩ | ⟨str; ()⟩',
    '    ✗ content: str <: none   [T5: the right side has no values]',
    '    ✓ or rest: (bar[int], foo[str])* <: bar[int], S | ()   [Derive: by bar]',
    '      bar: ⟨int; R⟩ against ⟨int; S⟩',
    '        ✗ content: int <: none   [T5: the right side has no values]',
    '        ✓ or rest: R <: S   [T2: see (1)]',
    '        ✓ content: int <: int   [T3: the same type]',
    '    ✓ content: str <: str   [T3: the same type]',
    '    ✓ content: str <: str   [T3: the same type]',
    '    ✓ content: str <: str   [T3: the same type]',
  ]);
});

test.each([
  'assert a[] | b[] !<: a[]',
  'assert a[], c | b[], b !<: a[], b | b[], c',
  'assert a{1,3} !<: a{1,2}',
  'assert a{2,3} == a, a, a?',
  'assert a[none] <: none',
  'assert a[none]? <: ()',
  'assert a[none] | b <: b',
  'type T = a[T] assert T <: b',
  'type T = a, T | () assert T == a*',
  'assert int <: integer',
  'assert integer !<: int',
  'assert int, a <: int(min = 0), a | int(max = -1), (a | b)',
  'assert int, a !<: int(min = 1), a | int(max = -1), a',
  'assert n[boolean] == n[true] | n[false]',
  'assert *[a] !<: n[a] | m[a]',
  'assert *[a | b] == *[a] | n[a] | *[b]',
  'assert n[$x] != n[$y]',
])('derives %s', (source) => {
  expect(prove(source, 'antimirov').verdict).toBe('holds');
});

test('what rested on a failed assumption is withdrawn, not used again', () => {
  const proof = prove(
    `type A = n[B] | k[a]  type B = m[A]
     type C = n[D] | k[b]  type D = m[C]
     assert r[A], B <: r[C], B | r[A], D`,
    'antimirov',
  );
  expect(engineSays(proof.assertion)).toBe('no');
  expect(proof.verdict).toBe('fails');
  expect(proof.text).toMatch(/~ content: B <: D [^]*✗ content: (\(\d\) )?B <: D /);
  expect(proof.text).not.toMatch(/✓.* B <: D /);
});

test('an atom that is refused is named', () => {
  expect(prove('assert boolean <: true', 'antimirov').text).toContain(
    'cannot begin with boolean such as false',
  );
});

test('agrees with the engine on recursive trees with overlapping atoms', () => {
  const type = (leaves) => randomType({ leaves, elements: ['n', 'm', '*'], nested: ['T', 'U'], depth: 2 });
  const plain = type(['a', 'n[]', '()', 'none', 'int', 'integer', '3']);
  const side = type(['a', 'T', 'U', 'int', 'integer', '()']);
  const counts = { yes: 0, no: 0, unfinished: 0 };
  fc.assert(
    fc.property(plain, plain, plain, side, side, fc.boolean(), (t, u, v, left, right, related) => {
      const claim = related ? `T | ${left} <: U | ${right} | ${left}` : `${left} <: ${right}`;
      const { assertion, answer } = prove(
        `type T = ${t} | n[T], U  type U = ${u} | n[U | ${v}], T  assert ${claim}`,
        'antimirov',
      );
      counts[answer]++;
      if (answer === 'unfinished') return;
      expect(answer).toBe(engineSays(assertion));
      expect(decideByAntimirov(assertion.left, assertion.right, new Budget())).toBe(answer === 'yes');
    }),
    seeded(300),
  );
  expect(Math.min(counts.yes, counts.no)).toBeGreaterThan(Math.max(25, counts.unfinished));
});

test('a derivation past the size bound is unfinished, while the bare decision goes on', () => {
  const proof = prove('assert a{20000} <: a*', 'antimirov');
  expect(proof.verdict).toBe('unknown');
  expect(proof.text).toContain('Unfinished: it has more than 5000 steps');
  expect(proof.text).not.toContain('✓');
  expect(decideByAntimirov(proof.assertion.left, proof.assertion.right, new Budget({ seconds: 60 }))).toBe(
    true,
  );
});

test('the bare decision is bounded in depth', () => {
  const [{ left, right }] = moduleOf('primitive a assert a{1000000} <: a*').assertions;
  expect(() => decideByAntimirov(left, right, new Budget({ seconds: 60 }))).toThrow(LimitExceeded);
}, 60_000);
