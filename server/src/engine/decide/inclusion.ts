import { LimitExceeded } from '../../support/budget';
import type { Term } from '../algebra/term';
import type { Value } from '../algebra/value';
import type { Automaton } from './frontier';
import { Search, type SearchOptions } from './search';
import { type Trail, ValueBuilder } from './trail';

/** The answer hangs on atoms that can be neither found nor ruled out. It ends a decision as a limit does. */
export class Inexact extends LimitExceeded {
  constructor() {
    super(
      'it hangs on texts that could be neither found nor ruled out, as two datatypes cannot be compared exactly',
    );
  }
}

/** The first search may lean on atoms that do not exist; the second cannot, but proves nothing if it finds nothing. */
function confirmed(first: Trail | undefined, second: () => Trail | undefined): Trail | undefined {
  if (!first || first.certain) return first;
  const sure = second();
  if (!sure) throw new Inexact();
  return sure;
}

export interface Found {
  readonly value: Value;
  /** False when the budget ran out before a smaller one was ruled out. */
  readonly smallest: boolean;
}

/** A smallest value in `left` and not in `right`, or undefined when there is none of a size under `below`. Throws `LimitExceeded`. */
export function findSeparation(
  automaton: Automaton,
  left: Term,
  right: Term,
  options: Pick<SearchOptions, 'below' | 'isProved'> = {},
): Found | undefined {
  let smallest = true;
  const find = (certainOnly: boolean): Trail | undefined => {
    const search = new Search(automaton, { ...options, certainOnly });
    const query = search.ask(left, right);
    const early = search.pursue(query, true);
    if (early || !search.tangled) return early;
    // Decide first, and shrink after.
    const any = new Search(automaton, { certainOnly, strongestFirst: true, isProved: options.isProved }).find(
      left,
      right,
    );
    const shrunk = any && automaton.algebra.budget.attempt(Infinity, () => ({ trail: search.pursue(query) }));
    smallest = shrunk !== undefined;
    return shrunk ? shrunk.trail : any;
  };
  const trail = confirmed(find(false), () => find(true));
  return trail && { value: new ValueBuilder().valueOf(trail), smallest };
}

/** The same, where it does not matter whether the value is the smallest. */
export function findWitness(automaton: Automaton, left: Term, right: Term): Value | undefined {
  return findSeparation(automaton, left, right)?.value;
}

/** Smallest values by one shared search. `SmallestValues` is faster, and falls back on this. */
export class SearchedValues {
  private searches: readonly [Search, Search] | undefined;
  private readonly builder = new ValueBuilder();

  constructor(private readonly automaton: Automaton) {}

  /** Undefined when the term is empty. */
  of(term: Term): Value | undefined {
    const { automaton } = this;
    const { none } = automaton.algebra;
    const searches = this.searches ?? [
      new Search(automaton, { shared: true }),
      new Search(automaton, { shared: true, certainOnly: true }),
    ];
    // Work that is cut short leaves a search in no state to go on from.
    this.searches = undefined;
    const trail = confirmed(searches[0].find(term, none), () => searches[1].find(term, none));
    this.searches = searches;
    return trail && this.builder.valueOf(trail);
  }
}
