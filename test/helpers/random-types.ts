import fc from 'fast-check';

const REPETITIONS = ['*', '+', '?', '{2}', '{0,2}', '{1,3}', '{2,}'];

/** The text of a random type. `leaves` may stand anywhere, and `nested` only inside an element. */
export function randomType({ leaves, operators = [',', '|'], elements = [], nested = [], depth = 3 }) {
  const at = fc.memo((left) => {
    if (left <= 1) return fc.constantFrom(...leaves);
    const content = fc.oneof(at(left - 1), ...nested.map((name) => fc.constant(name)));
    return fc.oneof(
      { weight: 1, arbitrary: fc.constantFrom(...leaves) },
      {
        weight: 4,
        arbitrary: fc
          .tuple(at(left - 1), fc.constantFrom(...operators), at(left - 1))
          .map((parts) => `(${parts.join(' ')})`),
      },
      {
        weight: 2,
        arbitrary: fc
          .tuple(at(left - 1), fc.constantFrom(...REPETITIONS))
          .map(([body, count]) => `(${body})${count}`),
      },
      ...elements.map((name) => ({ weight: 1, arbitrary: content.map((body) => `${name}[${body}]`) })),
    );
  });
  return at(depth + 1);
}

/** `PROPERTY_RUNS=50 npm test` runs each property 50 times as long, on the same seed or on `PROPERTY_SEED`. */
export function seeded(runs) {
  const { PROPERTY_SEED = 20240131, PROPERTY_RUNS = 1 } = process.env;
  return { seed: Number(PROPERTY_SEED), numRuns: runs * Number(PROPERTY_RUNS) };
}
