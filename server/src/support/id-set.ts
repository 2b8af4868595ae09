/** Whole numbers in ascending order, each once. */
export type IdSet = readonly number[];

/** May reorder its argument. */
export function toIdSet(ids: number[]): IdSet {
  let ordered = true;
  for (let i = 1; ordered && i < ids.length; i++) ordered = ids[i - 1] < ids[i];
  if (ordered) return ids;
  const sorted = ids.length > 24 ? Int32Array.from(ids).sort() : ids.sort((a, b) => a - b);
  const set: number[] = [];
  for (let i = 0; i < sorted.length; i++) if (i === 0 || sorted[i] !== sorted[i - 1]) set.push(sorted[i]);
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

  get(ids: readonly number[]): T | undefined {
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
    const hash = hashOf(ids);
    this.slots.set(hash, { ids, value, next: this.slots.get(hash) });
    return value;
  }

  /** The value under `ids`, made and stored on first use. */
  intern(ids: readonly number[], make: () => T): T {
    return this.get(ids) ?? this.add(ids, make());
  }
}
