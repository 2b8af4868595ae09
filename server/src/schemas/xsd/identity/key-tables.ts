import type { Range } from '../../../support/source';
import type { Constraint } from './constraints';

/** Where each combination of field values occurs. */
export type KeyTable = Map<string, Range>;

/** The keys that one element offers to keyrefs: its own, and those that just one of its children offers. */
export class KeyTables {
  readonly tables = new Map<Constraint, KeyTable>();
  private readonly conflicts: [Constraint, string][] = [];

  /** Takes over the table. */
  add(key: Constraint, offered: KeyTable): void {
    const held = this.tables.get(key) ?? new Map<string, Range>();
    // Moving the smaller table keeps the cost near linear in a deep document.
    const [small, large] = held.size < offered.size ? [held, offered] : [offered, held];
    for (const [identity, range] of small) {
      if (large.has(identity)) this.conflicts.push([key, identity]);
      large.set(identity, range);
    }
    this.tables.set(key, large);
  }

  /** Call it after the last child, and before the element's own keys are added. */
  dropConflicts(): void {
    for (const [key, identity] of this.conflicts) this.tables.get(key)?.delete(identity);
  }
}
