import type { Algebra } from '../../engine/algebra/algebra';
import type { Term } from '../../engine/algebra/term';
import { rowOf } from '../../engine/align/blocks';

const WIDEST_ROW = 100;
const SHUFFLED_OPERANDS = 4;

function nameOf(factor: Term): string | undefined {
  return (factor.kind === 'repeat' ? factor.first : factor).names.single;
}

/**
 * A part of a wide row that the aligner could not cut up, in which its break is likely to show: when one of 5,000
 * optional elements has moved, that one and its old and new neighbours. A walk of the whole would be quadratic or worse.
 */
export function thinned(algebra: Algebra, left: Term, right: Term): Term {
  if (left.hasAttributes) return left;
  const { factors, ordered } = rowOf(left);
  if (factors.length <= WIDEST_ROW) return left;
  if (!ordered) {
    const required = factors.slice(SHUFFLED_OPERANDS).filter((part) => !part.nullable);
    return algebra.sequenceOf([algebra.interleave(factors.slice(0, SHUFFLED_OPERANDS)), ...required]);
  }
  const positions = new Map(rowOf(right).factors.map((factor, at) => [nameOf(factor), at]));
  const places = factors.map((factor) =>
    nameOf(factor) === undefined ? NaN : (positions.get(nameOf(factor)) ?? NaN),
  );
  const isInStep = (at: number): boolean =>
    places[at - 1] + 1 === places[at] && places[at] + 1 === places[at + 1];
  const kept = factors.filter((factor, at) => !factor.nullable || !isInStep(at));
  return kept.length === factors.length ? left : algebra.sequenceOf(kept);
}
