import fc from 'fast-check';
import { expect, test } from 'vitest';
import { run } from '../../helpers/check';
import { randomType, seeded } from '../../helpers/random-types';
import { allValues, parseValue, sizeOf, slowMatcher } from '../../helpers/slow-matcher';

const SEPARATES = { '<:': (a, b) => a && !b, '==': (a, b) => a !== b, disjoint: (a, b) => a && b };
const LARGEST_CHECKED_WITNESS = 9;

/** The engine's witness must be one, and no smaller value may be. */
function agree(type, values, runs, definitions = fc.constant('')) {
  const property = fc.property(
    definitions,
    type,
    fc.constantFrom(...Object.keys(SEPARATES)),
    type,
    type,
    fc.boolean(),
    (types, a, relation, b, c, close) => {
      const source = `primitive x, y\n${types}\nassert ${a} ${relation} ${close ? `${b} | (${a}), (${c})?` : b}`;
      const { assertions, diagnostics } = run(source, {}, { seconds: 3 });
      fc.pre(!diagnostics.some(({ code }) => code === 'bad-attribute'));
      const [{ verdict, witness }] = assertions;
      const { assertion, holds } = slowMatcher(source);
      const separates = (value) =>
        SEPARATES[relation](holds(assertion.left, value), holds(assertion.right, value));
      expect(verdict).toBe(witness ? 'fails' : 'holds');
      expect(
        values.find((value) => sizeOf(value) < (witness?.size ?? Infinity) && separates(value)),
      ).toBeUndefined();
      if (!witness || witness.size > LARGEST_CHECKED_WITNESS) return;
      expect(sizeOf(parseValue(witness.value))).toBe(witness.size);
      expect(separates(parseValue(witness.value))).toBe(true);
    },
  );
  fc.assert(property, seeded(runs));
}

const ALL_OPERATORS = [',', '|', '~', '&', '-'];
const trees = allValues(3, { elements: ['a', 'b', 'unlisted'], atoms: ['x', 'y', 'unlisted'] });

test('words', () => {
  agree(
    randomType({ leaves: ['x', 'y', '()', 'none'] }),
    allValues(6, { elements: [], atoms: ['x', 'y'] }),
    300,
  );
});

test('interleaves, which the engine puts in a row where it can', () => {
  const type = randomType({
    leaves: ['x', 'y?', 'a[]', 'b[]?', 'a[]*'],
    operators: ['~', '~', ',', '|'],
    depth: 2,
  });
  agree(type, allValues(4, { elements: ['a', 'b'], atoms: ['x', 'y'] }), 150);
});

test('trees with recursion', () => {
  const inner = {
    leaves: ['x', 'a[]', 'b[]', '()'],
    elements: ['a', 'b'],
    nested: ['S', 'T', 'S, T'],
    depth: 2,
  };
  const definitions = fc
    .tuple(randomType(inner), randomType(inner))
    .map(([s, t]) => `type S = ${s} | y, T\ntype T = ${t} | a[S], S`);
  agree(randomType({ ...inner, leaves: [...inner.leaves, 'S', 'T'] }), trees, 200, definitions);
});

test('every operator, also under recursion', () => {
  const inner = {
    leaves: ['x', 'a[]', '()', 'item', 'a[any]'],
    operators: ALL_OPERATORS,
    elements: ['a', '*'],
    nested: ['T'],
    depth: 2,
  };
  agree(
    randomType({ ...inner, leaves: [...inner.leaves, 'T'] }),
    trees,
    200,
    randomType(inner).map((t) => `type T = ${t}`),
  );
});

test('attributes and their wildcards', () => {
  const leaves = [
    '@p[x]',
    '@p[x | y]?',
    '@q[y]',
    '@q[item]?',
    '@*[x]',
    '@*[item]*',
    'a[]',
    'any',
    '(x, any)*',
  ];
  const values = allValues(3, { elements: ['a'], atoms: ['x', 'y'], attributes: ['p', 'q', 'r'] });
  agree(randomType({ leaves, operators: ALL_OPERATORS, elements: ['a'], depth: 2 }), values, 200);
});
