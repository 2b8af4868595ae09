import type { ReportedBreak } from '../compare/breaks/reported';
import type { Compared } from '../project/operations/compare';
import { headline, needsHeading, placeOf, spread, verdictLine, warningTexts } from './compare-wording';
import { neutralise, type Paint } from './style';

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

export function compareText(compared: Compared, all: boolean, paint: Paint): string {
  const { breaks } = compared;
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
    ...found.example.text.split('\n').map((line) => `     ${paint('cyan', line)}`),
    '',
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
    ...capped(warningTexts(compared), mostNotes, 'warning', (text) => [
      `${paint('yellow', 'warning')}: ${neutralise(text)}`,
    ]),
    ...capped(compared.notes, mostNotes, 'note', (note) => [`note: ${neutralise(note)}`]),
    paint(
      compared.verdict === 'holds' ? 'green' : compared.verdict === 'fails' ? 'red' : 'yellow',
      verdictLine(compared),
    ),
  ].join('\n');
}
