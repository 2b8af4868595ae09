import { LimitExceeded } from '../../support/budget';
import type { Term } from '../algebra/term';
import type { Value } from '../algebra/value';
import type { Automaton } from './frontier';
import { Search } from './search';
import { type Trail, ValueBuilder } from './trail';

/** The answer hangs on atoms that can be neither found nor ruled out. It ends a decision as a limit does. */
export class Inexact extends LimitExceeded {
  constructor() {
    super('it hangs on bounds of floats, dates or durations that cannot be compared exactly');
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
  below?: number,
): Found | undefined {
  let smallest = true;
  const find = (certainOnly: boolean): Trail | undefined => {
    const search = new Search(automaton, { certainOnly, below });
    const query = search.ask(left, right);
    const early = search.pursue(query, true);
    if (early || !search.tangled) return early;
    // Decide first, and shrink after.
    const any = new Search(automaton, { certainOnly, strongestFirst: true }).find(left, right);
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

/** Smallest values by one shared search. `SmallestValues` is faster, and falls back on this. Do not use it again once it has thrown. */
export class SearchedValues {
  private readonly search: Search;
  private readonly sureSearch: Search;
  private readonly builder = new ValueBuilder();

  constructor(private readonly automaton: Automaton) {
    this.search = new Search(automaton, { shared: true });
    this.sureSearch = new Search(automaton, { shared: true, certainOnly: true });
  }

  /** Undefined when the term is empty. */
  of(term: Term): Value | undefined {
    const { none } = this.automaton.algebra;
    const trail = confirmed(this.search.find(term, none), () => this.sureSearch.find(term, none));
    return trail && this.builder.valueOf(trail);
  }
}
