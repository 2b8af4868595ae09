import {
  EMPTY,
  type Formula,
  leavesOf,
  NONE,
  repeat,
  sequence,
  star,
  union,
  withParts,
} from '../../explain/formula';
import type { Simplifier } from '../../explain/simplifier';
import { LimitExceeded } from '../../support/budget';

const MOST_ALTERNATIVES = 200;
const MOST_ROUNDS = 3;

/** A sequence whose factors are the unknown, are free of it, or are repetitions that hold it. */
export type Alternative = readonly Formula[];

export function mentions(formula: Formula, unknown: Formula): boolean {
  return formula.text === unknown.text || formula.parts.some((part) => mentions(part, unknown));
}

export function substitute(formula: Formula, unknown: Formula, value: Formula): Formula {
  if (formula.text === unknown.text) return value;
  if (!mentions(formula, unknown)) return formula;
  return withParts(
    formula,
    formula.parts.map((part) => substitute(part, unknown, value)),
  );
}

/** Multiplies out the choices that hold the unknown, and no others. */
export function alternativesOf(formula: Formula, unknown: Formula): Alternative[] {
  const { kind, parts, min, max } = formula;
  if (kind === 'leaf' || !mentions(formula, unknown)) return [[formula]];
  const expand = (part: Formula): Alternative[] => alternativesOf(part, unknown);
  const multiply = (factors: readonly Formula[]): Alternative[] =>
    factors.map(expand).reduce((heads, tails) => {
      if (heads.length * tails.length > MOST_ALTERNATIVES) throw new LimitExceeded('it has too many cases');
      return heads.flatMap((head) => tails.map((tail) => [...head, ...tail]));
    });
  if (kind === 'union') return parts.flatMap(expand);
  if (kind === 'sequence') return multiply(parts);
  if (max === 1) return [...expand(parts[0]), [EMPTY]];
  return min === 1 || min === 2 ? multiply([repeat(parts[0], min - 1, max - 1), parts[0]]) : [[formula]];
}

/**
 * The least solution of `unknown = body`, whatever its leaves stand for, or undefined when none is found.
 *
 * Where Arden's rule does not reach an occurrence, the solution so far takes its place. That never gives too
 * much, so the first result that the body maps into itself is the least solution.
 */
export function solve(unknown: Formula, body: Formula, simplifier: Simplifier): Formula | undefined {
  if (!mentions(body, unknown)) return body;
  const isUnknown = (factor: Formula): boolean => factor.text === unknown.text;
  // Powers of one type commute, so the unknown may move to the end.
  const commutes = leavesOf(body).length <= 2;
  const alternatives = alternativesOf(body, unknown).map((factors) =>
    commutes && factors.slice(1, -1).some(isUnknown)
      ? factors.toSorted((a, b) => Number(isUnknown(a)) - Number(isUnknown(b)))
      : factors,
  );
  let solution = NONE;
  for (let round = 0; round <= MOST_ROUNDS; round++) {
    const { formula, exact } = applyArden(alternatives, unknown, solution);
    solution = simplifier.simplify(formula);
    if (exact || simplifier.isWithin(substitute(body, unknown, solution), solution)) return solution;
  }
  return undefined;
}

/** `X = l, X | X, r | X, m, X | c` is `p, (m, p)*`, where `p` is `l*, c, r*`. */
function applyArden(
  alternatives: readonly Alternative[],
  unknown: Formula,
  estimate: Formula,
): { formula: Formula; exact: boolean } {
  const [left, right, middle, core]: Formula[][] = [[], [], [], []];
  let exact = true;
  for (const factors of alternatives) {
    const ends = factors.at(-1)?.text === unknown.text;
    const starts = factors.length > 1 && factors[0].text === unknown.text;
    const inner = factors.slice(starts ? 1 : 0, ends ? -1 : undefined);
    exact &&= !inner.some((factor) => mentions(factor, unknown));
    const role = starts ? (ends ? middle : right) : ends ? left : core;
    role.push(sequence(inner.map((factor) => substitute(factor, unknown, estimate))));
  }
  const piece = sequence([star(union(left)), union(core), star(union(right))]);
  return { formula: sequence([piece, star(sequence([union(middle), piece]))]), exact };
}
