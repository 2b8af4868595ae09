// The hover of a break, and the lens of a schema.
import { basename } from 'node:path';
import type { ReportedBreak } from '../../compare/breaks/reported';
import { type Block, withCode } from '../../ide/markup';
import type { Target } from '../../ide/schemas/review';
import type { Standing } from '../../ide/schemas/standing';
import { needsHeading, spread } from '../../report/compare-wording';
import { distinct } from '../../support/collections';

const MOST_BREAKS_IN_HOVER = 3;
/** VS Code's hover has room for about these, below the warning and the reason. */
const MOST_EXAMPLE_LINES = 7;
const SHORT_HASH = 7;

const paragraph = (text: string): Block => ({ kind: 'paragraph', sentence: withCode(text) });
const nameOf = ({ schema, path }: Target): string => basename(path) + schema.slice(path.length);
const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Editors show the warning above the hover, so this does not repeat it. */
export function breakBlocks(
  breaks: readonly { found: ReportedBreak; target: Target }[],
  path: string,
): Block[] {
  const hidden = breaks.length - MOST_BREAKS_IN_HOVER;
  const blocks = breaks.slice(0, MOST_BREAKS_IN_HOVER).flatMap(({ found, target }): Block[] => {
    const of = target.schema === path ? '' : ` of \`${nameOf(target)}\``;
    const [lead, valid] =
      found.direction === 'backward'
        ? ['Breaks old documents.', `is valid at \`${target.against}\``]
        : ['Breaks old readers.', `is valid now, but not at \`${target.against}\``];
    return [
      { kind: 'rule' },
      { kind: 'paragraph', lead: [lead], sentence: withCode(`${found.reason} This document${of} ${valid}:`) },
      { kind: 'code', language: found.example.language, text: aroundRefusal(found.example.text) },
      ...[...spread(found), needsHeading(found) ?? []].flat().map(paragraph),
    ];
  });
  return [
    ...blocks.slice(1),
    ...(hidden > 0 ? [paragraph(`The report has ${hidden} more for this line.`)] : []),
  ];
}

/** The root and the lines around the one with the remark. */
function aroundRefusal(text: string): string {
  const lines = text.split('\n');
  const refused = lines.findIndex((line) => /(<!--|\/\/) the (new|old) schema/.test(line));
  if (lines.length <= MOST_EXAMPLE_LINES + 1 || refused < MOST_EXAMPLE_LINES) return text;
  const start = refused - (MOST_EXAMPLE_LINES - 4);
  const gap = `${counted(start - 1, 'line')} left out`;
  return [lines[0], text.startsWith('<') ? `  <!-- ${gap} -->` : `  // ${gap}`, ...lines.slice(start)].join(
    '\n',
  );
}

/** `skipped` counts the schemas that include the file and were not compared. Undefined when there is nothing to say. */
export function lensTitle(path: string, standings: readonly Standing[], skipped: number): string | undefined {
  const shown = standings.filter(({ outcome }) => outcome && outcome.kind !== 'quiet');
  if (shown.length === 0) return undefined;
  const parts = distinct(shown.map(summary));
  const others = shown.filter(({ target }) => target.schema !== path);
  if (others.length === 0) return parts.join(' · ');
  const names = (title: string): string[] =>
    shown.filter((each) => summary(each) === title).map(({ target }) => nameOf(target));
  const titles = parts.map((title) => {
    const [first, ...more] = names(title);
    return `${title}, through ${first}${more.length > 0 ? ` and ${more.length} more` : ''}`;
  });
  return [...titles, ...(skipped > 0 ? [`${counted(skipped, 'other schema')} not compared`] : [])].join(
    ' · ',
  );
}

function summary({ outcome, target: { against } }: Standing): string {
  if (outcome?.kind === 'stopped') return `? Not compared with ${against}: ${outcome.reason}`;
  if (outcome?.kind === 'broken') {
    const { path, line } = outcome.error.location;
    return `? Not compared with ${against}: ${basename(path)} has an error on line ${line}`;
  }
  if (outcome?.kind !== 'compared') return '';
  const { count, accepted, complete, commit } = outcome;
  const baseline = commit.startsWith(against) ? against : `${against} (${commit.slice(0, SHORT_HASH)})`;
  const rest = accepted > 0 ? `, ${accepted} accepted` : '';
  if (count > 0)
    return `✗ ${complete ? '' : 'At least '}${counted(count, 'breaking change')} against ${baseline}${rest}`;
  if (!complete) return `? Compatibility with ${baseline} is unknown${rest}`;
  return accepted > 0
    ? `✓ ${counted(accepted, 'accepted break')} against ${baseline}`
    : `✓ No breaking changes against ${baseline}`;
}
