/** Both are ascending. */
function isSubset(small: readonly number[], big: readonly number[]): boolean {
  let at = 0;
  for (const member of big) if (member === small[at]) at++;
  return at === small.length;
}

/** Keeps the entries whose `members` are ⊆-minimal. Of equal ones, the first stays. */
export class MinimalSets<T extends { readonly members: readonly number[] }> {
  entries: T[] = [];

  /** Whether an entry makes these members, and every superset of them, redundant. */
  hasSubsetOf(members: readonly number[]): boolean {
    return this.entries.some((entry) => isSubset(entry.members, members));
  }

  add(entry: T): void {
    if (this.hasSubsetOf(entry.members)) return;
    this.entries = this.entries.filter((other) => !isSubset(entry.members, other.members));
    this.entries.push(entry);
  }
}
