import fc from 'fast-check';
import { expect, test } from 'vitest';
import { run } from '../../helpers/check';
import { randomType, seeded } from '../../helpers/random-types';
import { engineSays, prove, treeOf } from './helpers';

const stepsOf = (claim) => treeOf(prove(`assert ${claim}`, 'hovland'));

test('the first derivation of the slides skips the ambiguous part', () => {
  expect(stepsOf('a, b <: (a | (b | c)*, c, (b | c)), b')).toEqual([
    '✓ a, b <: (a | (b | c)*, c, (b | c)), b   [LetterChoice]',
    '  ✓ a, b <: a, b   [Letter]',
    '    ✓ b <: b   [Letter]',
    '      ✓ () <: ()   [Axiom]',
  ]);
});

test('the second fails', () => {
  expect(stepsOf('a* <: (a, a)*')).toEqual([
    '✗ a* <: (a, a)*   [StarStarE]',
    '  ✗ a <: (a, a)*   [LetterStar]',
    '    ✗ a <: a, a, (a, a)*   [Letter]',
    '      ✗ () <: a, (a, a)*   [Fail: only the left side has ()]',
  ]);
});

test('the third uses the store', () => {
  expect(stepsOf('a*, b* <: (a | b)*')).toEqual([
    '✓ (1) a*, b* <: (a | b)*   [LeftStar]',
    '  ✓ a, a*, b* <: (a | b)*   [LetterStar]',
    '    ✓ a, a*, b* <: (a | b), (a | b)*   [LetterChoice]',
    '      ✓ a, a*, b* <: a, (a | b)*   [Letter]',
    '        ✓ a*, b* <: (a | b)*   [Store: see (1)]',
    '  ✓ b* <: (a | b)*   [StarStarE]',
    '    ✓ b <: (a | b)*   [LetterStar]',
    '      ✓ b <: (a | b), (a | b)*   [LetterChoice]',
    '        ✓ b <: b, (a | b)*   [Letter]',
    '          ✓ () <: (a | b)*   [Axiom]',
  ]);
});

test.each([
  ['a* <: () | a*', 'yes'],
  ['()*, a <: a', 'yes'],
  ['a*, b <: b*, (a+, b)?', 'yes'],
  ['a* <: (() | a), (a, a)*', '1-ambiguous'],
  ['() | () <: ()', 'yes'],
  ['()* <: ()', 'yes'],
  ['a <: (a*)*', 'yes'],
  ['a, a <: (a+, b?)*', 'yes'],
  ['a, none | b <: b', 'yes'],
  ['a <: (a | ()), a', '1-ambiguous'],
  ['n[], int <: (string | n[] | int){2,3}', 'yes'],
])('%s is %s', (claim, answer) => {
  expect(prove(`assert ${claim}`, 'hovland').answer).toBe(answer);
});

test('agrees with the engine, and calls only an ambiguous right side 1-ambiguous', () => {
  const type = randomType({ leaves: ['a', 'b', 'c', 'a', 'n[]', '()', 'none'] });
  const counts = { yes: 0, no: 0, '1-ambiguous': 0 };
  fc.assert(
    fc.property(type, type, fc.nat(2), fc.boolean(), (first, second, relation, counted) => {
      const [left, other] = [first, second].map((text) => (counted ? text : text.replace(/\{.*?\}/g, '*')));
      const right = [other, `L | ${other}`, `(${other} | L)*`][relation];
      const types = `type L = ${left} type R = ${right}`;
      const { answer, assertion } = prove(`${types} assert L <: R`, 'hovland');
      counts[answer]++;
      if (answer !== '1-ambiguous') expect(answer).toBe(engineSays(assertion));
      else if (!counted)
        expect(run(`primitive a, b, c ${types} assert deterministic R`).assertions[0].verdict).toBe('fails');
    }),
    seeded(600),
  );
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(50);
});
