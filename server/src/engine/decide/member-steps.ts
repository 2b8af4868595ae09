// Members are settled as attributes are, by name in alphabetical order. But a member's value is a tree, so where an
// attribute's atoms are classified at once, a member asks the search which values there are, and goes on as they come.
import { distinct } from '../../support/collections';
import type { Algebra } from '../algebra/algebra';
import { attributesOf, type AttributeTest, takesName } from '../algebra/attributes';
import { expandedName, keyName, leastName, type Name } from '../algebra/names';
import type { Term } from '../algebra/term';
import type { Automaton, Frontier } from './frontier';
import { type HeadSet, headTest, type Literal, type Outcome } from './heads';
import type { KeyClasses } from './key-classes';

interface Sides {
  readonly left: Term;
  readonly right: Frontier;
}

/** A member that the left side can have next. */
export interface MemberOffer {
  readonly name: Name;
  /** False when its class may have run out of keys. */
  readonly certain: boolean;
  /** Holds every value that the left side allows for it. */
  readonly head: Term;
  readonly heads: HeadSet;
  readonly after: (outcome: Outcome) => Sides;
}

/** The ways to settle one more key: `without` it, or without all that remain, and with it. */
export function memberSteps(
  automaton: Automaton,
  sides: Sides,
  keys: KeyClasses,
  earlier: () => Name[],
): { without: Sides; offers: MemberOffer[] } {
  const { attributes } = automaton;
  const { left, right } = sides;
  const name = right.threads.reduce(
    (least, { term }) => leastName(least, term.firstAttribute),
    left.firstAttribute,
  );
  if (name !== undefined) {
    const without = (term: Term): Term => attributes.without(term, name);
    return {
      without: { left: without(left), right: right.map(without) },
      offers: offerOf(automaton, sides, name, name),
    };
  }
  const namespaces = distinct(
    [left, ...right.terms].flatMap((term) =>
      attributesOf(term).flatMap((use) => use.attribute.names.namespaces),
    ),
  );
  const taken = earlier();
  return {
    without: { left: attributes.close(left), right: right.closed },
    offers: (namespaces.length > 0 ? namespaces : ['']).flatMap((namespace) => {
      const key = keys.freshKey(namespace, taken);
      return offerOf(automaton, sides, namespace === '' ? (key as Name) : expandedName(namespace, '.'), key);
    }),
  };
}

/** `name` is what the terms call the key. */
function offerOf(
  automaton: Automaton,
  { left, right }: Sides,
  name: Name,
  key: Name | undefined,
): MemberOffer[] {
  const { algebra, attributes, heads } = automaton;
  const head = algebra.union(
    offered(algebra, left, name).map((each) => (each.member ? each.content : algebra.anyItem)),
  );
  if (head === algebra.none) return [];
  const isTracked = ({ member, content }: Term): boolean => member !== undefined && content !== head;
  const literals: Literal[] = [];
  // The left side's own values are tracked with their signs reversed, as the heads of a gate are.
  for (const [terms, reversed] of [
    [[left], true],
    [right.terms, false],
  ] as const) {
    for (const { attribute, negated } of terms.flatMap((term) => attributesOf(term, name)))
      if (isTracked(attribute)) literals.push(heads.literal(attribute.content, negated !== reversed));
  }
  algebra.budget.spend(literals.length);
  const after = (outcome: Outcome): Sides => {
    const holds = headTest(outcome);
    const read = (term: Term, reversed: boolean): Term => {
      const test: AttributeTest = (attribute, negated) =>
        !isTracked(attribute) || holds(attribute.content, negated !== reversed);
      return attributes.without(attributes.after(term, name, test), name);
    };
    return { left: read(left, true), right: right.map((term) => read(term, false)) };
  };
  return [{ name: key ?? keyName(''), certain: key !== undefined, head, heads: heads.set(literals), after }];
}

/** Members of which one takes the key in each value that has it. Of an intersection, one operand is enough. */
function offered(algebra: Algebra, root: Term, name: Name): Term[] {
  const members: Term[] = [];
  const terms = new Set([root]);
  for (const term of terms) {
    algebra.budget.spend();
    if (!term.hasAttributeWildcard && (term.firstAttribute === undefined || term.firstAttribute > name))
      continue;
    if (term.kind === 'attribute') {
      if (takesName(term, name)) members.push(term);
    } else if (term.kind === 'intersection') {
      const offers = term.parts.map((part) => offered(algebra, part, name));
      members.push(
        ...(offers.find((offer) => offer.every(({ member }) => member?.isOpen === false)) ?? offers[0]),
      );
    } else if (term.kind === 'difference') terms.add(term.first);
    else for (const operand of term.operands) terms.add(operand);
  }
  return members;
}
