import type { Algebra } from '../algebra/algebra';
import type { Term } from '../algebra/term';
import { requiredType } from '../algebra/type-tags';
import type { Automaton } from '../decide/frontier';
import { Alignment, guess, unlike } from './alignment';
import { type Alphabet, attributeAlphabet, blocksOf, itemAlphabet, rowOf } from './blocks';
import { type Branches, leadOf } from './branches';

/** The rules for sequences, interleaves and lists of attributes. */
export class Products {
  private readonly algebra: Algebra;
  private readonly alphabet: Alphabet;

  constructor(
    { algebra, derivatives }: Automaton,
    private readonly branches: Branches,
    private readonly align: (left: Term, right: Term) => Alignment,
  ) {
    this.algebra = algebra;
    this.alphabet = itemAlphabet(derivatives);
  }

  /** Pairs off the leading attributes by name. Undefined when none can be split from the rest. */
  byAttributes(left: Term, right: Term): Alignment | undefined {
    const { algebra, branches } = this;
    const [own, other] = [leadOf(left, algebra.empty), leadOf(right, algebra.empty)];
    if (own.lead.length + other.lead.length === 0) return undefined;
    algebra.budget.spend(own.lead.length + other.lead.length);
    if (
      own.lead.length > 1 &&
      !own.tail.hasAttributes &&
      !other.tail.hasAttributes &&
      areInStep(own.lead, other.lead)
    ) {
      const twins = own.lead.map((factor, i) => [factor, other.lead[i]] as const);
      return this.product(left, right, [...twins, [own.tail, other.tail]]);
    }
    const isIn = (tail: Term, factors: readonly Term[]): boolean =>
      tail.hasAttributes &&
      factors.some((factor) => attributeAlphabet(factor).some((names) => branches.mentions(tail, names)));
    const pairs: (readonly [Term, Term])[] = [];
    const rest = { lefts: [] as Term[], rights: [] as Term[] };
    const blocks = blocksOf(
      { factors: own.lead, ordered: false },
      { factors: other.lead, ordered: false },
      attributeAlphabet,
    );
    for (const { lefts, rights } of blocks) {
      // Which attributes a type may have is asked only once its branch has been found.
      const awaitsBranch =
        rights.length === 0 && other.tail.hasAttributes && requiredType(left) !== undefined;
      if (awaitsBranch || isIn(other.tail, lefts) || isIn(own.tail, rights)) {
        rest.lefts.push(...lefts);
        rest.rights.push(...rights);
      } else pairs.push([algebra.sequenceOf(lefts), algebra.sequenceOf(rights)]);
    }
    const tails = [
      algebra.sequenceOf([...rest.lefts, own.tail]),
      algebra.sequenceOf([...rest.rights, other.tail]),
    ] as const;
    if (tails[0] !== algebra.empty || tails[1] !== algebra.empty) pairs.push(tails);
    if (pairs.length > 1) return this.product(left, right, pairs);
    // Attributes that stand before a choice on the left may stand in each alternative on the right.
    if (own.lead.length === 0 || own.tail.kind !== 'union' || !own.tail.hasAttributes) return undefined;
    const spread = own.tail.parts.map((part) => algebra.sequenceOf([...own.lead, part]));
    return this.align(algebra.union(spread), right);
  }

  /** Undefined when neither side is a sequence or an interleave, or when the left is optional as a whole. */
  byItems(left: Term, right: Term): Alignment | undefined {
    const { algebra } = this;
    const [own, other] = [rowOf(left), rowOf(right)];
    if (own.factors.length <= 1 && other.factors.length <= 1) return undefined;
    if (!own.ordered && other.ordered && other.factors.length > 1) return unlike(left, right);
    const blocks = blocksOf(own, other, this.alphabet);
    if (blocks.length === 1) {
      if (left.kind === 'repeat' && left.max === 1) return undefined;
      return own.ordered || !other.ordered
        ? this.embed(left, right, own.factors, other.factors)
        : unlike(left, right);
    }
    const join = (factors: Term[], ordered: boolean): Term => {
      if (factors.length <= 1) return factors[0] ?? algebra.empty;
      return ordered ? algebra.sequenceOf(factors) : algebra.interleave(factors);
    };
    const product = this.product(
      left,
      right,
      blocks.map(({ lefts, rights }) => [join(lefts, own.ordered), join(rights, other.ordered)]),
    );
    // An interleave parts texts with its other operands, so a block's texts cannot be compared on their own.
    const textsDiffer = product.parts.some(
      (part) => !part.alike && part.left.hasAtoms && part.right.hasAtoms,
    );
    return !own.ordered && textsDiffer ? unlike(left, right) : product;
  }

  /** `right` is any number of single items, so it takes each factor as it takes the whole. */
  eachWithin(left: Term, right: Term): Alignment {
    const { factors } = rowOf(left);
    if (factors.length <= 1) return unlike(left, right);
    const pairs = factors.map((factor) => [factor, right] as const);
    return this.product(left, right, pairs);
  }

  private product(left: Term, right: Term, pairs: readonly (readonly [Term, Term])[]): Alignment {
    const parts: Alignment[] = [];
    for (const [own, other] of pairs)
      if (own !== this.algebra.empty || !other.nullable) parts.push(this.align(own, other));
    return parts.length === 1 ? parts[0] : new Alignment('product', left, right, parts);
  }

  /** Where names recur, each left factor goes to the next right one that is alike, past optional ones. */
  private embed(left: Term, right: Term, lefts: readonly Term[], rights: readonly Term[]): Alignment {
    const parts: Alignment[] = [];
    for (const other of rights) {
      const part = parts.length < lefts.length ? this.align(lefts[parts.length], other) : undefined;
      if (part?.alike) parts.push(part);
      else if (!other.nullable) return unlike(left, right);
    }
    return parts.length === lefts.length ? guess('product', left, right, parts) : unlike(left, right);
  }
}

/** Most lists of attributes have the same names in both versions, and then need no index. */
function areInStep(lefts: readonly Term[], rights: readonly Term[]): boolean {
  const nameOf = (factor: Term | undefined): string | undefined =>
    (factor?.kind === 'repeat' ? factor.first : factor)?.names.single;
  return (
    lefts.length === rights.length &&
    lefts.every((left, i) => {
      const name = nameOf(left);
      return name !== undefined && name === nameOf(rights[i]) && name !== nameOf(lefts[i - 1]);
    })
  );
}
