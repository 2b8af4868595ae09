// Members are settled as attributes are, by name in alphabetical order. But a member's value is a tree, so where an
// attribute's atoms are classified at once, a member asks the search which values there are, and goes on as they come.
import { distinct } from '../../support/collections';
import { attributesOf, type AttributeTest, type AttributeUse } from '../algebra/attributes';
import type { HeadTest } from '../algebra/derivatives';
import { expandedName, keyName, leastName, type Name } from '../algebra/names';
import type { Term } from '../algebra/term';
import type { Automaton, Frontier } from './frontier';
import { type HeadSet, headTest, type Literal, type Outcome } from './heads';
import { KeyClasses } from './key-classes';

interface Sides {
  readonly left: Term;
  readonly right: Frontier;
}

/** A member that the left side can have next. */
export interface MemberOffer {
  readonly name: Name;
  /** False when its class may have run out of keys. */
  readonly certain: boolean;
  /** A type that the left side has for it. */
  readonly head: Term;
  readonly heads: HeadSet;
  readonly after: (outcome: Outcome) => Sides;
}

type Inclusion = (left: Term, right: Term) => boolean;

export class MemberSteps {
  readonly keys: KeyClasses;

  /** `isProved` is a cheap test that may miss. */
  constructor(
    private readonly automaton: Automaton,
    private readonly isProved: Inclusion = () => false,
  ) {
    this.keys = new KeyClasses(automaton);
  }

  /** The ways to settle one more key: `without` it, or without all that remain, and with it. */
  from(sides: Sides, earlier: () => Name[]): { without: Sides; offers: MemberOffer[] } {
    const { attributes } = this.automaton;
    const { left, right } = sides;
    const name = right.threads.reduce(
      (least, { term }) => leastName(least, term.firstAttribute),
      left.firstAttribute,
    );
    if (name !== undefined) {
      const without = (term: Term): Term => attributes.without(term, name);
      return {
        without: { left: without(left), right: right.map(without) },
        offers: this.offers(sides, name, name),
      };
    }
    const uses = [left, ...right.terms].flatMap((term) => attributesOf(term));
    const namespaces = distinct(uses.flatMap((use) => use.attribute.names.namespaces));
    const taken = earlier();
    return {
      without: { left: attributes.close(left), right: right.closed },
      offers: (namespaces.length > 0 ? namespaces : ['']).flatMap((namespace) => {
        const key = this.keys.freshKey(namespace, taken);
        return this.offers(sides, namespace === '' ? (key as Name) : expandedName(namespace, '.'), key);
      }),
    };
  }

  /**
   * One offer for each type that the left side has for the key, which the terms call `name`. A value belongs to the
   * first of those that holds it, so an offer takes the earlier types to refuse it and need not look at them.
   */
  private offers({ left, right }: Sides, name: Name, key: Name | undefined): MemberOffer[] {
    const { algebra, attributes, heads, json } = this.automaton;
    const valueOf = ({ member, content }: Term): Term => (member ? content : algebra.anyItem);
    const own = attributesOf(left, name);
    const others = right.terms.flatMap((term) => attributesOf(term, name));
    const breadth = (value: Term): number => (value === algebra.anyItem ? 2 : Number(value === json.any));
    const types = distinct(own.flatMap(({ attribute, negated }) => (negated ? [] : valueOf(attribute))))
      .filter((type) => type !== algebra.none)
      .sort((a, b) => breadth(a) - breadth(b));

    return types.flatMap((head, rank) => {
      algebra.budget.spend(own.length + others.length);
      const known = (attribute: Term, negated: boolean, isLeft: boolean): boolean | undefined => {
        const type = valueOf(attribute);
        if (type === head || type === algebra.anyItem) return true;
        if ((isLeft && !negated && types.indexOf(type) < rank) || json.disjoint.ofItems(head, type))
          return false;
        return this.isProved(head, type) || undefined;
      };
      // The left side's own types are tracked with their signs reversed, as the heads of a gate are.
      const literals = (uses: readonly AttributeUse[], isLeft: boolean): Literal[] =>
        uses.flatMap(({ attribute, negated }) =>
          known(attribute, negated, isLeft) === undefined
            ? heads.literal(attribute.content, negated !== isLeft)
            : [],
        );
      const read = (term: Term, holds: HeadTest, isLeft: boolean): Term => {
        const test: AttributeTest = (attribute, negated) =>
          known(attribute, negated, isLeft) ?? holds(attribute.content, negated !== isLeft);
        return attributes.after(term, name, test);
      };
      if (types.length > 1 && read(left, headTest(heads.noOutcome), true) === algebra.none) return [];
      const after = (outcome: Outcome): Sides => {
        const rest = (term: Term, isLeft: boolean): Term =>
          attributes.without(read(term, headTest(outcome), isLeft), name);
        return { left: rest(left, true), right: right.map((term) => rest(term, false)) };
      };
      const tracked = heads.set([...literals(own, true), ...literals(others, false)]);
      return { name: key ?? keyName(''), certain: key !== undefined, head, heads: tracked, after };
    });
  }
}
