import fc from 'fast-check';
import { expect, test } from 'vitest';
import { randomType, seeded } from '../../helpers/random-types';
import { engineSays, prove, proveBriefly, treeOf } from './helpers';

test.each([
  '@x[int], @y[a] == @y[a], @x[int]',
  'n[@x[int]] <: n[@x[integer]?, a*]',
  'n[@x[int]?] !<: n[@x[int]]',
  '@x[boolean] == @x[true] | @x[false]',
  '@x[int], @y[int] <: @*[int]*',
  '@*[int]+ !<: @*[int]',
  '@*[int]* !<: @x[int]?, @y[int]?',
  '@x[n[]] <: none',
  'a ~ (b, c) == a, b, c | b, a, c | b, c, a',
  'a* ~ b* == (a | b)*',
  'any !<: item*',
  'any, a overlaps @y[b], a',
  'any == @*[item]*, item*',
  'n[@x[a], b] | int <: item',
  'n[@x[true]] disjoint n[@x[false]]',
  '(a, a)* disjoint a, (a, a)*',
  'a ~ b overlaps b, item',
])('derives %s', (claim) => {
  expect(prove(`assert ${claim}`, 'antimirov')).toMatchObject({ verdict: 'holds', method: 'antimirov' });
});

test('a proof that succeeds shows only what it rests on', () => {
  expect(treeOf(proveBriefly('assert n[@id[int], a] <: n[@id[integer]?, a*]'))).toEqual([
    '✓ n[@id[int], a] <: n[@id[integer]?, a*]   [Derive: by n]',
    '  n: ⟨@id[int], a; ()⟩ against ⟨@id[integer]?, a*; ()⟩',
    '    ✓ content: @id[int], a <: @id[integer]?, a*   [Attribute]',
    '      ✓ with @id: a <: a*   [Derive: by a]',
    '        ✓ after a: () <: a*   [T7: the right side has ()]',
    '    ✓ rest: () <: ()   [T3: the same type]',
  ]);
});

const ATTRIBUTES = [
  '()',
  '()',
  '@x[int]',
  '@x[3]?',
  '@y[a | b]',
  '(@x[integer] | @y[a])',
  '(@x[int] | @z[a])*',
  '@*[int]',
  '@*[int]*',
  '@*[item]+',
  '(@y[b], a | b)',
  'any',
];

test.each([
  ['<:', 'inclusion'],
  ['disjoint', 'disjointness'],
])(
  '`%s` agrees with the engine on attributes, `~`, `any` and `item`',
  (relation, question) => {
    const attributes = fc.constantFrom(...ATTRIBUTES);
    const leaves = ['a', '()', 'int', '3', 'item', 'n[any]', 'n[T]', '*[U]', 'n[@x[int]?]'];
    const items = randomType({ leaves, operators: [',', '|', '~'], depth: 1 });
    const type = fc
      .tuple(attributes, items, fc.constantFrom(',', '~', '|'), attributes)
      .map(([x, y, by, z]) => `((${x}, ${y}) ${by} ${z})`);
    const counts = { yes: 0, no: 0, other: 0 };
    fc.assert(
      fc.property(type, type, type, type, fc.boolean(), (t, u, left, right, related) => {
        const wider =
          related && relation === '<:'
            ? `${right} | ${left.replaceAll('3', 'int').replace('+', '*')}`
            : right;
        const proof = prove(
          `type T = ${t}  type U = ${u}  assert ${left} ${relation} ${wider}`,
          'antimirov',
          {},
          false,
        );
        if (proof.method !== 'antimirov' || proof.answer === 'unfinished') return void counts.other++;
        counts[proof.answer]++;
        expect(proof.answer).toBe(engineSays(proof.assertion, question));
        if (proof.answer === 'no') return;
        const { steps } = proof.derivations[0];
        expect(steps.filter(({ status }) => status && status !== 'holds')).toEqual([]);
        for (const step of steps.filter(({ rule }) => rule === 'T2' || rule === 'Again'))
          expect(steps.findIndex(({ number }) => number && number === step.refersTo)).toBeGreaterThan(-1);
      }),
      seeded(200),
    );
    expect(Math.min(counts.yes, counts.no)).toBeGreaterThan(15);
  },
  120_000,
);
