import { attributesOf } from '../engine/algebra/attributes';
import type { Name } from '../engine/algebra/names';
import { alternativesOf, type Term } from '../engine/algebra/term';
import type { Attribute } from '../engine/algebra/value';
import { contains } from '../engine/atoms/atom-set';
import type { Automaton } from '../engine/decide/frontier';
import { distinct } from '../support/collections';
import { listOf } from '../support/wording';
import { describeLeaves } from './expectation';
import type { Naming } from './naming';

/** The ways to meet a demand for attributes. Each is a set of attribute terms, all of which are needed. */
export type Ways = readonly (readonly Term[])[];

const MOST_WAYS = 16;

/** What is left of some contents once these attributes are read. Those that a content refuses are passed over. */
export function afterAttributes(
  { attributes, algebra }: Automaton,
  terms: readonly Term[],
  given: readonly Attribute[],
): Term {
  return given.reduce((before, { name, atom }) => {
    const after = attributes.after(before, name, (leaf) => contains(leaf.atoms, atom));
    return after === algebra.none ? before : after;
  }, algebra.union(terms));
}

/** The ways to give a content the attributes that it still lacks. With `name`, only the demand that mentions it counts. */
export function waysToComplete(automaton: Automaton, content: Term, name?: Name): Ways {
  const { attributes, algebra } = automaton;
  const isUnmet = (term: Term): boolean => attributes.close(term) === algebra.none;
  const mentions = (term: Term): boolean => name === undefined || attributesOf(term, name).length > 0;
  const waysOf = (term: Term, isOutermost: boolean): Ways => {
    if (!isUnmet(term)) return [[]];
    if (term.kind === 'attribute') return [[term]];
    if (term.kind === 'union') {
      const alternatives = alternativesOf(term).slice(0, MOST_WAYS);
      return alternatives.flatMap((part) => waysOf(part, false));
    }
    const factors: Term[] = [];
    let rest = term;
    for (; rest.kind === 'sequence'; rest = rest.second) factors.push(rest.first);
    const parts =
      term.kind === 'sequence'
        ? [...factors, rest]
        : term.kind === 'difference'
          ? [term.first]
          : term.operands;
    return parts
      .filter((part) => isUnmet(part) && (!isOutermost || mentions(part)))
      .reduce<Ways>(
        (all, part) =>
          all
            .flatMap((way) => waysOf(part, isOutermost).map((more) => [...way, ...more]))
            .slice(0, MOST_WAYS),
        [[]],
      );
  };
  const ways = waysOf(content, true).filter((way) => way.length > 0);
  const isWithin = (small: readonly Term[], large: readonly Term[]): boolean =>
    small.every(({ names }) => large.some((other) => other.names.key === names.key));
  const least = ways.filter(
    (way, i) => !ways.some((other, j) => isWithin(other, way) && (j < i || !isWithin(way, other))),
  );
  // What every way needs is a demand of its own.
  const everywhere = (leaf: Term): boolean => least.every((way) => isWithin([leaf], way));
  const own = least.flat().find((leaf) => name !== undefined && leaf.names.has(name));
  if (own && everywhere(own)) return [[own]];
  return least.length > 1 && own ? least.map((way) => way.filter((leaf) => !everywhere(leaf))) : least;
}

/** "the attribute `a`", or "the attributes `x` and `y`, or `angle`". */
export function describeWays(ways: Ways, naming: Naming): string {
  const phrases = distinct(ways.map((way) => listOf(describeLeaves(way, naming), 'and')));
  const isPlural = ways[0]?.length > 1;
  const noun = ways[0]?.[0].names.finite ? `the attribute${isPlural ? 's' : ''} ` : '';
  return (
    noun + (ways.some((way) => way.length > 1) ? phrases.slice(0, 4).join(', or ') : listOf(phrases, 'or'))
  );
}
