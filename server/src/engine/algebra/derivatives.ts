// The derivative of a type by an item is what may follow that item. Antimirov keeps it as a set of small terms, the partial
// derivatives, which are never more than the term has leaves. `a[]*, b[]` has two moves: `a[]` then `a[]*, b[]`, and `b[]` then `()`.
import { cached, pushAll } from '../../support/collections';
import { IdListMap } from '../../support/id-set';
import { DenseMap } from '../../support/small-maps';
import { intersect } from '../atoms/atom-set';
import type { Algebra } from './algebra';
import { Items } from './items';
import { idsOf, pairKey, type Term, termSet } from './term';
import { WideTerms } from './wide';

/** An item of `head`, then a value of `next`. A head is a whole choice of items, however many. */
export interface Move {
  readonly head: Term;
  readonly next: Term;
}

/**
 * Antimirov's linear form: the ways in which a term's non-empty values start. A difference has none, as
 * what follows depends on which heads an item misses. Such a part stays whole, as the `head` of a gate.
 */
export interface LinearForm {
  readonly moves: readonly Move[];
  readonly gates: readonly Move[];
}

/** Whether the item at hand is in a head. `negated` says that the head is on the right of a difference. */
export type HeadTest = (head: Term, negated: boolean) => boolean;

const NO_MOVES: readonly Move[] = [];
const NO_FORM: LinearForm = { moves: NO_MOVES, gates: NO_MOVES };

/** Partial derivatives, by items, of terms without attributes. Results are cached. */
export class Derivatives {
  private readonly forms = new DenseMap<LinearForm>();
  private readonly itemSets = new DenseMap<Items>();
  private readonly meets = new Map<number, Term>();
  private readonly elementMeets = new IdListMap<Term>();

  readonly wide: WideTerms;

  constructor(readonly algebra: Algebra) {
    this.wide = new WideTerms(this);
  }

  /** The items of a head; for any other term, those anywhere on its level. */
  items(term: Term): Items {
    let items = this.itemSets.get(term.id);
    if (!items) {
      this.itemSets.set(term.id, (items = Items.within(term)));
      this.algebra.budget.spend(items.leaves.length);
    }
    return items;
  }

  linearForm(term: Term): LinearForm {
    let form = this.forms.get(term.id);
    if (!form) this.forms.set(term.id, (form = this.expand(term)));
    return form;
  }

  /** The partial derivatives of a term by one item. */
  derive(term: Term, test: HeadTest, negated = false): Term[] {
    const { moves, gates } = this.linearForm(term);
    const results = moves.filter((move) => test(move.head, negated)).map((move) => move.next);
    for (const gate of gates) pushAll(results, this.passGate(gate, test, negated));
    return termSet(results);
  }

  passGate({ head: term, next }: Move, test: HeadTest, negated: boolean): Term[] {
    const { algebra } = this;
    const derive = (part: Term): Term[] => this.derive(part, test, negated);
    algebra.budget.spend();
    let results: Term[];
    if (term.kind === 'difference') {
      const excluded = algebra.union(this.derive(term.second, test, !negated));
      results = derive(term.first).map((rest) => algebra.difference(rest, excluded));
    } else if (term.kind === 'intersection') {
      results = term.parts
        .map(derive)
        .reduce((all, rests) => all.flatMap((a) => rests.map((b) => algebra.intersection([a, b]))));
    } else {
      results = term.parts.flatMap((part, i) =>
        derive(part).map((rest) => algebra.interleave(term.parts.with(i, rest))),
      );
    }
    return results.filter((rest) => rest !== algebra.none).map((rest) => algebra.sequence(rest, next));
  }

  /** Visits each head that `derive` may ask about. */
  forEachHead(term: Term, visit: (head: Term, negated: boolean) => void, negated = false): void {
    const { moves, gates } = this.linearForm(term);
    this.algebra.budget.spend(moves.length + 1);
    for (const move of moves) visit(move.head, negated);
    for (const { head } of gates) {
      head.operands.forEach((part, i) =>
        this.forEachHead(part, visit, negated !== (head.kind === 'difference' && i === 1)),
      );
    }
  }

  /** Heads that together hold the first item of every value. */
  leadingHeads(term: Term): Term[] {
    if (this.wide.isWide(term)) return termSet(this.wide.heads(term));
    const { moves, gates } = this.linearForm(term);
    const inGates = gates.flatMap(({ head }) => (head.kind === 'interleave' ? head.parts : [head.first]));
    return termSet([
      ...moves.map((move) => move.head),
      ...inGates.flatMap((part) => this.leadingHeads(part)),
    ]);
  }

  private expand(root: Term): LinearForm {
    const { algebra } = this;
    if (root.isItem) return { moves: [{ head: root, next: algebra.empty }], gates: NO_MOVES };
    if (root.kind === 'sequence' && root.first.isItem)
      return { moves: [{ head: root.first, next: root.second }], gates: NO_MOVES };
    if (!root.hasItems) return NO_FORM;
    const moves: Move[] = [];
    const gates: Move[] = [];
    const seen = new Set<number>();
    const pending: Move[] = [{ head: root, next: algebra.empty }];
    for (let move = pending.pop(); move; move = pending.pop()) {
      const { head: term, next } = move;
      const key = pairKey(term.id, next.id);
      if (!term.hasItems || seen.has(key)) continue;
      seen.add(key);
      algebra.budget.spend();
      if (term.isItem) {
        moves.push(move);
        continue;
      }
      const inner = this.split(term);
      if (!inner) gates.push(move);
      else
        for (let i = inner.length - 1; i >= 0; i--)
          pending.push({ head: inner[i].head, next: algebra.sequence(inner[i].next, next) });
    }
    return { moves, gates };
  }

  /** A term as a choice of simpler terms, each with what follows it. Undefined for a gate. */
  private split(term: Term): Move[] | undefined {
    const { algebra } = this;
    const alone = (head: Term): Move => ({ head, next: algebra.empty });
    switch (term.kind) {
      case 'sequence': {
        const start = { head: term.first, next: term.second };
        return term.first.nullable ? [start, alone(term.second)] : [start];
      }
      case 'union':
        return [
          algebra.union(term.parts.filter((part) => part.isItem)),
          ...term.parts.filter((part) => !part.isItem),
        ].map(alone);
      case 'repeat':
        return [
          { head: term.first, next: algebra.repeat(term.first, Math.max(term.min - 1, 0), term.max - 1) },
        ];
      case 'variable':
        return [alone(term.first)];
      case 'difference':
        return undefined;
    }
    const forms = term.parts.map((part) => this.linearForm(part));
    if (forms.some((form) => form.gates.length > 0)) return undefined;
    if (term.kind === 'intersection')
      return [...forms.map((form) => form.moves).reduce((a, b) => this.product(a, b))];
    return forms.flatMap(({ moves }, i) =>
      moves.map(({ head, next }) => ({ head, next: algebra.interleave(term.parts.with(i, next)) })),
    );
  }

  private product(lefts: readonly Move[], rights: readonly Move[]): Move[] {
    const moves: Move[] = [];
    for (const left of lefts) {
      this.algebra.budget.spend(rights.length);
      for (const right of rights) {
        const head = this.meet(left.head, right.head);
        if (head === this.algebra.none) continue;
        const next = this.algebra.intersection([left.next, right.next]);
        if (next !== this.algebra.none) moves.push({ head, next });
      }
    }
    return moves;
  }

  /** The head that holds the items common to two heads. */
  private meet(a: Term, b: Term): Term {
    const { algebra } = this;
    if (a === b || b === algebra.anyItem) return a;
    if (a === algebra.anyItem) return b;
    return cached(this.meets, pairKey(a.id, b.id), () => {
      const right = this.items(b);
      const common: Term[] = [];
      for (const leaf of this.items(a).leaves) {
        algebra.budget.spend();
        if (leaf.kind === 'atom') {
          if (right.atomTerms.length > 0)
            common.push(algebra.atom(intersect(leaf.atoms, right.atoms), leaf.origin));
          continue;
        }
        const { single } = leaf.names;
        for (const other of single === undefined ? right.leaves : right.named(single)) {
          if (other.kind === 'element') common.push(this.meetElements(leaf, other));
        }
      }
      return algebra.union(common);
    });
  }

  /** Interned by the set of written elements behind it, so that recursion through `&` ends. */
  private meetElements(a: Term, b: Term): Term {
    const { algebra } = this;
    const written = [a, b].flatMap((element) => (element.parts.length > 0 ? element.parts : element));
    const parts = termSet(written).filter((element) => element !== algebra.anyElement);
    if (parts.length <= 1) return parts[0] ?? algebra.anyElement;
    return this.elementMeets.intern(idsOf(parts), () => {
      const content = (): Term => algebra.intersection(parts.map((part) => part.content));
      const element = algebra.element(a.names.intersect(b.names), content, a.origin ?? b.origin);
      if (element !== algebra.none) element.parts = parts;
      return element;
    });
  }
}
