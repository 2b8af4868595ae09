import type { Algebra } from '../algebra/algebra';
import { isLargeCount, pairKey, type Term } from '../algebra/term';
import { type Counted, counted } from './counts';

const LONGEST_PREFIX = 32;

/**
 * Spares the walk through a large count of a group: `A, X{n,m}, B` is within a type of the same shape, and
 * no narrower bounds, if each of the three parts is. Those are searches of their own, and each is made once.
 */
export class LargeCounts {
  private readonly known = new Map<number, boolean>();

  constructor(
    private readonly algebra: Algebra,
    private readonly holds: (small: Term, large: Term) => boolean,
  ) {}

  /** False proves nothing. */
  includes(large: Term, small: Term): boolean {
    const outer = this.split(large);
    const inner = outer && this.split(small);
    if (!outer || !inner || inner.min < outer.min || inner.max > outer.max) return false;
    return (
      this.within(inner.before, outer.before) &&
      this.within(inner.body, outer.body) &&
      this.within(inner.rest, outer.rest)
    );
  }

  /** A sequence, taken apart at its first large count. */
  private split(term: Term): (Counted & { before: Term }) | undefined {
    const before: Term[] = [];
    for (let rest = term; rest.hasLargeCount && before.length <= LONGEST_PREFIX; rest = rest.second) {
      const front = counted(this.algebra, rest);
      if (front && isLargeCount(front.body, front.max))
        return { ...front, before: this.algebra.sequenceOf(before) };
      if (rest.kind !== 'sequence') break;
      before.push(rest.first);
    }
    return undefined;
  }

  private within(small: Term, large: Term): boolean {
    const key = pairKey(small.id, large.id);
    if (!this.known.has(key)) {
      // A recursive type can ask this again before there is an answer, and then gets no shortcut.
      this.known.set(key, false);
      this.known.set(key, this.holds(small, large));
    }
    return this.known.get(key) as boolean;
  }
}
