import { reachable } from '../../support/graph';
import type { Place } from '../../support/source';
import type { AtomSet } from '../atoms/atom-set';
import { leastName, type Name, NameClass } from './names';

export type TermKind =
  | 'none'
  | 'empty'
  | 'atom'
  | 'element'
  | 'attribute'
  | 'sequence'
  | 'union'
  | 'repeat'
  | 'interleave'
  | 'intersection'
  | 'difference'
  /** A member of a group of tail-recursive definitions; `first` is its body. */
  | 'variable'
  /** XML content whose blank texts can be told only once its attributes are read; `first` is that content. */
  | 'xml-content';

/** What makes an attribute term a member of a JSON object. Its `content` is then a choice of items, or `none`. */
export interface Membership {
  /** Of the term's names, it takes only those with one of these keys. */
  readonly keys?: AtomSet;
  /** It is the wildcard of an open object, and takes any JSON value. */
  readonly isOpen: boolean;
}

const NO_PARTS: readonly Term[] = [];

/**
 * An interned type: within one `Algebra`, terms built alike are the same object.
 * One class serves every kind, so that the engine's loops see a single shape. Only `Algebra` writes to it.
 */
export class Term {
  /** The left of a sequence or difference, the body of a repeat, or the member of which this is a renaming. */
  first: Term = this;
  /** The right of a sequence or difference. */
  second: Term = this;
  /** The operands of a union, interleave or intersection, or the elements whose intersection an element is. */
  parts: readonly Term[] = NO_PARTS;
  min = 0;
  max = 0;
  names: NameClass = NameClass.NONE;
  /** Where an element, attribute or atom was written, when terms are built to explain. */
  origin: Place | undefined = undefined;
  member: Membership | undefined = undefined;

  /** It holds the value with no item and no attribute. */
  nullable = false;
  /** Each of its values is one item, and it is built from items by union alone. */
  isItem = false;
  // The next seven look at the term's own level, not into elements, and may say yes in vain.
  hasElements = false;
  hasAtoms = false;
  hasAttributes = false;
  hasMembers = false;
  hasAttributeWildcard = false;
  hasInterleave = false;
  hasLargeCount = false;
  /** It holds a variable that stands for a recursion still to be solved. */
  hasUnknown = false;
  /** It can tell one unlisted attribute from several, which `any` alone cannot. */
  countsAttributes = false;
  /** The least attribute name that it lists. */
  firstAttribute: Name | undefined = undefined;
  /** How deep a function that recurses on it may go. */
  depth = 0;

  /** Elements and attributes make their content on first use, which is what allows recursion. */
  pendingContent: Term | (() => Term) = this;
  pendingAtoms: AtomSet | (() => AtomSet) | undefined = undefined;

  private inList: readonly Term[] | undefined = undefined;

  constructor(
    readonly id: number,
    readonly kind: TermKind,
  ) {}

  /** The list of just this term, made once. */
  get alone(): readonly Term[] {
    return (this.inList ??= [this]);
  }

  /** The content of an element, or the value of a member. */
  get content(): Term {
    if (typeof this.pendingContent === 'function') this.pendingContent = this.pendingContent();
    return this.pendingContent;
  }

  /** The atoms of an atom or attribute. */
  get atoms(): AtomSet {
    if (typeof this.pendingAtoms === 'function') this.pendingAtoms = this.pendingAtoms();
    return this.pendingAtoms as AtomSet;
  }

  get hasItems(): boolean {
    return this.hasElements || this.hasAtoms;
  }

  get onlyAttributes(): boolean {
    return this.hasAttributes && !this.hasItems;
  }

  /** The terms directly inside it, on its own level. */
  get operands(): readonly Term[] {
    switch (this.kind) {
      case 'sequence':
      case 'difference':
        return [this.first, this.second];
      case 'repeat':
      case 'variable':
      case 'xml-content':
        return [this.first];
      case 'element':
        return NO_PARTS;
      default:
        return this.parts;
    }
  }

  /** Takes on what an operand may hold. */
  inherit(operand: Term): void {
    this.hasElements ||= operand.hasElements;
    this.hasAtoms ||= operand.hasAtoms;
    this.hasInterleave ||= operand.hasInterleave;
    this.hasLargeCount ||= operand.hasLargeCount;
    this.hasUnknown ||= operand.hasUnknown;
    if (operand.depth > this.depth) this.depth = operand.depth;
    if (!operand.hasAttributes) return;
    this.hasAttributes = true;
    this.hasMembers ||= operand.hasMembers;
    this.hasAttributeWildcard ||= operand.hasAttributeWildcard;
    this.countsAttributes ||= operand.countsAttributes;
    this.firstAttribute = leastName(this.firstAttribute, operand.firstAttribute);
  }
}

/** A bound on a group that is too high to walk up to. Counts of single items are crossed in jumps. */
export function isLargeCount(body: Term, max: number): boolean {
  return !body.isItem && max >= 256 && max !== Infinity;
}

/** One number for two ids. Memory runs out long before an id reaches 2^26. */
export function pairKey(a: number, b: number): number {
  return a < 0x8000 && b < 0x8000 ? (a << 15) | b : (a + 16) * 0x4000000 + b;
}

export function byId(a: { readonly id: number }, b: { readonly id: number }): number {
  return a.id - b.id;
}

/** Sorted by id, each once. May reorder its argument. */
export function termSet(terms: Term[]): Term[] {
  let ordered = true;
  for (let i = 1; ordered && i < terms.length; i++) ordered = terms[i - 1].id < terms[i].id;
  return ordered ? terms : terms.sort(byId).filter((term, i, all) => i === 0 || term !== all[i - 1]);
}

/** The operands of a union and of the unions among them. Any other term is its own only alternative. */
export function alternativesOf(term: Term): readonly Term[] {
  if (term.kind !== 'union') return term.alone;
  const all = reachable([term], (part) => (part.kind === 'union' ? part.parts : NO_PARTS));
  return [...all].filter(({ kind }) => kind !== 'union');
}

/** The factors of a sequence, in order. Any other term is its own only factor. */
export function factorsOf(sequence: Term): Term[] {
  const factors: Term[] = [];
  let rest = sequence;
  for (; rest.kind === 'sequence'; rest = rest.second) factors.push(rest.first);
  return [...factors, rest];
}

/** The distinct contents of some elements. */
export function contentsOfElements(elements: readonly Term[]): readonly Term[] {
  return elements.length === 1
    ? elements[0].content.alone
    : termSet(elements.map((element) => element.content));
}

export function idsOf(values: readonly { readonly id: number }[]): number[] {
  return values.map((value) => value.id);
}
