import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { prove } from '../../../server/src/project/operations/prove';
import { localEnvironment } from '../../../server/src/system/environment';
import { randomType, seeded } from '../../helpers/random-types';
import { engineSays, proveBriefly } from './helpers';

const EXAMPLES = resolve(import.meta.dirname, '../../../examples');
const assertions = readdirSync(EXAMPLES, { recursive: true })
  .filter((file) => file.endsWith('.hedge'))
  .flatMap((file) =>
    readFileSync(resolve(EXAMPLES, file), 'utf8')
      .split('\n')
      .flatMap((line, index) => (line.startsWith('assert ') ? [[`${file}:${index + 1}`, line]] : [])),
  );

test.each(assertions)('the example at %s has an argument', (target, line) => {
  const { verdict, text } = prove(target, {}, localEnvironment(EXAMPLES));
  if (verdict === 'fails') return expect(text).toMatch(/^No: |as one value shows/m);
  expect(verdict).toBe('holds');
  expect(text).toMatch(/ (!<:|!=|overlaps) /.test(line) ? /as one value shows/ : /^✓ [^]*^Yes: /m);
  expect(text).not.toMatch(/✗|ut short|undefined/);
});

test.each([
  ['assert (a | b)* & (b | c)* <: b*', /· .* against b\* +\[Read: both may end; on by /],
  ['assert a* - a+ disjoint a', /<: none +\[Search/],
  ['type L = n[$x, L?]  assert L{$x = a} <: n[any]', /\[Element/],
  ['assert @x[int], @x[int] <: none', /holds by the engine/],
  ['assert deterministic n[a, b, a?]', /inside n: a, b, a\? +\[Walk[^]*one occurrence takes each of b/],
  ['import "x.dtd" as x  assert x::r <: r[s[]*]', /read through `xml[^]*\[Element/],
  ['assert a* - a !<: a+', /holds, as one value shows[^]*\n\(\) /],
  ['assert a* - a <: a+', /fails, as one value shows/],
])('%s', (source, argument) => {
  expect(proveBriefly(source, { 'x.dtd': '<!ELEMENT r (s+)> <!ELEMENT s EMPTY>' }).text).toMatch(argument);
});

test('a derivation that does not finish gives way to the engine', () => {
  expect(proveBriefly('assert a{20000} <: a*')).toMatchObject({ verdict: 'holds', method: 'engine' });
});

test('a long argument is cut, says so, and keeps its verdict', () => {
  const { verdict, text, derivations } = proveBriefly('assert deterministic a{6000}, b');
  expect([verdict, derivations[0].steps.length]).toEqual(['holds', 5000]);
  expect(text).toContain('Cut short: it has more than 5000 steps');
});

test('whatever the engine finds to hold has an argument', () => {
  const type = randomType({
    leaves: ['a', 'b', '()', 'item'],
    operators: [',', '|', '&', '-', '~'],
    elements: ['n'],
    depth: 2,
  });
  let argued = 0;
  fc.assert(
    fc.property(type, type, type, (x, y, z) => {
      const proof = proveBriefly(`assert ${x} - ${y} <: ${z}`);
      expect(proof.answer ?? 'no').toBe(engineSays(proof.assertion));
      if (proof.answer) argued++;
    }),
    seeded(80),
  );
  expect(argued).toBeGreaterThan(10);
});
