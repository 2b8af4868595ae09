import type { ReportedBreak } from '../compare/breaks/reported';
import type { Outcome, SchemaOutcome } from '../project/outcome';
import {
  headline,
  needsHeading,
  placeOf,
  projectLine,
  spread,
  verdictLine,
  warningTexts,
} from './compare-wording';
import { type Paint, type Style } from './style';
import { neutralise } from '../support/safe-text';

const MOST_BREAKS_SHOWN = 20;
const MOST_NOTES_SHOWN = 6;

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

const isOpen = ({ accepted }: ReportedBreak): boolean => accepted === undefined;

function colourOf(schemas: readonly SchemaOutcome[]): Style {
  if (schemas.some(({ breaks }) => breaks.some(isOpen))) return 'red';
  return schemas.every(({ verdict }) => verdict === 'holds') ? 'green' : 'yellow';
}

export function compareText(outcome: Outcome, all: boolean, paint: Paint): string {
  const { schemas, warnings = [], isProject } = outcome;
  const verdictOf = (schema: SchemaOutcome): string => paint(colourOf([schema]), verdictLine(schema));
  const sections = schemas.flatMap((schema) => {
    const details = detailsOf(schema, all, paint);
    if (!isProject) return details;
    return [
      ...(details.length > 0 ? [paint('bold', `== ${schema.path}`), ''] : []),
      ...details,
      verdictOf(schema),
      '',
    ];
  });
  const hasOpen = schemas.some(({ breaks }) => breaks.some(isOpen));
  return [
    ...sections,
    ...warnings.map(
      ({ file, location, message }) =>
        `${paint('yellow', 'warning')}: ${neutralise(`${file}:${location.line}: ${message}`)}`,
    ),
    ...(isProject && hasOpen ? ['If a break is meant, run `hedgecheck accept --reason TEXT ID`.'] : []),
    isProject ? paint(colourOf(schemas), projectLine(outcome)) : verdictOf(schemas[0]),
  ].join('\n');
}

/** Accepted breaks take one line each, and never push another out of the capped list. */
function detailsOf(compared: SchemaOutcome, all: boolean, paint: Paint): string[] {
  const breaks = compared.breaks.filter(isOpen);
  const accepted = compared.breaks.filter((found) => !isOpen(found));
  // Breaks with the same needs are next to each other, after the ordinary ones.
  const headingAt = (index: number): string[] => {
    const heading = needsHeading(breaks[index]);
    const isRepeat = index > 0 && heading === needsHeading(breaks[index - 1]);
    return heading === undefined || isRepeat ? [] : [paint('yellow', heading), ''];
  };
  const showBreak = (found: ReportedBreak, index: number): string[] => [
    ...headingAt(index),
    `${paint('red', `${index + 1}. ${found.kind}`)}: ${paint('bold', headline(found))}`,
    '',
    ...(compared.status
      ? []
      : [...found.example.text.split('\n').map((line) => `     ${paint('cyan', line)}`), '']),
    ...[
      found.reason,
      ...spread(found),
      `old: ${placeOf(compared, 'old', found.old)}`,
      `new: ${placeOf(compared, 'new', found.new)}`,
      `id:  ${found.id}`,
    ].map((line) => `   ${neutralise(line)}`),
    '',
  ];
  const mostNotes = all ? Infinity : MOST_NOTES_SHOWN;
  return [
    ...capped(breaks, all ? Infinity : MOST_BREAKS_SHOWN, 'break', showBreak),
    ...capped(accepted, all ? Infinity : MOST_BREAKS_SHOWN, 'accepted break', (found) => [
      neutralise(`accepted: ${found.id}: ${headline(found)} Reason: ${found.accepted}`),
    ]),
    ...capped(warningTexts(compared), mostNotes, 'warning', (text) => [
      `${paint('yellow', 'warning')}: ${neutralise(text)}`,
    ]),
    ...capped(compared.notes, mostNotes, 'note', (note) => [`note: ${neutralise(note)}`]),
  ];
}
