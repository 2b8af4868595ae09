// A difference refuses a value as a whole, and often only at its end. A reader wants to know where it went wrong, and why:
//
//   Op* - (Op*, close, Op*, write, Op*)    `close, write, read` is lost at `write`, to the second operand
import type { Replay, Replayer } from '../../compare/replayer';
import type { Run, Value } from '../../engine/algebra/value';
import type { Frontier } from '../../engine/decide/frontier';
import { SmallestValues } from '../../engine/decide/smallest';
import { countBefore, type Cursor, endOf, valuesAlong } from '../../explain/cursor';
import { describeRefusal } from '../../explain/finding';
import { notation } from '../../explain/notation';
import { findAllowance, type Refusal, stateAt } from '../../explain/refusal';
import {
  exposedPartsOf,
  type OperationPattern,
  originOf,
  type Pattern,
  reachedParts,
} from '../../model/pattern';
import { clip, code, excerpt } from '../../support/wording';

const STEPS_TO_EXPLAIN = 500_000;
/** In a longer content, no search is made for the stretch that an inner difference excludes. */
const MOST_RUNS = 30;

/** The same replay, told by the operand of `-` or `&` that is to blame, if one is. */
export function withExclusion(replayer: Replayer, replay: Replay): Replay {
  const { budget } = replayer.matcher.automaton.algebra;
  return budget.attempt(STEPS_TO_EXPLAIN, () => blame(replayer, replay)) ?? replay;
}

function blame(replayer: Replayer, replay: Replay): Replay | undefined {
  const { value, refusal: first } = replay;
  const operations = first.cursor ? operationsAt(replayer, first) : [];
  if (operations.length === 0) return undefined;
  const { matcher, naming, allowing } = replayer;
  const content = valuesAlong(value, first.path)[first.path.length];
  const earlier = pointOfNoReturn(replayer, first, content);
  if (!earlier && replay.finding.kind !== 'excluded') return undefined;
  const refusal = earlier ?? first;
  const culprit = findCulprit(replayer, operations, content, refusal.cursor as Cursor);
  if (!culprit) return undefined;
  const allowance = findAllowance(matcher, allowing, value, refusal);
  const finding = describeRefusal(matcher.automaton, naming, value, refusal, allowance);
  const { operand, stretch, subtracted } = culprit;
  const name = code(excerpt(operand));
  const shown = code(clip(notation(stretch, naming, 40), 60));
  return {
    value,
    refusal,
    finding: {
      ...finding,
      kind: 'excluded',
      summary: `it allows ${shown}, which ${subtracted ? `is excluded by ${name}` : `is not in ${name}`}`,
      objection: subtracted
        ? `rules this out with \`-\`: ${shown} is in ${name}`
        : `rules this out with \`&\`: ${shown} is not in ${name}`,
      note: subtracted ? `excludes this by ${excerpt(operand)}` : finding.note,
      refusedAt: operand,
    },
  };
}

/** The differences and intersections that a `.hedge` file has in the content that refuses. */
function operationsAt({ consumer }: Replayer, { owners, path }: Refusal): OperationPattern[] {
  const contents = owners.map(originOf).flatMap((owner) => (owner?.kind === 'element' ? owner.content : []));
  const isWritten = ({ source }: Pattern): boolean => /\.hedge$/i.test(source.path);
  return reachedParts(path.length === 0 ? [consumer] : contents, (part) =>
    isWritten(part) ? exposedPartsOf(part) : [],
  ).filter(
    (part): part is OperationPattern =>
      isWritten(part) && (part.kind === 'difference' || part.kind === 'intersection'),
  );
}

/** The first item after which no way on is accepted, if it comes before the refusal. */
function pointOfNoReturn({ matcher }: Replayer, refusal: Refusal, content: Value): Refusal | undefined {
  const smallest = new SmallestValues(matcher.automaton);
  const stateAfter = (count: number): Frontier | undefined =>
    stateAt(matcher, refusal.start, content, cursorAt(content, count));
  const isLost = (count: number): boolean => !stateAfter(count)?.terms.some((term) => smallest.of(term));
  let [open, lost] = [0, countBefore(content, refusal.cursor as Cursor, () => true)];
  if (isLost(open) || !isLost(lost)) return undefined;
  while (lost - open > 1) {
    const middle = Math.floor((open + lost) / 2);
    if (isLost(middle)) lost = middle;
    else open = middle;
  }
  const at = stateAfter(open);
  return at && { ...refusal, at, cursor: cursorAt(content, open) };
}

function cursorAt(content: Value, index: number): Cursor {
  for (const [run, { count }] of content.runs.entries()) {
    if (index < count) return { run, copy: index };
    index -= count;
  }
  return endOf(content);
}

interface Culprit {
  readonly operand: Pattern;
  /** The part of the content that it is to blame for. */
  readonly stretch: Value;
  readonly subtracted: boolean;
}

function findCulprit(
  replayer: Replayer,
  operations: readonly OperationPattern[],
  content: Value,
  cursor: Cursor,
): Culprit | undefined {
  for (const stretch of stretchesAround(content, cursor)) {
    const holds = (operand: Pattern): boolean => replayer.matcher.holds(replayer.termOf(operand), stretch);
    for (const { kind, operands } of operations) {
      const subtracted = kind === 'difference';
      const operand = subtracted
        ? holds(operands[0]) && operands.slice(1).find(holds)
        : stretch === content && operands.some(holds) && operands.find((each) => !holds(each));
      if (operand) return { operand, stretch, subtracted };
    }
  }
  return undefined;
}

/** The whole content, and then its stretches that hold the cursor, longest first. */
function* stretchesAround(content: Value, { run }: Cursor): Iterable<Value> {
  yield content;
  const { runs } = content;
  if (runs.length > MOST_RUNS) return;
  const at = Math.min(run, runs.length - 1);
  const sizeOf = ({ item, count }: Run): number => count * ('content' in item ? item.content.size + 1 : 1);
  for (let length = runs.length; length > 0; length--) {
    for (let start = Math.max(0, at - length + 1); start <= Math.min(at, runs.length - length); start++) {
      const part = runs.slice(start, start + length);
      yield {
        attributes: [],
        members: [],
        runs: part,
        size: part.reduce((sum, each) => sum + sizeOf(each), 0),
      };
    }
  }
}
