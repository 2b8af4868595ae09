// `allOf`, `oneOf` and `not` are pushed into the objects and arrays that they speak of, so that every set of JSON values
// is a plain choice of items, and a Boolean combination is settled key by key without being multiplied out.
//
//     (string | {}[A]) & ({}[B] | [][C])      is      {}[A & B]
import { cached, distinct } from '../../../support/collections';
import { reachable } from '../../../support/graph';
import { IdListMap } from '../../../support/id-set';
import { intersect, subtract, unite } from '../../atoms/atom-set';
import { areDisjoint, justAtom } from '../../atoms/enumerate';
import type { Algebra } from '../algebra';
import type { AttributeDerivatives } from '../attributes';
import type { Derivatives } from '../derivatives';
import { ARRAY, isJsonName, NameClass, OBJECT, REPEATING_ARRAY } from '../names';
import { operandsThatCanStandAlone } from '../single-atoms';
import { contentsOfElements, idsOf, type Term, termSet } from '../term';
import { isElement, type Item } from '../value';
import { JsonContents } from './contents';
import { Disjointness } from './disjoint';
import { Records } from './records';

const JSON_NAMES = [OBJECT, ARRAY, REPEATING_ARRAY];

/** Some of an element's names, and the elements of another choice that have them all. */
interface Piece {
  readonly names: NameClass;
  readonly others: readonly Term[];
}

/** Operands and results are choices of items, or `none`. `ofJson` says that all of them are sets of JSON values. */
export class JsonItems {
  readonly records: Records;
  readonly disjoint: Disjointness;
  /** The term of `json`, once something has named it. */
  any: Term | undefined = undefined;
  private readonly algebra: Algebra;
  private readonly contents: JsonContents;
  private readonly meets = new IdListMap<Term>();
  private readonly conjuncts = new Map<Term, readonly Term[]>();
  private readonly constants = [new Map<Item, Term>(), new Map<Item, Term>()];

  constructor(
    readonly derivatives: Derivatives,
    attributes: AttributeDerivatives,
  ) {
    this.algebra = derivatives.algebra;
    this.records = new Records(this.algebra, attributes);
    this.disjoint = new Disjointness(derivatives, this.records);
    this.contents = new JsonContents(this);
  }

  /** Whether a term is a choice of items among which is an object or an array. */
  hasJson(term: Term): boolean {
    return term.isItem && [...this.derivatives.items(term).names].some(isJsonName);
  }

  /** The items that, standing alone, are a value of any term. */
  alone(term: Term): Term {
    if (term.isItem) return term;
    const parts = [...reachable([term], (part) => (part.isItem ? [] : operandsThatCanStandAlone(part)))];
    return this.algebra.union(
      parts.flatMap((part) => {
        if (part.kind === 'intersection')
          return this.meet(
            part.parts.map((each) => this.alone(each)),
            false,
          );
        if (part.kind === 'difference')
          return this.without(this.alone(part.first), this.alone(part.second), false);
        return part.isItem ? part : [];
      }),
    );
  }

  /** Interned by the written choices behind it, so that recursion through `allOf` ends. */
  meet(operands: readonly Term[], ofJson: boolean): Term {
    const all = termSet(operands.flatMap((operand) => this.conjuncts.get(operand) ?? operand));
    const parts = all.length > 1 && ofJson ? all.filter((part) => part !== this.any) : all;
    if (parts.length === 1) return parts[0];
    return this.meets.intern([Number(ofJson), ...idsOf(parts)], () => {
      const [first, ...others] = parts;
      const leaves = this.leavesOf(first).flatMap((leaf) => this.meetLeaf(leaf, others, ofJson));
      const met = this.algebra.union(leaves);
      // An atom term is shared by all that have its atoms, and so says nothing of where it came from.
      if (met.hasElements && !this.conjuncts.has(met)) this.conjuncts.set(met, parts);
      return met;
    });
  }

  without(kept: Term, removed: Term, ofJson: boolean): Term {
    const { algebra } = this;
    const atoms = this.derivatives.items(removed).atomTerms.map((term) => term.atoms);
    const leaves = this.leavesOf(kept).flatMap((leaf) => {
      if (leaf.kind === 'atom') {
        const near = atoms.filter((other) => !areDisjoint(leaf.atoms, other, algebra.budget));
        return near.length === 0 ? leaf : algebra.atom(subtract(leaf.atoms, unite(near)), leaf.origin);
      }
      return this.pieces(leaf.names, removed).map(({ names, others }) => {
        if (others.length === 0 && names === leaf.names) return leaf;
        const content = (): Term => this.contents.without(leaf.content, contentsOfElements(others), ofJson);
        return algebra.element(names, content, leaf.origin);
      });
    });
    return algebra.union(leaves);
  }

  /** The values that are in just one operand. */
  exclusive(operands: readonly Term[]): Term {
    const { algebra } = this;
    const alone = (operand: Term, i: number): Term => {
      algebra.budget.spend(operands.length);
      return this.without(operand, algebra.union(operands.toSpliced(i, 1)), true);
    };
    return algebra.union(operands.map(alone));
  }

  /** The term that holds just this item. An array may bear either name, unless names are to be kept. */
  exactly(item: Item, keepsNames = false): Term {
    const { algebra } = this;
    return cached(this.constants[Number(keepsNames)], item, () => {
      if (!isElement(item)) return algebra.atom(justAtom(item));
      const { attributes, members, runs } = item.content;
      const content = algebra.sequenceOf([
        ...attributes.map(({ name, atom }) => algebra.attribute(NameClass.of(name), justAtom(atom))),
        ...members.map((each) =>
          algebra.member(NameClass.of(each.name), () => this.exactly(each.item, keepsNames), {
            isOpen: false,
          }),
        ),
        ...runs.map((run) => algebra.repeat(this.exactly(run.item, keepsNames), run.count, run.count)),
      ]);
      const isArray = !keepsNames && item.name !== OBJECT && isJsonName(item.name);
      return algebra.element(NameClass.ofAll(isArray ? [ARRAY, REPEATING_ARRAY] : [item.name]), content);
    });
  }

  private meetLeaf(leaf: Term, others: readonly Term[], ofJson: boolean): Term[] {
    const { algebra, derivatives } = this;
    if (leaf.kind === 'atom') {
      const atoms = others.reduce((all, other) => intersect(all, derivatives.items(other).atoms), leaf.atoms);
      return [algebra.atom(atoms, leaf.origin)];
    }
    let shares = [{ names: leaf.names, choices: [[leaf]] as readonly (readonly Term[])[] }];
    for (const other of others) {
      shares = shares.flatMap(({ names, choices }) =>
        this.pieces(names, other)
          .filter((piece) => piece.others.length > 0)
          .map((piece) => ({ names: piece.names, choices: [...choices, piece.others] })),
      );
    }
    return shares.map(({ names, choices }) => {
      const content = (): Term => {
        const contents = choices.map((elements) => algebra.union(contentsOfElements(elements)));
        const met = this.contents.meet(contents, ofJson);
        return names.single === ARRAY ? this.contents.withDistinctEntries(met) : met;
      };
      return algebra.element(names, content, leaf.origin);
    });
  }

  private pieces(names: NameClass, choice: Term): Piece[] {
    let pieces: Piece[] = [{ names, others: [] }];
    for (const other of this.leavesOf(choice)) {
      if (other.kind !== 'element') continue;
      this.algebra.budget.spend();
      pieces = pieces.flatMap((piece) => {
        if (!piece.names.overlaps(other.names)) return piece;
        const outside = piece.names.subtract(other.names);
        const inside = outside.empty ? piece.names : piece.names.intersect(other.names);
        const shared = { names: inside, others: [...piece.others, other] };
        return outside.empty ? shared : [shared, { names: outside, others: piece.others }];
      });
    }
    return pieces;
  }

  /** The wildcard of `item` is taken apart, as no class of names can stand for what is left of it. */
  private leavesOf(choice: Term): Term[] {
    const { algebra } = this;
    return distinct(this.derivatives.items(choice).leaves).flatMap((leaf) =>
      leaf.names === NameClass.EVERY
        ? [NameClass.ANY, NameClass.ofAll(JSON_NAMES)].map((names) => algebra.element(names, algebra.any))
        : leaf,
    );
  }
}
