import type { Naming } from '../explain/naming';
import { XmlWriter } from '../explain/xml-writer';
import { withinLimits } from '../model/guard';
import { type Budget, OutOfTime } from '../support/budget';
import { distinct } from '../support/collections';
import { namespaceAdvice } from './advice';
import { BreakList } from './breaks/list';
import { type Direction, inReportOrder, report, type ReportedBreak } from './breaks/reported';
import { shortfalls, stoppedNote } from './breaks/shortfalls';
import type { DocumentType } from './document-type';
import { withDtds } from './dtd/with-dtds';
import { compareRules, reportRules } from './identity/identity';
import { openSubtractions } from './identity/subtractions';
import { compareJson } from './json/comparison';
import { withLostTypes } from './lost-types';
import { Replayer } from './replayer';

export const IGNORABLE = ['xsi-type', 'undeclared', 'keys'] as const;

/** What a comparison can be told to leave out. */
export type Ignorable = (typeof IGNORABLE)[number];

export interface Comparison {
  readonly verdict: 'holds' | 'fails' | 'unknown';
  readonly breaks: readonly ReportedBreak[];
  /** False when breaks may be missing. */
  readonly complete: boolean;
  readonly notes: readonly string[];
}

/** Is every document of `producer` valid under `consumer`? Types that are not XML are read through `xml(…)`. */
export function compare(
  producer: DocumentType,
  consumer: DocumentType,
  direction: Direction,
  budget: Budget,
  ignore: readonly Ignorable[] = [],
  diagrams = false,
): Comparison {
  if (producer.isJson || consumer.isJson) {
    const run = (): Comparison =>
      compareJson(producer, consumer, direction, budget, ignore.includes('undeclared'));
    return orUnknown(run, producer.naming);
  }
  return withDtds(producer, consumer, direction, budget, (from, to) =>
    compareValues(from, to, direction, budget, ignore, diagrams),
  );
}

function compareValues(
  producer: DocumentType,
  consumer: DocumentType,
  direction: Direction,
  budget: Budget,
  ignore: readonly Ignorable[],
  diagrams: boolean,
): Comparison {
  const leftOut = ignore.filter((word) => word !== 'keys');
  const naming = producer.naming.including(consumer.schema?.namespaces ?? new Map());
  const run = (): Comparison => {
    const replayer = new Replayer(
      producer.pattern,
      consumer.pattern,
      true,
      naming,
      budget,
      producer.schema,
      leftOut,
      consumer.schema,
    );
    const types = compareTypes(replayer, producer, consumer, direction, budget, diagrams);
    const ignoresRules = ignore.includes('keys');
    const { broken, notes, ...open } = compareRules(replayer, producer, consumer, budget.renewed(), {
      ignoresRules,
      skipsAdmitted: types.breaks.some(({ needs }) => needs.includes('undeclared')),
    });
    const undecided = [
      ...open.undecided,
      ...(ignoresRules ? [] : openSubtractions([producer], consumer, budget)),
    ];
    const rules: Comparison = {
      verdict: broken.length > 0 ? 'fails' : undecided.length > 0 ? 'unknown' : 'holds',
      breaks: reportRules(broken, replayer, producer, consumer, direction),
      complete: undecided.length === 0,
      notes: [
        ...undecided.map((clause) => `Undecided: ${clause}. \`--ignore keys\` leaves such rules out`),
        ...notes,
      ],
    };
    return combine([types, rules]);
  };
  return orUnknown(run, naming);
}

function orUnknown(run: () => Comparison, naming: Naming): Comparison {
  return withinLimits(run, (error) => {
    if ('place' in error) throw error;
    return {
      verdict: 'unknown',
      breaks: [],
      complete: false,
      notes: [stoppedNote({ limit: error }, false, naming)],
    };
  });
}

/** All but the identity rules. */
function compareTypes(
  replayer: Replayer,
  producer: DocumentType,
  consumer: DocumentType,
  direction: Direction,
  budget: Budget,
  diagrams: boolean,
): Comparison {
  const { naming } = replayer;
  const list = new BreakList(replayer);
  if (!list.exact && !(list.stopped?.limit instanceof OutOfTime)) {
    const isProved = list.searchAgain(budget.renewed());
    if (isProved) return { verdict: 'holds', breaks: [], complete: true, notes: [] };
  }
  const { breaks, complete } = list;
  const verdict = breaks.length > 0 ? 'fails' : complete ? 'holds' : 'unknown';
  const writer = new XmlWriter(naming, producer.schema?.dialect);
  return {
    verdict,
    breaks: withLostTypes(breaks, consumer).map((found) =>
      report(found, producer, consumer, direction, writer, diagrams),
    ),
    complete,
    notes:
      verdict === 'holds'
        ? []
        : [...shortfalls(list, naming), ...namespaceAdvice(producer, consumer, direction)],
  };
}

export function combine(comparisons: readonly Comparison[]): Comparison {
  const verdicts = comparisons.map(({ verdict }) => verdict);
  return {
    verdict: verdicts.includes('fails') ? 'fails' : verdicts.includes('unknown') ? 'unknown' : 'holds',
    complete: comparisons.every(({ complete }) => complete),
    breaks: comparisons.flatMap(({ breaks }) => breaks).sort(inReportOrder),
    notes: distinct(comparisons.flatMap(({ notes }) => notes)),
  };
}
