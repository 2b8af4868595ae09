import type { Term } from '../algebra/term';
import type { Value } from '../algebra/value';
import { LimitExceeded } from '../support/budget';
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

/** A smallest value in `left` and not in `right`, or undefined when there is none of a size under `below`. Throws `LimitExceeded`. */
export function findWitness(
  automaton: Automaton,
  left: Term,
  right: Term,
  below?: number,
): Value | undefined {
  const find = (certainOnly: boolean): Trail | undefined =>
    new Search(automaton, { certainOnly, below }).find(left, right);
  const trail = confirmed(find(false), () => find(true));
  return trail && new ValueBuilder().valueOf(trail);
}

/** Smallest values of many terms, with the work shared between them. Do not use it again once it has thrown. */
export class SmallestValues {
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
