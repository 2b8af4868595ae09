import { PairMap } from '../../../support/small-maps';
import { areDisjoint } from '../../atoms/enumerate';
import type { Derivatives } from '../derivatives';
import type { Term } from '../term';
import { fieldFor, type PlainRecord, type Records } from './records';

/** A row of one kind of entry, such as `[int{1,5}]`. */
export interface PlainRow {
  readonly entry: Term;
  readonly min: number;
  readonly max: number;
}

export function plainRowOf(content: Term): PlainRow | undefined {
  if (content.isItem) return { entry: content, min: 1, max: 1 };
  const { kind, first: entry, min, max } = content;
  return kind === 'repeat' && entry.isItem ? { entry, min, max } : undefined;
}

/** Tells the branches of a `oneOf` apart by their tags. It never looks into a member's value, so recursion cannot catch it. */
export class Disjointness {
  private readonly known = new PairMap<boolean>();
  private readonly knownOfItems = new PairMap<boolean>();

  constructor(
    private readonly derivatives: Derivatives,
    private readonly records: Records,
  ) {}

  /** Of two contents. False proves nothing. */
  ofContents(a: Term, b: Term): boolean {
    return this.known.get(a.id, b.id) ?? this.known.set(a.id, b.id, this.work(a, b));
  }

  /** Of two choices of items. */
  ofItems(a: Term, b: Term): boolean {
    return this.knownOfItems.get(a.id, b.id) ?? this.knownOfItems.set(a.id, b.id, this.shareNoItem(a, b));
  }

  private shareNoItem(a: Term, b: Term): boolean {
    const { derivatives } = this;
    const [own, other] = [derivatives.items(a), derivatives.items(b)];
    // The wildcard of `item` takes JSON's names, which no other class of names can tell.
    if (own.wildcards.length + other.wildcards.length > 0) return false;
    return !own.sharesNameWith(other) && areDisjoint(own.atoms, other.atoms, derivatives.algebra.budget);
  }

  private work(a: Term, b: Term): boolean {
    this.derivatives.algebra.budget.spend();
    if (a.kind === 'none' || b.kind === 'none') return true;
    const [rowA, rowB] = [plainRowOf(a), plainRowOf(b)];
    if (rowA && rowB) {
      const least = Math.max(rowA.min, rowB.min);
      return least > Math.min(rowA.max, rowB.max) || (least > 0 && this.ofItems(rowA.entry, rowB.entry));
    }
    for (const [x, y] of [
      [a, b],
      [b, a],
    ]) {
      if (x.kind === 'union') return x.parts.every((part) => this.ofContents(part, y));
      if (x.kind === 'intersection') return x.parts.some((part) => this.ofContents(part, y));
      if (x.kind === 'difference')
        return (
          x.second === y ||
          (x.second.parts.includes(y) && x.second.kind === 'union') ||
          this.ofContents(x.first, y)
        );
    }
    const [own, other] = [this.records.of(a), this.records.of(b)];
    return !!own && !!other && (this.lacksRequired(own, other) || this.lacksRequired(other, own));
  }

  private lacksRequired(strict: PlainRecord, other: PlainRecord): boolean {
    for (const [name, { member, required }] of strict.listed) {
      if (!required) continue;
      const twin = fieldFor(other, name)?.member;
      if (!twin || this.ofItems(member.content, twin.content)) return true;
    }
    return false;
  }
}
