// The report for a pull request, in GitHub Flavored Markdown.
import type { ReportedBreak } from '../compare/breaks/reported';
import type { Outcome, SchemaOutcome } from '../project/outcome';
import { clip } from '../support/wording';
import { headline, needsHeading, spread } from './compare-wording';
import { visible } from './markup';
import {
  counted,
  isAccepted,
  placeName,
  projectRemarks,
  remarksOf,
  schemaName,
  titleOf,
  verdictOf,
} from './shared-report';
import { neutralise } from '../support/safe-text';

/** GitHub takes 65,536 characters in a comment. The rest is for the last line, and for what a workflow adds. */
const MOST_BYTES = 60_000;
const MOST_IN_FULL = 20;
const MOST_REMARKS = 6;
const LONGEST_DOCUMENT = 2000;
const LONGEST_TEXT = 1000;

/** One stretch of the report, in the forms that it can take. */
interface Block {
  readonly noun: 'verdict' | 'break' | 'note';
  /** Room goes to the lowest first. */
  readonly priority: number;
  readonly short: string;
  readonly full?: () => string;
}

export function compareMarkdown(outcome: Outcome): string {
  const blocks = [
    ...projectRemarks(outcome).map(remark),
    ...outcome.schemas.flatMap((schema) => blocksOf(schema, outcome.isProject)),
  ];
  const chosen = new Map<Block, string>();
  let room = MOST_BYTES;
  const choose = (block: Block, text: string): boolean => {
    const cost = Buffer.byteLength(text) - Buffer.byteLength(chosen.get(block) ?? '') + 2;
    if (cost > room) return false;
    room -= cost;
    chosen.set(block, text);
    return true;
  };
  let [inFull, shortened] = [0, 0];
  for (const block of [...blocks].sort((a, b) => a.priority - b.priority)) {
    // What is left out is always the end of the list, so no break loses the heading that an earlier one carries.
    if (!choose(block, block.short)) break;
    if (!block.full) continue;
    if (inFull < MOST_IN_FULL && room > MOST_BYTES / 2 && choose(block, block.full())) inFull++;
    else shortened++;
  }
  const left = (['verdict', 'break', 'note'] as const).flatMap((noun) => {
    const { length } = blocks.filter((block) => block.noun === noun && !chosen.has(block));
    return length > 0 ? counted(length, noun) : [];
  });
  if (shortened > 0)
    left.push(`the documents of ${counted(shortened, left.length > 0 ? 'listed break' : 'break')}`);
  return [
    `## hedgecheck: ${titleOf(outcome)}`,
    ...blocks.flatMap((block) => chosen.get(block) ?? []),
    ...(left.length > 0
      ? [`_Left out for size: ${left.join(', ')}. \`--format html\` shows everything._`]
      : []),
  ].join('\n\n');
}

function blocksOf(schema: SchemaOutcome, isProject: boolean): Block[] {
  const name = isProject ? `### ${span(schemaName(schema))}\n\n` : '';
  const open = schema.breaks.filter((found) => !isAccepted(found));
  const headingOf = (found: ReportedBreak | undefined): string | undefined =>
    found && (isAccepted(found) ? 'Accepted' : needsHeading(found));
  const breaks = [...open, ...schema.breaks.filter(isAccepted)].map((found, i, all): Block => {
    const heading = headingOf(found);
    const lead = heading && heading !== headingOf(all[i - 1]) ? `#### ${prose(heading)}\n\n` : '';
    const reason = found.accepted === undefined ? '' : ` Reason: ${plain(found.accepted)}`;
    return {
      noun: 'break',
      priority: isAccepted(found) ? 4 : found.needs.length > 0 ? 3 : 2,
      short: `${lead}- ${prose(headline(found))} ${span(placeName(schema, 'new', found.new))}, id ${span(found.id)}.${reason}`,
      full: isAccepted(found) ? undefined : () => lead + inDetail(schema, found),
    };
  });
  const remarks = remarksOf(schema);
  const more = remarks.length - MOST_REMARKS;
  const rest = more > 0 ? [`… and ${counted(more, 'more note')}, which \`--format html\` shows.`] : [];
  return [
    { noun: 'verdict', priority: schema.verdict === 'holds' ? 5 : 0, short: name + prose(verdictOf(schema)) },
    ...[...remarks.slice(0, MOST_REMARKS), ...rest].map((text) => ({
      ...remark(text),
      priority: schema.verdict === 'holds' ? 6 : 1,
    })),
    ...breaks,
  ];
}

function remark(text: string): Block {
  return { noun: 'note', priority: 1, short: `> ${prose(text)}` };
}

function inDetail(schema: SchemaOutcome, found: ReportedBreak): string {
  const document = clip(visible(found.example.text), LONGEST_DOCUMENT);
  const fence = backticksAround(document, 3);
  const body = [
    ...(document ? [`${fence}${found.example.language}\n${document}\n${fence}`] : []),
    prose([found.reason, ...spread(found)].join(' ')),
    `Old ${span(placeName(schema, 'old', found.old))}, new ${span(placeName(schema, 'new', found.new))}, id ${span(found.id)}`,
  ];
  return `- **${prose(headline(found))}**\n\n${body.join('\n\n').replace(/^(?=.)/gm, '  ')}`;
}

function backticksAround(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

function oneLine(text: string): string {
  return visible(neutralise(clip(text, LONGEST_TEXT)));
}

function span(text: string): string {
  const shown = oneLine(text);
  const [ticks, pad] = [backticksAround(shown, 1), /^[ `]|[ `]$/.test(shown) ? ' ' : ''];
  return ticks + pad + shown + pad + ticks;
}

/** GitHub finds mentions, issue numbers, emoji and links even in escaped text, so such words are set as code. */
function plain(text: string): string {
  return oneLine(text)
    .split(/(\s+)/)
    .map((word) =>
      /[@#]\w|:\/\/|www\.|:[\w+-]+:|GH-\d/i.test(word)
        ? span(word)
        : word.replace(/[\\`*_[\]<>&~|$#!]/g, '\\$&'),
    )
    .join('');
}

/** A message, which has code between backticks. Its start cannot open a list or a block of code. */
function prose(text: string): string {
  return (
    clip(text.trim(), 2 * LONGEST_TEXT)
      .split(/`([^`]+)`/)
      .map((part, i) => (i % 2 ? span(part) : plain(part)))
      // Two spans that touch would run their backticks together.
      .reduce((all, part) => all + (all.endsWith('`') && part.startsWith('`') ? ' ' : '') + part)
      .replace(/^(\d*)([-+.)])/, '$1\\$2')
  );
}
