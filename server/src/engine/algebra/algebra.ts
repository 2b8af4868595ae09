// Terms are made only here, in a normal form, so that equal types are often one object and can be compared with `===`.
// `b[] | a[] | b[]` and `a[] | b[]` are the same term, and so are `(a[]?)*` and `a[]*`.
import { type Budget, LimitExceeded } from '../../support/budget';
import { cached, pushAll } from '../../support/collections';
import { IdListMap } from '../../support/id-set';
import { LIMITS } from '../../support/limits';
import { PairMap } from '../../support/small-maps';
import type { Place } from '../../support/source';
import { ALL_ATOMS, ALL_HOLES, type AtomSet, NO_ATOMS, subtract } from '../atoms/atom-set';
import { isJsonName, type Name, NameClass } from './names';
import { singleAtoms } from './single-atoms';
import { byId, idsOf, isLargeCount, type Membership, pairKey, Term, type TermKind, termSet } from './term';
import { requiredType } from './type-tags';

/** A longer union stays one operand, so that a chain of unions is not copied at each link. */
const LONGEST_FLATTENED_UNION = 256;
/** When one of these is nullable, each value of an operand is a value of the whole. */
const LOOSE = new Set<TermKind>(['sequence', 'interleave', 'repeat']);

/**
 * The simplifying, interning constructors of terms. In what they return, the factors that hold only
 * attributes lead a sequence, sorted by name, so that attributes can be read off the front one by one.
 */
export class Algebra {
  private count = 0;
  private readonly leaves = new Map<string, Term>();
  private readonly sequences = new PairMap<Term>();
  private readonly differences = new Map<number, Term>();
  private readonly repeats = new Map<string, Map<Term, Term>>();
  private readonly xmlContents = new Map<Term, Term>();
  private readonly lists = {
    union: new IdListMap<Term>(),
    interleave: new IdListMap<Term>(),
    intersection: new IdListMap<Term>(),
  };
  /** What `xmlContent` has made of each union. */
  readonly wholeContents = new Map<Term, Term>();
  /** The element on whose content the work is being spent, for when the budget ends. */
  focus: Term | undefined = undefined;
  /** Every attribute name that a term has listed. */
  readonly attributeNames = new Set<Name>();
  /** An object or an array has been made. */
  speaksJson = false;

  readonly none: Term;
  readonly empty: Term;
  readonly anyElement: Term;
  readonly anyItem: Term;
  readonly anyItems: Term;
  readonly anyAttribute: Term;
  readonly any: Term;

  constructor(public budget: Budget) {
    this.none = this.make('none');
    this.empty = this.make('empty');
    this.empty.nullable = true;
    this.anyElement = this.element(NameClass.EVERY, () => this.any);
    this.anyItem = this.union([this.atom(ALL_ATOMS), this.anyElement]);
    this.anyItems = this.star(this.anyItem);
    this.anyAttribute = this.attribute(NameClass.ANY, () => subtract(ALL_ATOMS, ALL_HOLES));
    this.anyAttribute.countsAttributes = false;
    this.any = this.sequence(this.star(this.anyAttribute), this.anyItems);
  }

  // A leaf with an origin, or with content that is still to be made, is distinct from every other.

  atom(atoms: AtomSet, origin?: Place): Term {
    if (atoms === NO_ATOMS) return this.none;
    return this.leaf('atom', origin ? undefined : `=${atoms.id}`, origin, (term) => {
      term.pendingAtoms = atoms;
      term.isItem = term.hasAtoms = true;
    });
  }

  element(names: NameClass, content: Term | (() => Term), origin?: Place): Term {
    if (names.empty || content === this.none) return this.none;
    const key = origin || typeof content === 'function' ? undefined : `${content.id} ${names.key}`;
    return this.leaf('element', key, origin, (term) => {
      term.names = names;
      term.pendingContent = content;
      this.speaksJson ||= names.finite && isJsonName(names.names[0]);
      term.isItem = term.hasElements = true;
    });
  }

  attribute(names: NameClass, atoms: AtomSet | (() => AtomSet), origin?: Place): Term {
    if (names.empty || atoms === NO_ATOMS) return this.none;
    const key = origin || typeof atoms === 'function' ? undefined : `@${atoms.id} ${names.key}`;
    return this.leaf('attribute', key, origin, (term) => {
      term.names = names;
      term.pendingAtoms = atoms;
      term.hasAttributes = term.countsAttributes = true;
      term.hasAttributeWildcard = !names.finite;
      term.firstAttribute = names.names[0];
      for (const name of names.names) this.attributeNames.add(name);
    });
  }

  member(names: NameClass, value: () => Term, membership: Membership, origin?: Place): Term {
    const term: Term = this.attribute(names, () => singleAtoms(term.content), origin);
    if (term === this.none) return term;
    term.pendingContent = value;
    term.member = membership;
    term.hasMembers = true;
    return term;
  }

  sequence(first: Term, second: Term): Term {
    if (first === this.none || second === this.empty) return first;
    if (second === this.none || first === this.empty) return second;
    if (!first.hasAttributes && !second.hasAttributes) return this.pair(first, second);
    const inOrder = first.onlyAttributes && first.kind !== 'sequence' && byFirstAttribute(first, second) <= 0;
    return inOrder ? this.pair(first, second) : this.sequenceOf([first, second]);
  }

  sequenceOf(parts: readonly Term[]): Term {
    if (parts.includes(this.any) && parts.every((part) => part.nullable)) return this.any;
    return this.withAttributesFirst(parts, (rest) =>
      rest.reduceRight((tail, part) => this.pair(part, tail), this.empty),
    );
  }

  union(parts: readonly Term[]): Term {
    if (parts.length === 1) return parts[0];
    const flat: Term[] = [];
    for (const part of parts) {
      if (part === this.any) return part;
      if (isFlattened(part)) pushAll(flat, part.parts);
      else if (part !== this.none) flat.push(part);
    }
    return flat.length === 0 ? this.none : this.list('union', termSet(flat));
  }

  interleave(parts: readonly Term[]): Term {
    return this.withAttributesFirst(parts, (rest) => {
      const flat = rest.flatMap((part) => (part.kind === 'interleave' ? part.parts : part));
      return flat.length === 0 ? this.empty : this.list('interleave', flat.sort(byId));
    });
  }

  intersection(parts: readonly Term[]): Term {
    let flat = termSet(parts.flatMap((part) => (part.kind === 'intersection' ? part.parts : part)));
    if (flat[0] === this.none) return this.none;
    if (flat[0] === this.empty) return flat.every((part) => part.nullable) ? this.empty : this.none;
    flat = flat.filter((part) => part !== this.any);
    if (flat.some((part) => !part.hasAttributes && part !== this.anyItems))
      flat = flat.filter((part) => part !== this.anyItems);
    return flat.length === 0 ? this.any : this.list('intersection', flat);
  }

  difference(first: Term, second: Term): Term {
    if (first === this.none || second === this.none) return first;
    if (first === second || second === this.any || (second === this.anyItems && !first.hasAttributes))
      return this.none;
    if (first === this.empty) return second.nullable ? this.none : first;
    if (first.kind === 'difference') return this.difference(first.first, this.union([first.second, second]));
    return cached(this.differences, pairKey(first.id, second.id), () => {
      const term = this.around('difference', [first, second]);
      term.nullable = first.nullable && !second.nullable;
      term.countsAttributes = term.hasAttributes;
      return term;
    });
  }

  repeat(body: Term, min: number, max: number): Term {
    if (max === 0 || body === this.empty) return this.empty;
    if (body === this.none) return min === 0 ? this.empty : body;
    if (body === this.any || (max === 1 && (min === 1 || body.nullable))) return body;
    if (body.nullable) min = 0;
    if (body.kind === 'repeat' && countsMerge(body, min, max))
      return this.repeat(body.first, body.min * min, body.max * max);
    // `(a? ~ b?)*` is `(a | b)*`, which has one state where the other has one for each subset.
    const isLoose = body.hasInterleave || (body.kind === 'union' && !body.isItem);
    const items = max === Infinity && min === 0 && isLoose && !body.hasAttributes && singleItems(body);
    if (items) return this.repeat(this.union(items), min, max);
    return cached(
      cached(this.repeats, `${min} ${max}`, () => new Map<Term, Term>()),
      body,
      () => {
        const term = this.around('repeat', [body]);
        term.min = min;
        term.max = max;
        term.nullable = min === 0;
        term.hasLargeCount ||= isLargeCount(body, max);
        return term;
      },
    );
  }

  star(body: Term): Term {
    return this.repeat(body, 0, Infinity);
  }

  optional(body: Term): Term {
    return this.repeat(body, 0, 1);
  }

  /** The caller sets its body, which must hold no attribute, and its flags. */
  variable(): Term {
    const term = this.make('variable');
    term.hasElements = term.hasAtoms = true;
    return term;
  }

  /** Stands for a recursive type until `solveTailRecursion` has solved it. */
  unknown(): Term {
    return Object.assign(this.variable(), { hasUnknown: true });
  }

  /** Use `xmlContent`, which makes one of these only when it must. */
  undecidedXmlContent(content: Term, nullable: boolean): Term {
    return cached(this.xmlContents, content, () => {
      const term = this.around('xml-content', [content]);
      term.nullable = nullable;
      term.hasAtoms = true;
      return term;
    });
  }

  private withAttributesFirst(parts: readonly Term[], combine: (rest: Term[]) => Term): Term {
    const attributes: Term[] = [];
    const rest: Term[] = [];
    for (let part of parts) {
      if (part === this.none) return part;
      for (; part.kind === 'sequence' && part.first.onlyAttributes; part = part.second)
        attributes.push(part.first);
      if (part.onlyAttributes) attributes.push(part);
      else if (part !== this.empty) rest.push(part);
    }
    return attributes
      .sort(byFirstAttribute)
      .reduceRight((tail, part) => this.pair(part, tail), combine(rest));
  }

  private pair(first: Term, second: Term): Term {
    if (second === this.empty) return first;
    const isStar = first.kind === 'repeat' && first.min === 0 && first.max === Infinity;
    if (isStar && (second === first || (second.kind === 'sequence' && second.first === first))) return second;
    let term = this.sequences.get(second.id, first.id);
    if (!term) {
      term = this.around('sequence', [first]);
      // Nothing recurses into the right of a sequence, so it adds no depth.
      term.inherit((term.second = second));
      term.nullable = first.nullable && second.nullable;
      this.sequences.set(second.id, first.id, term);
    }
    return term;
  }

  private list(kind: 'union' | 'interleave' | 'intersection', parts: readonly Term[]): Term {
    if (parts.length === 1) return parts[0];
    return this.lists[kind].intern(idsOf(parts), () => {
      const term = this.around(kind, parts);
      term.parts = parts;
      term.nullable =
        kind === 'union' ? parts.some((part) => part.nullable) : parts.every((part) => part.nullable);
      term.isItem = kind === 'union' && parts.every((part) => part.isItem);
      term.hasInterleave ||= kind === 'interleave';
      return term;
    });
  }

  private around(kind: TermKind, operands: readonly Term[]): Term {
    const term = this.make(kind);
    this.budget.spend(operands.length);
    for (const operand of operands) term.inherit(operand);
    term.first = operands[0];
    term.second = operands[operands.length - 1];
    // Items are read by a loop over these three kinds; every other function recurses.
    const looped = kind === 'sequence' || kind === 'union' || kind === 'repeat';
    if ((term.hasAttributes || !looped) && ++term.depth > LIMITS.nesting) {
      throw new LimitExceeded(`its operators nest more than ${LIMITS.nesting} deep`);
    }
    return term;
  }

  private leaf(
    kind: TermKind,
    key: string | undefined,
    origin: Place | undefined,
    fill: (term: Term) => void,
  ): Term {
    const create = (): Term => {
      const term = this.make(kind);
      term.origin = origin;
      fill(term);
      return term;
    };
    return key === undefined ? create() : cached(this.leaves, key, create);
  }

  private make(kind: TermKind): Term {
    this.budget.spend();
    return new Term(this.count++, kind);
  }
}

/** The choice of types for `xsi:type` stays whole too, so that all elements of one declared type share it. */
function isFlattened({ kind, parts }: Term): boolean {
  return kind === 'union' && parts.length <= LONGEST_FLATTENED_UNION && !parts.every(requiredType);
}

/** The choice of items that a term can repeat as well as it can repeat itself. `a? ~ b?` and `a | b` are alike in that. */
function singleItems(term: Term): Term[] | undefined {
  const items: Term[] = [];
  const parts = new Set([term]);
  for (const part of parts) {
    if (part.isItem) items.push(part);
    else if (part.kind === 'empty' || part.kind === 'union' || (part.nullable && LOOSE.has(part.kind)))
      for (const operand of part.operands) parts.add(operand);
    else if (part.kind === 'repeat' && part.min === 1) parts.add(part.first);
    else return undefined;
  }
  return items;
}

function byFirstAttribute({ firstAttribute: a }: Term, { firstAttribute: b }: Term): number {
  if (a === b) return 0;
  return b === undefined || (a !== undefined && a < b) ? -1 : 1;
}

/** Whether `inner{min,max}` leaves no gap between the counts that it allows, and these stay exact. */
function countsMerge(inner: Term, min: number, max: number): boolean {
  const gapless = min === max || (min + 1) * inner.min <= (min === 0 ? 0 : min * inner.max) + 1;
  const unbounded = inner.max === Infinity || max === Infinity;
  return gapless && inner.min * min <= LIMITS.count && (unbounded || inner.max * max <= LIMITS.count);
}
