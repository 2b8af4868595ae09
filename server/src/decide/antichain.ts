import { append } from '../support/collections';
import { type IdSet, isSubset } from '../support/id-set';

/** Past this many sets, an index beats a scan. */
const MOST_UNINDEXED_SETS = 16;

/** The sets seen so far, kept to answer one question: is one of them within this one? */
export class Antichain {
  private readonly sets: IdSet[] = [];
  /** By greatest member, which is the newest and so the least shared. */
  private index: Map<number, IdSet[]> | undefined;
  private hasEmptySet = false;

  covers(set: IdSet): boolean {
    if (this.hasEmptySet) return true;
    const { index } = this;
    if (!index) return this.sets.some((known) => isSubset(known, set));
    return set.some((id) => index.get(id)?.some((known) => isSubset(known, set)));
  }

  /** Adds a set unless it is covered, and says whether it did. */
  add(set: IdSet): boolean {
    if (this.covers(set)) return false;
    if (set.length === 0) return (this.hasEmptySet = true);
    this.sets.push(set);
    if (this.sets.length > MOST_UNINDEXED_SETS || this.index) {
      this.index ??= new Map();
      for (const known of this.sets.splice(0)) append(this.index, known[known.length - 1], known);
    }
    return true;
  }
}
