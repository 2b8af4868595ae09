import { append } from '../../support/collections';
import { type IdSet, isSubset } from '../../support/id-set';

/** Past this many sets, an index beats a scan. */
const MOST_UNINDEXED_SETS = 16;

/** The sets seen so far, kept to answer one question: is one of them within this one? */
export class Antichain {
  private first: IdSet | undefined = undefined;
  private others: IdSet[] | undefined = undefined;
  /** By greatest member, which is the newest and so the least shared. */
  private index: Map<number, IdSet[]> | undefined = undefined;

  /** It covers every set. */
  get full(): boolean {
    return this.first?.length === 0;
  }

  covers(set: IdSet): boolean {
    const { first, others, index } = this;
    if (!first) return false;
    if (isSubset(first, set)) return true;
    if (!index) return others !== undefined && anyWithin(others, set);
    for (const id of set) {
      const sets = index.get(id);
      if (sets && anyWithin(sets, set)) return true;
    }
    return false;
  }

  /** Adds a set unless it is covered, and says whether it did. */
  add(set: IdSet): boolean {
    if (this.covers(set)) return false;
    if (!this.first || set.length === 0) {
      this.first = set;
    } else if ((this.others ??= []).push(set) > MOST_UNINDEXED_SETS || this.index) {
      this.index ??= new Map();
      for (const known of this.others.splice(0)) append(this.index, known[known.length - 1], known);
    }
    return true;
  }
}

function anyWithin(sets: readonly IdSet[], set: IdSet): boolean {
  for (let i = 0; i < sets.length; i++) if (isSubset(sets[i], set)) return true;
  return false;
}
