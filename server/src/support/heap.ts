/** Lower `priority` leaves first, then lower `order`. */
export interface Prioritised {
  readonly priority: number;
  readonly order: number;
}

function precedes(a: Prioritised, b: Prioritised): boolean {
  return a.priority < b.priority || (a.priority === b.priority && a.order < b.order);
}

/** A binary min-heap. */
export class Heap<T extends Prioritised> {
  private readonly entries: T[] = [];

  push(entry: T): void {
    const { entries } = this;
    let at = entries.length;
    while (at > 0 && precedes(entry, entries[(at - 1) >> 1])) {
      entries[at] = entries[(at - 1) >> 1];
      at = (at - 1) >> 1;
    }
    entries[at] = entry;
  }

  peek(): T | undefined {
    return this.entries[0];
  }

  pop(): T | undefined {
    const { entries } = this;
    const first = entries[0];
    const last = entries.pop();
    if (last === undefined || entries.length === 0) return last;
    let at = 0;
    for (let child = 1; child < entries.length; child = 2 * at + 1) {
      if (child + 1 < entries.length && precedes(entries[child + 1], entries[child])) child++;
      if (!precedes(entries[child], last)) break;
      entries[at] = entries[child];
      at = child;
    }
    entries[at] = last;
    return first;
  }
}
