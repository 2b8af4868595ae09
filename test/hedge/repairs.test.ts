import fc from 'fast-check';
import { expect, test } from 'vitest';
import { moduleOf } from '../helpers/check';
import { randomType, seeded } from '../helpers/random-types';
import { shortWords } from '../helpers/words';

const RULES = ['non-tail-recursion', 'nullable-head'];
const LETTERS = '\nprimitive a, b, c, d';

/** The source after its first fix, or undefined when it has none. */
function repaired(text) {
  const { source, diagnostics } = moduleOf(text);
  const fix = diagnostics.filter(({ code }) => RULES.includes(code)).flatMap(({ fixes }) => fixes ?? [])[0];
  return fix?.edits.reduceRight((result, { location, text }) => {
    const end = source.offset({ line: location.endLine, column: location.endColumn });
    return result.slice(0, source.offset(location)) + text + result.slice(end);
  }, text);
}

const adviceOn = (text) => moduleOf(text + LETTERS).diagnostics[0].message.replace(/.*\n/, '');

test.each([
  ['T, a | b', 'b, a*'],
  ['T, a | a', 'a+'],
  ['T, a, b | a, b', '(a, b)+'],
  ['a, T | T, b | c', 'a*, c, b*'],
  ['a?, T | b', 'a*, b'],
  ['T | a', 'a'],
  ['T, a', 'none'],
  ['(T, a)?', 'a*'],
  ['T?, (a | b)', '(a | b)+'],
  ['(T | c), a | b', '(c, a | b), a*'],
  ['T, T | a', 'a+'],
  ['T, b, T | a', 'a, (b, a)*'],
  ['a, T*', 'a+'],
  ['(a | T)*', 'a*'],
  ['a, T, a | ()', '(a, a)*'],
  ['a, T, b | (a | b)*', '(a | b)*'],
  ['T, (a ~ b) | c - d', '(c - d), (a ~ b)*'],
  ['T, x[ T ] | (a · b){1,3}', '(a · b){1,3}, x[ T ]*'],
  ['T, a | @id[int]', '@id[int], a*'],
])('`%s` becomes `%s`', (body, expected) => {
  expect(repaired(`type T = ${body}${LETTERS}`)).toBe(`type T = ${expected}${LETTERS}`);
  expect(adviceOn(`type T = ${body}`)).toContain(`\`type T = ${expected}\``);
});

test('a group is rewritten no more than it must be', () => {
  expect(repaired(`type A = B, a | c\ntype B = A, b${LETTERS}`)).toBe(
    `type A = c, (b, a)*\ntype B = A, b${LETTERS}`,
  );
  expect(repaired(`type A = B, a | c\ntype B = B, b | A${LETTERS}`)).toBe(
    `type A = c, (b*, a)*\ntype B = A, b*${LETTERS}`,
  );
});

test('a definition is repaired although it uses another that is ill-formed', () => {
  const product = '\ntype Product = Product, "*", int | int';
  expect(repaired(`type Sum = Sum, "+", Product | Product${product}`)).toBe(
    `type Sum = Product, ("+", Product)*${product}`,
  );
});

test('comments survive', () => {
  const source = '/// Rows.\ntype T =\n  T, // more\n  row[/* cells */ int] /* or */ | head[] // last';
  expect(repaired(source)).toBe(
    '/// Rows.\ntype T =\n  // more\n  /* or */ head[], row[/* cells */ int]* // last',
  );
  expect(adviceOn(source)).not.toContain('cells');
});

test.each(['T, @id[int], a | b', 'T, a | Missing', 'a, (T & a*) | ()', 'a - T', 'a, T, T | b'])(
  '`%s` gets no fix',
  (body) => {
    expect(repaired(`type T = ${body}${LETTERS}`)).toBeUndefined();
  },
);

test.each(['type T = a, T, b | ()', 'type T = "(", T, ")" | x[]*', 'type T = a, U, b | ()\ntype U = c, T'])(
  '`%s` is shown to count',
  (source) => {
    expect(adviceOn(source)).toMatch(/no regular type can do.\nWrap the recursion in an element/);
  },
);

test.each([
  'type T = a, T, b | a*, b*, c?, a, (a | b)*',
  'type T = x[int], T, x[integer] | x[integer]*',
  'type T = x[int], T, X | ()\ntype X = x[int]',
  'type T = x[none], T, b | ()',
  'type T = a, T, b',
  'type T = a, T, b | any',
  'type T = a?, T, b? | ()',
  'type T = a, T, b | a, T | T, b | ()',
])('`%s` is not said to count', (source) => {
  expect(adviceOn(source)).not.toContain('counting');
});

test('a long cycle gets the general advice', () => {
  const source = Array.from({ length: 40 }, (_, i) => `type T${i} = T${(i + 1) % 40}, a | b`).join('\n');
  expect(adviceOn(source)).toMatch(/^Use `\*` or `\+`/);
});

test.each([[['T']], [['T', 'U', 'V']]])(
  'each fix for %j is wellformed and keeps the least solution',
  (names) => {
    const side = randomType({ leaves: ['a', 'b', '()', ...names], depth: 2 });
    const bodies = fc.array(fc.tuple(side, side), { minLength: names.length, maxLength: names.length });
    let offered = 0;
    fc.assert(
      fc.property(bodies, (sides) => {
        const source = names.map((name, i) => `type ${name} = ${sides[i].join(' | ')}`).join('\n') + LETTERS;
        const fixed = repaired(source);
        if (!fixed) return;
        offered++;
        expect(shortWords(fixed, 5)).toEqual(shortWords(source, 5));
        const linesOf = (text) => text.split('\n');
        const faults = moduleOf(fixed).diagnostics.map(({ location }) => location.line - 1);
        // What is left belongs to another cycle, and so is on a line that the fix left alone.
        for (const line of faults) expect(linesOf(fixed)[line]).toBe(linesOf(source)[line]);
        expect(faults.length).toBeLessThan(moduleOf(source).diagnostics.length);
      }),
      seeded(150),
    );
    expect(offered).toBeGreaterThan(40);
  },
);
