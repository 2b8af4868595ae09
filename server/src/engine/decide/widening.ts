import { cached } from '../../support/collections';
import { reachable } from '../../support/graph';
import { isSubset } from '../../support/id-set';
import type { Term } from '../algebra/term';
import type { Automaton, Frontier } from './frontier';
import type { HeadSet, Literal } from './heads';

/** A left content that has met this many different ambiguous right sides sets off the widening. */
const MOST_RIGHT_SIDES = 8;
const STEPS_TO_COLLECT_HEADS = 2_000_000;

/**
 * Asking of an element only what the right side needs at that point is lazy, and best for real schemas. But where
 * many contents share a name, the subsets asked about multiply. Then each element is asked about all of the right
 * side's heads instead, once, which is the bottom-up antichain method of tree automata.
 */
export class Widening {
  private root: Frontier | undefined;
  private all: HeadSet | undefined;
  private readonly rightSides = new Map<Term, number>();
  private readonly widened = new Map<HeadSet, HeadSet>();

  constructor(private readonly automaton: Automaton) {}

  get active(): boolean {
    return this.all !== undefined;
  }

  aimAt(root: Frontier): void {
    this.root = root;
  }

  noteQuery(left: Term, right: Frontier): void {
    const { root } = this;
    if (!root || right.greatestLabel < 2) return;
    const count = (this.rightSides.get(left) ?? 0) + 1;
    this.rightSides.set(left, count);
    if (count < MOST_RIGHT_SIDES) return;
    this.root = undefined;
    this.all = this.automaton.algebra.budget.attempt(STEPS_TO_COLLECT_HEADS, () => this.collectHeads(root));
  }

  widen(heads: HeadSet): HeadSet {
    const { all } = this;
    if (!all) return heads;
    return cached(this.widened, heads, () => (isSubset(heads.literals, all.literals) ? all : heads));
  }

  private collectHeads(root: Frontier): HeadSet {
    const { derivatives, attributes, heads, algebra } = this.automaton;
    const literals = new Set<Literal>();
    reachable(root.terms, function* (term) {
      for (const { head, next } of derivatives.linearForm(attributes.close(term)).moves) {
        algebra.budget.spend();
        yield next;
        const literal = heads.literal(head, false);
        if (literals.has(literal)) continue;
        literals.add(literal);
        for (const leaf of derivatives.items(head).leaves) if (leaf.kind === 'element') yield leaf.content;
      }
    });
    return heads.set([...literals]);
  }
}
