import type { Name } from '../../engine/algebra/names';
import { pairKey, type Term, termSet } from '../../engine/algebra/term';
import type { Element, Item, Value } from '../../engine/algebra/value';
import type { Automaton } from '../../engine/decide/frontier';
import { type HeadSet, isNegation, type Outcome } from '../../engine/decide/heads';
import { distinguishedNames } from '../../engine/decide/item-classes';
import type { SmallestValues } from '../../engine/decide/smallest';
import { append, cached } from '../../support/collections';

/** The smallest item of one name that a leaf allows. */
export interface Choice<T extends Item = Element> {
  readonly leaf: Term;
  readonly item: T;
  readonly cost: number;
}

/** The outcome of an element, if its name were enough. */
export function outcomeByName({ heads: table }: Automaton, heads: HeadSet, name: Name): Outcome {
  const { outcomes } = heads.descent(name);
  if (outcomes.length === 1 && !outcomes[0].literals.some(isNegation)) return outcomes[0];
  return table.outcome(
    outcomes.flatMap(({ literals }) => literals.filter((literal) => !isNegation(literal))),
  );
}

/** The elements of left heads, sorted by what right heads make of their names. */
export class Choices {
  private readonly sorted = new Map<number, Map<Outcome, Choice[]>>();
  private readonly elements = new Map<Value, Map<Name, Element>>();

  constructor(
    private readonly automaton: Automaton,
    private readonly smallest: SmallestValues,
  ) {}

  /** Each list has the cheapest first. */
  of(head: Term, heads: HeadSet): ReadonlyMap<Outcome, readonly Choice[]> {
    const { automaton, smallest } = this;
    return cached(this.sorted, pairKey(head.id, heads.id), () => {
      const byOutcome = new Map<Outcome, Choice[]>();
      for (const name of distinguishedNames(automaton, head, heads)) {
        automaton.algebra.budget.spend(2);
        for (const leaf of automaton.derivatives.items(head).named(name)) {
          const content = smallest.of(leaf.content);
          if (!content) continue;
          const byName = cached(this.elements, content, () => new Map<Name, Element>());
          const item = cached(byName, name, () => ({ name, content }));
          append(byOutcome, outcomeByName(automaton, heads, name), {
            leaf,
            item,
            cost: smallest.costOf(leaf),
          });
        }
      }
      for (const choices of byOutcome.values()) choices.sort((a, b) => a.cost - b.cost);
      return byOutcome;
    });
  }

  /** The elements among the heads that take a name. */
  namesakes(heads: HeadSet, name: Name): Term[] {
    const { heads: table, derivatives } = this.automaton;
    const { literals } = outcomeByName(this.automaton, heads, name);
    return termSet(literals.flatMap((literal) => derivatives.items(table.head(literal)).named(name)));
  }
}
