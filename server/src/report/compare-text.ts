import { neutralise, paint } from '../cli/terminal';
import type { Comparison, Direction, ReportedBreak } from '../compare/comparison';
import type { Files } from '../project/files';
import type { Location } from '../support/source';
import { capitalise, code, listOf } from '../support/wording';
import { type Annotation, annotationLine } from './github';

/** A comparison with all that its reports need. */
export interface CompareReport extends Comparison {
  readonly directions: readonly Direction[];
  readonly warnings: readonly {
    readonly message: string;
    readonly location: Location;
    readonly side: Side;
  }[];
  readonly names: Readonly<Record<Side, string>>;
  readonly files: Readonly<Record<Side, Files>>;
}

export type Side = 'old' | 'new';

const MOST_BREAKS_SHOWN = 20;
const MOST_NOTES_SHOWN = 6;

function headline({ direction, summary }: ReportedBreak): string {
  return `In ${direction === 'backward' ? 'an old' : 'a new'} document, ${summary}.`;
}

function spread({ parents }: ReportedBreak): string[] {
  return parents.length > 1
    ? [`The same cause shows in ${parents.length} elements: ${listOf(parents.map(code), 'and')}.`]
    : [];
}

function placeOf(report: CompareReport, side: Side, { path, line }: Location): string {
  return `${report.files[side].nameOf(path)}:${line}`;
}

function warningTexts(report: CompareReport): string[] {
  return report.warnings.map(
    ({ side, location, message }) => `${placeOf(report, side, location)}: ${message}`,
  );
}

function verdictLine({ verdict, breaks, directions, names }: CompareReport): string {
  const claims = directions.map((direction) => {
    const [from, to] = direction === 'backward' ? [names.old, names.new] : [names.new, names.old];
    const broken = breaks.some((found) => found.direction === direction);
    const open = verdict === 'unknown' ? 'it is unknown whether ' : '';
    return `${broken ? 'not ' : open}every document of ${from} is valid under ${to}`;
  });
  const known = verdict === 'fails' ? claims.filter((claim) => claim.startsWith('not ')) : claims;
  const word = {
    holds: 'Compatible',
    fails: `${breaks.length} break${breaks.length === 1 ? '' : 's'}`,
    unknown: 'Unknown',
  }[verdict];
  return `${word}: ${known.join(', and ')}.`;
}

function capped<T>(
  entries: readonly T[],
  most: number,
  noun: string,
  show: (entry: T, index: number) => string[],
): string[] {
  const hidden = entries.length - most;
  const rest =
    hidden > 0 ? [`… and ${hidden} more ${noun}${hidden === 1 ? '' : 's'}. \`--all\` shows every one.`] : [];
  return [...entries.slice(0, most).flatMap(show), ...rest];
}

export function compareText(report: CompareReport, all: boolean): string {
  const showBreak = (found: ReportedBreak, index: number): string[] => [
    `${paint('red', `${index + 1}. ${found.kind}`)}: ${paint('bold', headline(found))}`,
    '',
    ...found.example.text.split('\n').map((line) => `     ${paint('cyan', line)}`),
    '',
    ...[
      found.reason,
      ...spread(found),
      `old: ${placeOf(report, 'old', found.old)}`,
      `new: ${placeOf(report, 'new', found.new)}`,
    ].map((line) => `   ${neutralise(line)}`),
    '',
  ];
  const mostNotes = all ? Infinity : MOST_NOTES_SHOWN;
  return [
    ...capped(report.breaks, all ? Infinity : MOST_BREAKS_SHOWN, 'break', showBreak),
    ...capped(warningTexts(report), mostNotes, 'warning', (text) => [
      `${paint('yellow', 'warning')}: ${neutralise(text)}`,
    ]),
    ...capped(report.notes, mostNotes, 'note', (note) => [`note: ${neutralise(note)}`]),
    paint(
      report.verdict === 'holds' ? 'green' : report.verdict === 'fails' ? 'red' : 'yellow',
      verdictLine(report),
    ),
  ].join('\n');
}

/** Scripts depend on these names: add fields freely, rename none. */
export function compareJson(report: CompareReport): object {
  const position = (side: Side, { path, line, column }: Location): object => ({
    file: report.files[side].nameOf(path),
    line,
    column,
  });
  return {
    verdict: report.verdict,
    breaks: report.breaks.map((found) => ({
      kind: found.kind,
      direction: found.direction,
      path: found.path,
      message: `${headline(found)} ${found.reason}`,
      xml: found.xml,
      abridged: found.xml === undefined ? found.example.text : undefined,
      size: found.size,
      parents: found.parents,
      old: position('old', found.old),
      new: position('new', found.new),
    })),
    notes: [...report.notes, ...warningTexts(report)],
    warnings: report.warnings.map(({ side, location, message }) => ({
      message,
      ...position(side, location),
    })),
  };
}

/** Breaks are marked in the new schema, which is the one under review. */
export function compareAnnotations(report: CompareReport): string {
  const annotations: Annotation[] = [
    ...report.breaks.map((found): Annotation => {
      const lines = [
        headline(found),
        found.example.text,
        found.reason,
        ...spread(found),
        `The old schema: ${placeOf(report, 'old', found.old)}`,
      ];
      return { level: 'error', title: found.kind, message: lines.join('\n\n'), at: found.new };
    }),
    ...report.warnings.flatMap(({ side, location, message }): Annotation[] =>
      side === 'new' ? [{ level: 'warning', title: 'schema', message, at: location }] : [],
    ),
    ...report.notes.map((note): Annotation => ({
      level: report.verdict === 'unknown' ? 'warning' : 'notice',
      title: 'note',
      message: capitalise(note),
    })),
  ];
  return [
    ...annotations.map((annotation) => annotationLine(annotation, report.files.new)),
    neutralise(verdictLine(report)),
  ].join('\n');
}
