import type { Term } from '../../engine/algebra/term';
import { type Attribute, makeValue, type Member, type Run, type Value } from '../../engine/algebra/value';
import type { Alignment } from '../../engine/align/alignment';
import type { SmallestValues } from '../../engine/decide/smallest';
import { cached, pushAll } from '../../support/collections';
import { OTHER_BREAK } from './costs';
import { type Step, valueBefore, type Walk } from './walk';

export function concatenated(values: readonly Value[]): Value {
  const attributes: Attribute[] = [];
  const members: Member[] = [];
  const runs: Run[] = [];
  for (const value of values) {
    pushAll(attributes, value.attributes);
    pushAll(members, value.members);
    pushAll(runs, value.runs);
  }
  return makeValue(attributes, runs, members);
}

/** What stands beside the point of a document: for each pair, the smallest left value that the right allows too, if any. */
export class Fillers {
  private readonly costs = new Map<Alignment, number>();

  constructor(
    private readonly smallest: SmallestValues,
    private readonly walkOf: (pair: Alignment) => Walk | undefined,
    private readonly spend: (steps: number) => void,
    /** The smallest document is wanted, even if it shows several breaks at once. */
    private readonly bySizeAlone: boolean,
  ) {}

  /** With `anyWillDo`, the right side is not asked. */
  costOf(pair: Alignment, anyWillDo: boolean): number {
    if (anyWillDo || this.bySizeAlone || isAgreed(pair)) return this.smallest.costOf(pair.left);
    return cached(this.costs, pair, () => {
      const costs = pair.parts.map((part) => this.costOf(part, false));
      switch (pair.rule) {
        case 'choice':
          return costs.reduce((least, cost) => Math.min(least, cost), Infinity);
        case 'product':
          return costs.reduce((sum, cost) => sum + cost, 0);
        case 'repeat':
          return costs[0] * pair.left.min;
        default:
          return this.commonOf(pair)?.cost ?? this.smallest.costOf(pair.left) + OTHER_BREAK;
      }
    });
  }

  /** Undefined when the left has no value. */
  of(pair: Alignment, anyWillDo: boolean): Value | undefined {
    if (anyWillDo || this.bySizeAlone || isAgreed(pair)) return this.smallest.of(pair.left);
    const cost = this.costOf(pair, false);
    if (pair.rule === 'choice')
      return this.of(pair.parts.find((part) => this.costOf(part, false) === cost) as Alignment, false);
    if (pair.rule === 'product') return this.ofAll(pair.parts, false);
    if (pair.rule === 'repeat') return this.repeated(pair.parts[0], pair.left.min, false);
    const common = this.commonOf(pair);
    return common ? valueBefore(common) : this.smallest.of(pair.left);
  }

  ofAll(pairs: readonly Alignment[], anyWillDo: boolean): Value | undefined {
    const values = pairs.map((pair) => this.of(pair, anyWillDo));
    return values.every((value) => value !== undefined) ? concatenated(values) : undefined;
  }

  repeated(pair: Alignment, count: number, anyWillDo: boolean): Value | undefined {
    const value = count > 0 ? this.of(pair, anyWillDo) : makeValue([], []);
    if (!value || value.runs.length <= 1)
      return (
        value &&
        makeValue(
          value.attributes,
          value.runs.map((run) => ({ ...run, count: run.count * count })),
        )
      );
    const copies: Value[] = [];
    while (copies.push(value) < count) this.spend(value.runs.length);
    return concatenated(copies);
  }

  ofTerm(term: Term): Value | undefined {
    return this.smallest.of(term);
  }

  private commonOf(pair: Alignment): Step | undefined {
    return pair.rule === 'unlike' ? this.walkOf(pair)?.common : undefined;
  }
}

/** Or else it is past helping: the parts of a guess need not add up to a value of the left. */
function isAgreed({ alike, hasGuess, left, right }: Alignment): boolean {
  return alike || (hasGuess && left.hasMembers) || (left.nullable && right.nullable);
}
