import { isSubset } from '../../support/id-set';
import type { Term } from '../algebra/term';
import type { Automaton } from './frontier';
import { Inexact } from './inclusion';
import { Search } from './search';

/**
 * `whole after prefixes`: each w such that `v, w` is in `whole` for every attribute-free v of `prefixes`.
 *
 * It is the intersection of the derivatives of `whole` by all those v. The search reaches each of them, on trees
 * as on words, and stops when nothing new appears, which is Suzuki and Okui's greatest fixed point.
 */
export function productDerivative(automaton: Automaton, whole: Term, prefixes: Term): Term {
  const { algebra, attributes } = automaton;
  const ofItems = (term: Term): Term => {
    const reached = new Search(automaton).reach(attributes.close(prefixes), attributes.close(term));
    const least = reached.filter(
      ({ right }) => !reached.some((other) => other.right !== right && isSubset(other.right.ids, right.ids)),
    );
    if (least.some((state) => !state.certain)) throw new Inexact();
    return least.length === 0
      ? algebra.anyItems
      : algebra.intersection(least.map(({ right }) => algebra.union(right.terms)));
  };
  // Only `any` brings attributes here, so nothing but their number matters, and only up to a point.
  const choices: Term[] = [];
  for (let count = 0, term = whole; ; count++) {
    const next = attributes.after(term, 'any', () => true);
    choices.push(
      algebra.sequence(
        algebra.repeat(algebra.anyAttribute, count, next === term ? Infinity : count),
        ofItems(term),
      ),
    );
    if (next === term) return algebra.union(choices);
    term = next;
  }
}
