// With n optional children, a state has n moves, and a document passes n states. So the moves of a wide term are found by
// name, through an index that all its states share: in `a[]?, b[]?, …, z[]?`, the name `y` leads straight to `z[]?`.
import { append, cached } from '../../support/collections';
import { DenseMap } from '../../support/small-maps';
import type { Derivatives, Move } from './derivatives';
import { InterleaveTrees } from './interleave-tree';
import type { Name } from './names';
import { pairKey, type Term } from './term';

/** No element is listed under this name. It finds the heads that hold atoms or wildcards. */
export const NO_NAME: Name = '';

/** Up to so many moves are cheaper to list than to look up. */
const MOST_LISTED_MOVES = 64;
/** Up to so many operands are cheaper to visit than to index. */
const MOST_UNINDEXED = 8;

const NOWHERE: readonly number[] = [];

/** Which of some operands may hold an item of a name. */
class NameIndex {
  private readonly byName = new Map<Name, number[]>();
  private readonly always: number[] = [];

  constructor(operands: readonly Term[], derivatives: Derivatives) {
    operands.forEach((operand, i) => {
      const items = derivatives.items(operand.kind === 'repeat' ? operand.first : operand);
      if (operand.hasAtoms || items.wildcards.length > 0) this.always.push(i);
      else for (const name of items.names) append(this.byName, name, i);
    });
  }

  positions(name: Name, first = 0): number[] {
    return [this.byName.get(name) ?? NOWHERE, this.always].flatMap((sorted) =>
      sorted.slice(countBelow(sorted, first)),
    );
  }
}

/** A sequence and its suffixes, as far as their first factors may be left out. */
interface Row {
  readonly suffixes: readonly Term[];
  readonly index: NameIndex;
  /** What comes after those factors. */
  readonly end: Term;
}

/** The moves of terms that have many. They have the heads of the linear form, and lead to the same values. */
export class WideTerms {
  readonly trees: InterleaveTrees;
  private readonly widths = new DenseMap<number>();
  private readonly rows = new DenseMap<{ row: Row; position: number }>();
  private readonly choices = new Map<Term, readonly Term[]>();
  private readonly indexes = new Map<readonly Term[], NameIndex>();

  constructor(private readonly derivatives: Derivatives) {
    this.trees = new InterleaveTrees(derivatives.algebra);
  }

  isWide(term: Term): boolean {
    return this.width(term) > MOST_LISTED_MOVES;
  }

  /** Whether `heads` and `moves` apply: it does not start with a difference, an intersection or a recursion. */
  isPlain(term: Term): boolean {
    return !Number.isNaN(this.width(term));
  }

  /** The heads of all moves, without the cost of what follows each. */
  heads(root: Term): Term[] {
    const heads: Term[] = [];
    const parts = new Set([root]);
    for (const part of parts) {
      if (part.isItem) heads.push(part);
      else if (part.hasItems)
        for (const inner of part.kind === 'union' ? this.choicesOf(part) : leadingOperands(part))
          parts.add(inner);
    }
    this.derivatives.algebra.budget.spend(parts.size);
    return heads;
  }

  /** The moves whose heads take the name, and perhaps some others. */
  moves(root: Term, name: Name): Move[] {
    const { algebra } = this.derivatives;
    const moves: Move[] = [];
    const seen = new Set<number>();
    const pending: Move[] = [{ head: root, next: algebra.empty }];
    for (let move = pending.pop(); move; move = pending.pop()) {
      const { head: term, next } = move;
      const key = pairKey(term.id, next.id);
      if (!term.hasItems || seen.has(key)) continue;
      seen.add(key);
      algebra.budget.spend();
      if (!term.isItem) {
        for (const inner of this.split(term, name))
          pending.push({ head: inner.head, next: algebra.sequence(inner.next, next) });
      } else if (this.mayTake(term, name)) moves.push(move);
    }
    return moves;
  }

  private mayTake(head: Term, name: Name): boolean {
    const items = this.derivatives.items(head);
    return name === NO_NAME ? head.hasAtoms || items.wildcards.length > 0 : items.named(name).length > 0;
  }

  private split(term: Term, name: Name): Move[] {
    const { algebra } = this.derivatives;
    const alone = (head: Term): Move => ({ head, next: algebra.empty });
    const start = ({ first, second }: Term): Move => ({ head: first, next: second });
    switch (term.kind) {
      case 'sequence': {
        if (!term.first.nullable) return [start(term)];
        const place = this.rows.get(term.id) ?? this.indexRow(term);
        if (!place) return [start(term), alone(term.second)];
        const { suffixes, index, end } = place.row;
        return [...index.positions(name, place.position).map((i) => start(suffixes[i])), alone(end)];
      }
      case 'union': {
        const choices = this.choicesOf(term);
        return this.positions(choices, name).map((i) => alone(choices[i]));
      }
      case 'repeat':
        return [
          { head: term.first, next: algebra.repeat(term.first, Math.max(term.min - 1, 0), term.max - 1) },
        ];
      case 'interleave':
        return this.splitInterleave(term, name);
      default:
        return [alone(term.first)];
    }
  }

  private splitInterleave(term: Term, name: Name): Move[] {
    const { algebra } = this.derivatives;
    const tree = this.trees.of(term);
    const positions = tree ? this.positions(tree.written, name) : term.parts.map((_, i) => i);
    return positions.flatMap((i) =>
      this.moves(tree ? this.trees.operand(tree, i) : term.parts[i], name).map(({ head, next }) => ({
        head,
        next: tree ? this.trees.replace(tree, i, next) : algebra.interleave(term.parts.with(i, next)),
      })),
    );
  }

  private positions(operands: readonly Term[], name: Name): number[] {
    if (operands.length <= MOST_UNINDEXED) return operands.map((_, i) => i);
    return cached(this.indexes, operands, () => new NameIndex(operands, this.derivatives)).positions(name);
  }

  /** The items of a union are one head. */
  private choicesOf(union: Term): readonly Term[] {
    return cached(this.choices, union, () => [
      this.derivatives.algebra.union(union.parts.filter((part) => part.isItem)),
      ...union.parts.filter((part) => !part.isItem),
    ]);
  }

  private indexRow(sequence: Term): { row: Row; position: number } | undefined {
    const suffixes: Term[] = [];
    let end = sequence;
    for (; end.kind === 'sequence' && end.first.nullable && !this.rows.get(end.id); end = end.second)
      suffixes.push(end);
    if (suffixes.length <= MOST_UNINDEXED) return undefined;
    const factors = suffixes.map(({ first }) => first);
    const row = { suffixes, index: new NameIndex(factors, this.derivatives), end };
    suffixes.forEach((suffix, position) => this.rows.set(suffix.id, { row, position }));
    return { row, position: 0 };
  }

  /** About how many moves a term has. NaN unless it is plain. */
  private width(root: Term): number {
    if (root.isItem || (root.kind === 'sequence' && root.first.isItem)) return 1;
    const { widths } = this;
    const pending = [root];
    while (widths.get(root.id) === undefined) {
      const term = pending[pending.length - 1];
      const waiting = pending.length;
      let width = Number(term.kind === 'union' && term.parts.some((part) => part.isItem));
      if (!this.isSplittable(term)) width = NaN;
      else if (widths.get(term.id) === undefined) {
        for (const part of leadingOperands(term)) {
          const known = part.isItem ? Number(term.kind !== 'union') : widths.get(part.id);
          if (known === undefined) pending.push(part);
          else width += known;
        }
      }
      if (pending.length > waiting) continue;
      widths.set(term.id, widths.get(term.id) ?? width);
      pending.pop();
    }
    return widths.get(root.id) as number;
  }

  private isSplittable(term: Term): boolean {
    if (term.kind === 'variable') return this.trees.isGroup(term);
    return term.kind !== 'difference' && term.kind !== 'intersection' && term.kind !== 'xml-content';
  }
}

/** The operands that can hold the first item of a value. */
function leadingOperands(term: Term): readonly Term[] {
  return term.kind === 'sequence' && !term.first.nullable ? term.first.alone : term.operands;
}

function countBelow(sorted: readonly number[], bound: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}
