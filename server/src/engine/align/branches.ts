// Which alternatives of a union on the right could hold a value of a term on the left? Those that plainly cannot
// are left out, and where one remains, the two can be compared as if the union were not there.
import { append, cached } from '../../support/collections';
import { attributesOf } from '../algebra/attributes';
import { NameClass, XSI_TYPE } from '../algebra/names';
import { alternativesOf, type Term } from '../algebra/term';
import { requiredType, typeTagOf } from '../algebra/type-tags';
import { classify, intersect } from '../atoms/atom-set';
import type { Automaton } from '../decide/frontier';
import { itemsOverlap } from '../decide/interleaving';

/** Whether the values of a term have an `xsi:type`. */
type Typing = 'never' | 'always' | 'maybe';

const TYPE_NAME = NameClass.of(XSI_TYPE);
/** Unions nest without limit. Past this depth a question gets the answer that is always safe. */
const DEEPEST_LOOK = 200;

/** A content, split into the factors that hold only attributes and the rest. */
export function leadOf(content: Term, empty: Term): { lead: Term[]; tail: Term } {
  const lead: Term[] = [];
  let tail = content;
  for (; tail.kind === 'sequence' && tail.first.onlyAttributes; tail = tail.second) lead.push(tail.first);
  // A choice of whole types is no list of attributes, even if the types have nothing else.
  if (!tail.onlyAttributes || (tail.kind === 'union' && lead.length === 0)) return { lead, tail };
  return { lead: [...lead, tail], tail: empty };
}

export class Branches {
  private readonly mentioned = new Map<string, Map<Term, boolean>>();
  private readonly typings = new Map<Term, Typing>();
  private readonly indexes = new Map<Term, { byTag: Map<string, Term[]>; others: Term[] }>();
  private readonly grouped = new Map<Term, readonly Term[]>();

  constructor(private readonly automaton: Automaton) {}

  /** Whether an attribute on the term's own level can have one of the names. */
  mentions(root: Term, names: NameClass): boolean {
    if (!root.hasAttributes) return false;
    const known = cached(this.mentioned, names.key, () => new Map<Term, boolean>());
    const visit = (term: Term): boolean => {
      for (; term.kind === 'sequence'; term = term.second) {
        if (!term.hasAttributes) return false;
        if (visit(term.first)) return true;
      }
      if (term.kind === 'attribute') return term.names.overlaps(names);
      return term.hasAttributes && cached(known, term, () => term.operands.some(visit));
    };
    return visit(root);
  }

  typing(term: Term, depth = 0): Typing {
    if (!term.hasAttributes) return 'never';
    return cached(this.typings, term, () => {
      if (requiredType(term)) return 'always';
      if (!this.mentions(term, TYPE_NAME)) return 'never';
      if (depth > DEEPEST_LOOK) return 'maybe';
      const always = (part: Term): boolean => this.typing(part, depth + 1) === 'always';
      if (term.kind === 'union') return term.parts.every(always) ? 'always' : 'maybe';
      if (term.kind !== 'sequence') return 'maybe';
      let last = term;
      while (last.kind === 'sequence' && last.first.onlyAttributes) last = last.second;
      return last !== term && always(last) ? 'always' : 'maybe';
    });
  }

  /** The alternatives of `right` that may take a branch with one known `xsi:type`. */
  withTag(right: Term, tag: string): Term[] {
    const { byTag, others } = cached(this.indexes, right, () => {
      const index = { byTag: new Map<string, Term[]>(), others: [] as Term[] };
      for (const branch of alternativesOf(right)) {
        this.automaton.algebra.budget.spend();
        const own = typeTagOf(branch);
        if (own !== undefined) append(index.byTag, own, branch);
        else if (this.typing(branch) !== 'never') index.others.push(branch);
      }
      return index;
    });
    return [...(byTag.get(tag) ?? []), ...others];
  }

  /** The operands of the union `right` that may share a value with `left`. Its single items count as one operand. */
  candidates(left: Term, right: Term): readonly Term[] {
    const { algebra } = this.automaton;
    const all = cached(this.grouped, right, () =>
      [
        algebra.union(right.parts.filter((part) => part.isItem)),
        ...right.parts.filter((part) => !part.isItem),
      ].filter((part) => part !== algebra.none),
    );
    algebra.budget.spend(all.length);
    const near = all.filter((part) => !this.differInKind(left, part));
    return near.length <= 1 || left.kind === 'union'
      ? near
      : near.filter((part) => !this.differInDetail(left, part));
  }

  /** A test for disjointness that costs nothing. */
  private differInKind(a: Term, b: Term): boolean {
    if (a.hasAttributes || b.hasAttributes) {
      const typings = [this.typing(a), this.typing(b)];
      return typings.includes('always') && typings.includes('never');
    }
    return !(a.nullable && b.nullable) && !(a.hasElements && b.hasElements) && !(a.hasAtoms && b.hasAtoms);
  }

  private differInDetail(a: Term, b: Term): boolean {
    if (a.hasAttributes || b.hasAttributes) return this.lacksRequired(a, b) || this.lacksRequired(b, a);
    const { derivatives } = this.automaton;
    return (
      !(a.nullable && b.nullable) && !itemsOverlap(this.automaton, derivatives.items(a), derivatives.items(b))
    );
  }

  /** Whether `strict` requires an attribute that `other` cannot have with any of the same values. */
  private lacksRequired(strict: Term, other: Term): boolean {
    const { algebra } = this.automaton;
    return leadOf(strict, algebra.empty).lead.some((factor) => {
      const name = factor.kind === 'attribute' ? factor.names.single : undefined;
      if (name === undefined) return false;
      const isDisjoint = ({ attribute }: { attribute: Term }): boolean =>
        classify(intersect(factor.atoms, attribute.atoms), [], algebra.budget).length === 0;
      return attributesOf(other, name).every(isDisjoint);
    });
  }
}
