// Two versions of a schema are nearly the same, so most of one can be shown to fit the other by shape alone.
//
//     a[b[]?, c[X]]   against   a[b[]*, c[Y], d[]?]      needs only      X against Y
//
// Every operator is monotone, so such a step is sound. Each pair of terms is aligned once, however it is reached, and
// recursion is settled as a greatest fixed point: a pair is proved unless it leads to one that is unlike.
// The automata are left with the few small pairs that really differ.
import { append } from '../../support/collections';
import { reachable } from '../../support/graph';
import { PairMap } from '../../support/small-maps';
import type { Algebra } from '../algebra/algebra';
import { expandedName, isJsonName, type Name, NameClass, XSI_NAMESPACE } from '../algebra/names';
import { alternativesOf, contentsOfElements, type Term } from '../algebra/term';
import { typeTagOf } from '../algebra/type-tags';
import { type AtomSet, BLANK_TEXT, classify, contains, EMPTY_TEXT, subtract } from '../atoms/atom-set';
import type { Automaton } from '../decide/frontier';
import { distinguishedNames } from '../decide/item-classes';
import { Alignment, guess, ifAlike, unlike } from './alignment';
import { Branches } from './branches';
import { JsonRules } from './json/rules';
import { Products } from './products';

/** Deeper pairs of one level count as unlike, which is always sound. */
const DEEPEST_PAIR = 200;
/** So many alternatives are tried in turn for one that is alike. */
const MOST_GUESSES = 64;
/** Where nearly every name has many contents, as in a tree automaton, guesses lead to all pairs of types and prove nothing. */
const MOST_GUESSED_ELEMENTS = 20_000;
const NIL = NameClass.of(expandedName(XSI_NAMESPACE, 'nil'));
const BLANKS = subtract(BLANK_TEXT, EMPTY_TEXT);

export class Aligner {
  private readonly algebra: Algebra;
  private readonly branches: Branches;
  private readonly products: Products;
  private readonly known = new PairMap<Alignment>();
  private jsonRules: JsonRules | undefined;
  private depth = 0;
  /** How many elements had several namesakes with different contents. */
  guessedElements = 0;

  constructor(private readonly automaton: Automaton) {
    this.algebra = automaton.algebra;
    this.branches = new Branches(automaton);
    this.products = new Products(automaton, this.branches, (left, right) => this.align(left, right));
  }

  /** Aligns one level. The result's `right` may be just the part of `right` that matters to `left`. */
  align(left: Term, right: Term): Alignment {
    const known = this.known.get(left.id, right.id);
    if (known) return known;
    if (this.depth > DEEPEST_PAIR) return unlike(left, right);
    this.algebra.budget.spend(2);
    this.depth++;
    try {
      return this.known.set(left.id, right.id, this.byRule(left, right));
    } finally {
      this.depth--;
    }
  }

  /** The alignment of the contents of two aligned elements. */
  inside(elements: Alignment): Alignment {
    this.algebra.focus = elements.left;
    return (elements.content ??= this.align(elements.left.content, elements.right.content));
  }

  /** Whether the rules alone show the inclusion. It settles all pairs that this one reaches, in linear time. */
  proves(root: Alignment): boolean {
    if (root.proved !== undefined) return root.proved;
    const users = new Map<Alignment, Alignment[]>();
    const failing: Alignment[] = [];
    const open = new Set([root]);
    for (const pair of open) {
      this.algebra.budget.spend();
      if (!pair.alike) failing.push(pair);
      for (const premise of this.premises(pair)) {
        if (premise.proved === false) failing.push(pair);
        if (premise.proved !== undefined || premise.rule === 'same') continue;
        open.add(premise);
        append(users, premise, pair);
      }
    }
    const failed = reachable(failing, (pair) => users.get(pair) ?? []);
    for (const pair of open) pair.proved = !failed.has(pair);
    return !failed.has(root);
  }

  /** The same answer, for a caller that will ask no more. It stops at the first pair that is unlike. */
  provesOnce(root: Alignment): boolean {
    const open = new Set([root]);
    for (const pair of open) {
      this.algebra.budget.spend();
      if (!pair.alike) return false;
      for (const premise of this.premises(pair)) open.add(premise);
    }
    return true;
  }

  private premises(pair: Alignment): readonly Alignment[] {
    return pair.rule === 'element' ? [this.inside(pair)] : pair.parts;
  }

  private byRule(left: Term, right: Term): Alignment {
    const { algebra } = this;
    const isPlain =
      left === right ||
      left === algebra.none ||
      right === algebra.any ||
      isEmptyText(left) ||
      (right.nullable && isNothing(left));
    if (isPlain) return new Alignment('same', left, right);
    if (algebra.speaksJson) {
      this.jsonRules ??= new JsonRules(this.automaton.json, (own, other) => this.align(own, other));
      const ofJson = this.jsonRules.apply(left, right);
      if (ofJson) return ofJson;
    }
    if (isNothing(left) && left !== algebra.empty) return this.align(algebra.empty, right);
    if (left.hasAttributes || right.hasAttributes) {
      const split = this.byType(left, right) ?? this.products.byAttributes(left, right);
      if (split) return split;
    }
    const alignment = this.byShape(left, right);
    // Texts that differ are one question: `text | blank` against `int` is not two.
    const onlyText = !left.hasElements && !right.hasElements && !left.hasAttributes && !right.hasAttributes;
    return onlyText && !algebra.speaksJson && !alignment.alike ? unlike(left, right) : alignment;
  }

  private byShape(left: Term, right: Term): Alignment {
    if (left.isItem && right.isItem) return this.ofItems(left, right);
    if (right.kind === 'union' && !right.isItem) {
      if (
        left.kind === 'atom' &&
        right.parts.some((part) => part.kind === 'atom' && part.atoms === left.atoms)
      )
        return new Alignment('same', left, right);
      const near = this.branches.candidates(left, right);
      if (near.length === 1 && (left.kind !== 'union' || left.hasAttributes))
        return this.align(left, near[0]);
      if (left.kind !== 'union') return this.amongAlternatives(left, right, near);
    }
    if (left.kind === 'union' && !(left.isItem && right.kind === 'repeat')) return this.ofChoice(left, right);
    if (left.kind === 'attribute' && right.kind === 'attribute') {
      const fits = left.names.subtract(right.names).empty && this.within(left.atoms, right.atoms);
      return new Alignment(fits ? 'same' : 'unlike', left, right);
    }
    if (left.kind === right.kind && (left.kind === 'xml-content' || left.kind === 'difference'))
      return this.ofWrappers(left, right);
    if (right.kind === 'repeat') return this.withinRepetition(left, right);
    return this.products.byItems(left, right) ?? this.ofOptional(left, right);
  }

  /** Sends each branch for `xsi:type` to its namesake. */
  private byType(left: Term, right: Term): Alignment | undefined {
    const { branches, algebra } = this;
    const [own, other] = [branches.typing(left), branches.typing(right)];
    if (own === 'never' && other === 'always') return new Alignment('untyped', left, right);
    // A nil element differs from a filled one in every way at once.
    if (isNil(left) && !branches.mentions(right, NIL)) return unlike(left, right);
    if (own !== 'always') return undefined;
    // The right is first narrowed to its own choice of types, so that elements share what follows.
    if (other === 'maybe' || (other === 'always' && right.kind !== 'union' && !typeTagOf(right)))
      return undefined;
    const lefts = alternativesOf(left);
    const tags = lefts.map(typeTagOf);
    algebra.budget.spend(lefts.length);
    if (tags.includes(undefined)) return undefined;
    const parts: Alignment[] = [];
    const lost: Term[] = [];
    for (const [i, branch] of lefts.entries()) {
      const namesakes = algebra.union(branches.withTag(right, tags[i] as string));
      if (branch === left && namesakes === right) return undefined;
      if (namesakes === algebra.none) lost.push(branch);
      else parts.push(this.align(branch, namesakes));
    }
    if (lost.length > 0) parts.push(new Alignment('untyped', algebra.union(lost), right));
    return parts.length === 1 ? parts[0] : new Alignment('choice', left, right, parts);
  }

  private ofChoice(left: Term, right: Term): Alignment {
    // Where no content at all is refused, that blank content is refused too adds nothing.
    const isNews = (part: Term): boolean =>
      !(part.kind === 'atom' && part.atoms === BLANKS && left.nullable && !right.nullable);
    const parts = left.parts.filter(isNews).map((part) => this.align(part, right));
    return new Alignment('choice', left, right, parts);
  }

  private amongAlternatives(left: Term, right: Term, near: readonly Term[]): Alignment {
    if (near.includes(left)) return new Alignment('same', left, right);
    for (const alternative of near.slice(0, MOST_GUESSES)) {
      const part = this.align(left, alternative);
      if (part.alike) return guess('choice', left, right, [part]);
    }
    return right.nullable ? this.ofOptional(left, right) : unlike(left, right);
  }

  private ofItems(left: Term, right: Term): Alignment {
    const { derivatives, heads } = this.automaton;
    const [own, other] = [derivatives.items(left), derivatives.items(right)];
    const ofLeaf = (leaf: Term): Alignment => {
      if (leaf.kind === 'atom') {
        const fits =
          other.atomTerms.some(({ atoms }) => atoms === leaf.atoms) ||
          (other.atomTerms.length > 0 && this.within(subtract(leaf.atoms, EMPTY_TEXT), other.atoms));
        return new Alignment(fits ? 'same' : 'unlike', leaf, right);
      }
      const ofName = (name: Name): Alignment =>
        this.ofElements(leaf, name, right, other.named(name), own.named(name).indexOf(leaf));
      if (leaf.names.single !== undefined) return ofName(leaf.names.single);
      const names = distinguishedNames(this.automaton, leaf, heads.set([heads.literal(right, false)]));
      const parts = Array.from(names, ofName);
      return parts.every(({ rule, alike }) => rule !== 'choice' && alike)
        ? new Alignment('choice', leaf, right, parts)
        : unlike(leaf, right);
    };
    this.algebra.budget.spend(own.leaves.length);
    return left.kind === 'union'
      ? new Alignment('choice', left, right, own.leaves.map(ofLeaf))
      : ofLeaf(left);
  }

  /** Of several namesakes with different contents, the guess is the one of the same `rank`. */
  private ofElements(
    left: Term,
    name: Name,
    head: Term,
    namesakes: readonly Term[],
    rank: number,
  ): Alignment {
    if (namesakes.length > 1 && isJsonName(name) && !namesakes.includes(left))
      namesakes = this.asOne(name, namesakes);
    if (namesakes.length === 0) return unlike(left, head);
    const isSure =
      namesakes.length === 1 ||
      (isJsonName(name) && namesakes.includes(left)) ||
      namesakes.every(({ content }) => content === namesakes[0].content);
    if (!isSure && ++this.guessedElements > MOST_GUESSED_ELEMENTS) return unlike(left, head);
    const right = namesakes.includes(left) ? left : namesakes[Math.min(rank, namesakes.length - 1)];
    const make = (): Alignment => {
      const elements = new Alignment(right === left ? 'same' : 'element', left, right);
      elements.name = name;
      return elements;
    };
    const elements =
      left.names.single === name
        ? (this.known.get(left.id, right.id) ?? this.known.set(left.id, right.id, make()))
        : make();
    return isSure ? elements : guess('choice', left, head, [elements]);
  }

  /** All objects have one name, so the choice between them is made inside. */
  private asOne(name: Name, namesakes: readonly Term[]): readonly Term[] {
    const { algebra } = this;
    const one = algebra.element(NameClass.of(name), algebra.union(contentsOfElements(namesakes)));
    return one === algebra.none ? [] : one.alone;
  }

  private withinRepetition(left: Term, right: Term): Alignment {
    const isRepeat = left.kind === 'repeat';
    const [body, min, max] = isRepeat ? [left.first, left.min, left.max] : [left, 1, 1];
    const isStar = right.min === 0 && right.max === Infinity;
    if (isStar && isSingle(right.first) && !isSingle(body)) {
      // Each item stands on its own, so it does not matter how the left puts them together.
      if (isRepeat) return new Alignment('repeat', left, right, [this.align(body, right)]);
      return this.products.eachWithin(left, right);
    }
    if (min < right.min || max > right.max) return unlike(left, right);
    const part = this.align(body, right.first);
    const isExact = (isSingle(body) && isSingle(right.first)) || (right.max === 1 && !body.nullable);
    if (isExact) return isRepeat ? new Alignment('repeat', left, right, [part]) : part;
    return ifAlike(isRepeat ? 'repeat' : 'choice', left, right, part);
  }

  private ofOptional(left: Term, right: Term): Alignment {
    if (left.kind !== 'repeat' || left.max !== 1) return unlike(left, right);
    const { empty } = this.algebra;
    const absent = right.nullable ? this.align(empty, right) : unlike(empty, right);
    return new Alignment('choice', left, right, [absent, this.align(left.first, right)]);
  }

  /** Two contents that are both kept from being empty, or whose blank texts both hang on attributes. */
  private ofWrappers(left: Term, right: Term): Alignment {
    // The empty text is no item, so the rules pass over it. Here it would stand for empty content.
    const takesEmpty = ({ atoms }: Term): boolean => contains(atoms, { space: 'text', text: '' });
    const isPlain =
      left.kind === 'difference'
        ? [left.second, right.second].every((part) => part.kind === 'repeat' && isNothing(part))
        : !left.hasAtoms || !this.automaton.derivatives.items(left).atomTerms.some(takesEmpty);
    return isPlain
      ? ifAlike('choice', left, right, this.align(left.first, right.first))
      : unlike(left, right);
  }

  private within(atoms: AtomSet, others: AtomSet): boolean {
    return (
      atoms === others ||
      classify(atoms, [others], this.algebra.budget).every(({ members }) => members.length > 0)
    );
  }
}

function isNil(term: Term): boolean {
  return term.kind === 'sequence' && term.first.kind === 'attribute' && term.first.names.key === NIL.key;
}

/** One item or one attribute. */
function isSingle(term: Term): boolean {
  return term.isItem || term.kind === 'attribute';
}

/** No document has an empty text among its items. */
function isEmptyText(term: Term): boolean {
  return term.kind === 'atom' && term.atoms === EMPTY_TEXT;
}

function isNothing(term: Term): boolean {
  return term.kind === 'empty' || (term.kind === 'repeat' && term.min === 0 && isEmptyText(term.first));
}
