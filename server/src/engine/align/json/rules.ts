// The aligner's rules for the contents of objects and arrays, which are Boolean combinations of records and rows.
//
//     L − M   within   R − N      needs      L within R,  and  N within M
//
// Where a rule has to pick a branch or a conjunct, it picks the likest and marks the pair as `guessed`.
import { plainRowOf } from '../../algebra/json/disjoint';
import type { JsonItems } from '../../algebra/json/items';
import { alternativesOf, type Term } from '../../algebra/term';
import { Alignment, unlike } from '../alignment';
import { Likeness } from './likeness';
import { alignRecords } from './records';

export class JsonRules {
  private readonly likeness: Likeness;

  constructor(
    private readonly json: JsonItems,
    private readonly align: (left: Term, right: Term) => Alignment,
  ) {
    this.likeness = new Likeness(json.derivatives);
  }

  /** Undefined where the ordinary rules go on. They never see a member. */
  apply(left: Term, right: Term): Alignment | undefined {
    // What took any value and now has a type differs in every way at once.
    if (left.isItem && right.isItem) return left === this.json.any ? unlike(left, right) : undefined;
    if (right.kind === 'intersection')
      return this.each(
        left,
        right,
        right.parts.map((part) => this.align(left, part)),
      );
    if (isChoice(left))
      return this.each(
        left,
        right,
        left.parts.map((part) => this.align(part, right)),
      );
    if (right.kind === 'difference')
      return this.each(left, right, [this.align(left, right.first), this.outside(left, right.second)]);
    if (isChoice(right) || left.kind === 'intersection' || left.kind === 'difference')
      return this.picked(left, right);
    if (left.hasMembers || right.hasMembers)
      return alignRecords(this.json, left, right) ?? unlike(left, right);
    return this.ofRows(left, right);
  }

  private each(left: Term, right: Term, parts: readonly Alignment[]): Alignment {
    return new Alignment('choice', left, right, parts);
  }

  /** That no value of the left is `removed`. */
  private outside(left: Term, removed: Term): Alignment {
    const { algebra } = this.json.derivatives;
    const right = algebra.difference(algebra.any, removed);
    const near = alternativesOf(removed).filter((part) => !this.json.disjoint.ofContents(left, part));
    if (near.length === 0) return new Alignment('same', left, right);
    if (left.kind !== 'difference') return unlike(left, right);
    return new Alignment(
      'contrary',
      left,
      right,
      near.map((part) => this.align(part, left.second)),
    );
  }

  private picked(left: Term, right: Term): Alignment {
    const pairs: (readonly [Term, Term])[] = [];
    if (isChoice(right)) {
      if (right.parts.includes(left)) return new Alignment('same', left, right);
      const near = right.parts.filter((part) => !this.json.disjoint.ofContents(left, part));
      if (near.length === 1) return this.each(left, right, [this.align(left, near[0])]);
      // With no branch near, the likest still shows best what has changed.
      pairs.push(...(near.length > 0 ? near : right.parts).map((part) => [left, part] as const));
    }
    if (left.kind === 'intersection') pairs.push(...left.parts.map((part) => [part, right] as const));
    if (left.kind === 'difference') pairs.push([left.first, right]);
    const scores = pairs.map((pair) => (pairs.length > 1 ? this.likeness.of(...pair) : 0));
    const likest = pairs[scores.indexOf(scores.reduce((a, b) => Math.max(a, b)))];
    return Object.assign(this.each(left, right, [this.align(...likest)]), { guessed: true, hasGuess: true });
  }

  /** The number of entries and their values are two causes. */
  private ofRows(left: Term, right: Term): Alignment | undefined {
    const { algebra } = this.json.derivatives;
    const [own, other] = [plainRowOf(left), plainRowOf(right)];
    if (!own || !other) return undefined;
    const entries = this.align(own.entry, other.entry);
    const values = left.isItem ? entries : new Alignment('repeat', left, right, [entries]);
    if (own.min >= other.min && own.max <= other.max) return values;
    const count = unlike(left, algebra.repeat(algebra.anyItem, other.min, other.max));
    return this.each(left, right, [Object.assign(count, { isOneCause: true }), values]);
  }
}

function isChoice(content: Term): boolean {
  return content.kind === 'union' && !content.isItem;
}
