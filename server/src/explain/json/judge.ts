import type { Term } from '../../engine/algebra/term';
import type { Item } from '../../engine/algebra/value';
import { Matcher } from '../../engine/decide/matcher';
import type { Lowering } from '../../model/lowering';
import type { Pattern } from '../../model/pattern';
import { cached } from '../../support/collections';

/** Asks the engine whether a part of a schema accepts a part of a document. Explanations decide nothing themselves. */
export class Judge {
  private readonly matcher: Matcher;
  private readonly terms = new Map<Pattern, Term>();

  constructor(private readonly lowering: Lowering) {
    lowering.algebra.speaksJson = true;
    this.matcher = new Matcher(lowering.automaton);
  }

  /** Throws `LimitExceeded`. */
  holds(pattern: Pattern, item: Item): boolean {
    const { lowering } = this;
    lowering.algebra.budget.spend();
    const term = cached(this.terms, pattern, () =>
      lowering.automaton.json.alone(lowering.term(pattern, false)),
    );
    return this.matcher.holdsItem(term, item);
  }
}
