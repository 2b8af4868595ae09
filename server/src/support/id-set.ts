import { DenseMap } from './small-maps';

/** Whole numbers in ascending order, each once. */
export type IdSet = readonly number[];

/** An array that grew by `push` has room for at least this many, which a set that is kept should not hold on to. */
const SPARE_ROOM = 16;
/** One bit for each id. All are clear between calls. */
let marks = new Int32Array(1024);

/** May reorder its argument. */
export function toIdSet(ids: number[]): IdSet {
  let ordered = true;
  for (let i = 1; ordered && i < ids.length; i++) ordered = ids[i - 1] < ids[i];
  if (ordered) return ids.length < SPARE_ROOM ? ids.slice() : ids;
  let [least, greatest] = [ids[0], ids[0]];
  for (const id of ids) {
    if (id < least) least = id;
    else if (id > greatest) greatest = id;
  }
  if (greatest - least < ids.length * 512) return byMarking(ids, least >> 5, greatest >> 5);
  return ids.sort((a, b) => a - b).filter((id, i) => i === 0 || id !== ids[i - 1]);
}

/** Sorts in time linear in the ids and in their range. */
function byMarking(ids: readonly number[], firstWord: number, lastWord: number): IdSet {
  if (lastWord >= marks.length) marks = new Int32Array(lastWord * 2);
  for (const id of ids) marks[id >> 5] |= 1 << (id & 31);
  const set: number[] = [];
  for (let word = firstWord; word <= lastWord; word++) {
    for (let bits = marks[word]; bits !== 0; bits &= bits - 1)
      set.push(word * 32 + 31 - Math.clz32(bits & -bits));
    marks[word] = 0;
  }
  return set;
}

export function isSubset(small: IdSet, large: IdSet): boolean {
  let spare = large.length - small.length;
  if (spare < 0) return false;
  for (let i = 0, j = 0; i < small.length; j++) {
    if (small[i] === large[j]) i++;
    else if (small[i] < large[j] || spare-- === 0) return false;
  }
  return true;
}

export function hasId(set: IdSet, id: number): boolean {
  let low = 0;
  let high = set.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (set[middle] < id) low = middle + 1;
    else high = middle;
  }
  return set[low] === id;
}

interface Slot<T> {
  readonly ids: readonly number[];
  readonly value: T;
  readonly next: Slot<T> | undefined;
}

function hashOf(ids: readonly number[]): number {
  let hash = ids.length;
  for (let i = 0; i < ids.length; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ ids[i], 0x2c1b3c6d);
  return hash >>> 2;
}

/** A map whose keys are lists of ids, compared by content. */
export class IdListMap<T> {
  private readonly slots = new Map<number, Slot<T>>();
  private readonly singles: DenseMap<T> | undefined;

  /** `dense` says that most ids will be keys on their own, so that an array serves those better than a table. */
  constructor(dense = false) {
    this.singles = dense ? new DenseMap() : undefined;
  }

  get(ids: readonly number[]): T | undefined {
    if (this.singles && ids.length === 1) return this.singles.get(ids[0]);
    for (let slot = this.slots.get(hashOf(ids)); slot; slot = slot.next) {
      const known = slot.ids;
      let same = known.length === ids.length;
      for (let i = 0; same && i < ids.length; i++) same = known[i] === ids[i];
      if (same) return slot.value;
    }
    return undefined;
  }

  /** Stores a value under a new key, and returns it. */
  add(ids: readonly number[], value: T): T {
    if (this.singles && ids.length === 1) {
      this.singles.set(ids[0], value);
    } else {
      const hash = hashOf(ids);
      this.slots.set(hash, { ids, value, next: this.slots.get(hash) });
    }
    return value;
  }

  /** The value under `ids`, made and stored on first use. */
  intern(ids: readonly number[], make: () => T): T {
    return this.get(ids) ?? this.add(ids, make());
  }
}
