import { cached } from '../../../support/collections';
import { mayBeFew, someAtoms } from '../../atoms/enumerate';
import type { Algebra } from '../algebra';
import { NameClass } from '../names';
import { alternativesOf, type Term, termSet } from '../term';
import { plainRowOf } from './disjoint';
import type { JsonItems } from './items';
import { fieldFor, isOpenRecord, type PlainRecord } from './records';

/** A choice is spread over what it is met with up to this many alternatives. */
const MOST_SPREAD = 512;
/** Entries that must differ are counted up to this many. */
const MOST_COUNTED = 16;

/** Intersections and differences of the contents of objects and arrays, as plain records and rows wherever they can be. */
export class JsonContents {
  private readonly algebra: Algebra;
  private readonly complements = new Map<Term, Term>();

  constructor(private readonly items: JsonItems) {
    this.algebra = items.derivatives.algebra;
  }

  meet(operands: readonly Term[], ofJson: boolean): Term {
    const { algebra } = this;
    const kept: Term[] = [];
    const removed: Term[] = [];
    for (const pending = [...operands]; pending.length > 0;) {
      const operand = pending.pop() as Term;
      if (operand === algebra.none) return operand;
      if (operand.kind === 'intersection') pending.push(...operand.parts);
      else if (operand.kind === 'difference') {
        pending.push(operand.first);
        removed.push(operand.second);
      } else kept.push(operand);
    }
    const telling = termSet(kept).filter((part) => !ofJson || !this.takesAll(part));
    const parts = this.merged(telling.length > 0 ? telling : kept.slice(0, 1), ofJson);
    const choices = parts.filter((part) => part.kind === 'union' && !part.isItem);
    const rest = parts.filter((part) => part !== choices[0]);
    const spreads = choices.length === 1 && rest.length > 0 && choices[0].parts.length <= MOST_SPREAD;
    const met = spreads
      ? algebra.union(choices[0].parts.map((part) => this.meet([part, ...rest], ofJson)))
      : algebra.intersection(parts);
    return this.without(met, removed, ofJson);
  }

  without(kept: Term, removed: readonly Term[], ofJson: boolean): Term {
    const { algebra } = this;
    const split = (content: Term): readonly Term[] => (content.isItem ? [content] : alternativesOf(content));
    const all = removed.flatMap(split);
    if (all.length === 0) return kept;
    if (ofJson && all.some((part) => this.takesAll(part))) return algebra.none;
    const of = (part: Term): Term => {
      const near = all.filter((other) => !this.items.disjoint.ofContents(part, other));
      const opposite =
        ofJson && near.length === 1 && this.takesAll(part) ? this.opposite(near[0]) : undefined;
      return opposite ?? algebra.difference(part, algebra.union(near));
    };
    return algebra.union(split(kept).map(of));
  }

  /** Entries that must differ cannot be more than there are values for them. */
  withDistinctEntries(content: Term): Term {
    const row = plainRowOf(content);
    if (!row || row.entry.hasElements) return content;
    const values = this.items.derivatives.items(row.entry).atoms;
    if (!mayBeFew(values)) return content;
    const { atoms, all } = someAtoms(values, MOST_COUNTED, this.algebra.budget);
    return all ? this.row(row.entry, row.min, Math.min(row.max, atoms.length)) : content;
  }

  /** Whether it is the content of every JSON object, or of every array. */
  private takesAll(content: Term): boolean {
    if (!content.hasMembers) {
      const row = plainRowOf(content);
      return row !== undefined && row.entry === this.items.any && row.min === 0 && row.max === Infinity;
    }
    const record = this.items.records.of(content);
    return record !== undefined && record.named.length === 0 && isOpenRecord(record);
  }

  /** With the plain records made one, and the plain rows too. */
  private merged(parts: readonly Term[], ofJson: boolean): Term[] {
    const { items } = this;
    const meetValues = (a: Term, b: Term): Term => items.meet([a, b], ofJson);
    const both = (a: Term, b: Term): Term | undefined => {
      const [rowA, rowB] = [plainRowOf(a), plainRowOf(b)];
      if (rowA && rowB)
        return this.row(
          meetValues(rowA.entry, rowB.entry),
          Math.max(rowA.min, rowB.min),
          Math.min(rowA.max, rowB.max),
        );
      const [own, other] = [items.records.of(a), items.records.of(b)];
      return own && other && items.records.meet(own, other, ofJson, meetValues);
    };
    const isPlain = (part: Term): boolean => (plainRowOf(part) ?? items.records.of(part)) !== undefined;
    const others = parts.filter((part) => !isPlain(part));
    let plain: Term | undefined;
    for (const part of parts.filter(isPlain)) {
      const met = plain ? both(plain, part) : part;
      if (met) plain = met;
      else others.push(part);
    }
    return plain ? [plain, ...others] : others;
  }

  private row(entry: Term, min: number, max: number): Term {
    return min > max ? this.algebra.none : this.algebra.repeat(entry, min, max);
  }

  /** The other objects, as a record, when a content asks just one simple thing of one key. Most conditions do. */
  private opposite(content: Term): Term | undefined {
    const record = this.items.records.of(content);
    if (!record || record.named.length !== 1 || !isOpenRecord(record)) return undefined;
    return this.oppositeOf(record);
  }

  private oppositeOf(record: PlainRecord): Term | undefined {
    const { algebra, items } = this;
    const { any } = items;
    const [name] = record.named;
    const field = fieldFor(record, name);
    const value = field?.member.content ?? algebra.none;
    if (!any || (value.hasElements && value !== any)) return undefined;
    const rest = algebra.star(record.wildcards[0]);
    if (value === any) return field?.required ? rest : algebra.none;
    const other = cached(this.complements, value, () => items.without(any, value, true));
    const member = algebra.member(NameClass.of(name), () => other, { isOpen: false }, field?.member.origin);
    return algebra.sequence(field?.required ? algebra.optional(member) : member, rest);
  }
}
