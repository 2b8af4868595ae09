import type { Location, Source } from '../../support/source';
import { type Markup, markup } from '../markup';

const MOST_LINES = 6;
/** A place is often just a start tag, which says little without the lines below it. */
const LEAST_LINES = 3;
/** Of a longer line, as in a schema that is all on one, only the part around the place is shown. */
const LONGEST_LINE = 200;
const LEAD = 40;

/** The numbered lines of a place, without the indent that they share. */
export function excerptHtml(source: Source, { line, column, endLine, endColumn }: Location): Markup {
  const last = endColumn === 1 && endLine > line ? endLine - 1 : endLine;
  const lastOfFile = source.position(source.text.trimEnd().length).line;
  const wanted = Math.max(last, Math.min(line + LEAST_LINES - 1, lastOfFile)) - line + 1;
  const count = Math.min(wanted, MOST_LINES);
  const texts = Array.from({ length: count }, (_, i) => source.lineText(line + i));
  const indentOf = (text: string): number => text.length - text.trimStart().length;
  const indent = Math.min(column - 1, ...texts.filter((text) => text.trim()).map(indentOf));
  const rows = texts.map((text, i) => {
    const start = i === 0 ? column - 1 : indentOf(text);
    const from = text.length - indent > LONGEST_LINE ? Math.max(indent, start - LEAD) : indent;
    const to = Math.min(text.length, from + LONGEST_LINE);
    const stop = line + i > last ? start : line + i === endLine ? endColumn - 1 : to;
    const end = Math.max(start, Math.min(to, stop));
    return markup`<span class="line" data-number="${line + i}">${from > indent && '…'}${text.slice(from, start)}${end > start && markup`<mark>${text.slice(start, end)}</mark>`}${text.slice(end, to)}${to < text.length && '…'}</span>`;
  });
  return markup`<pre>${rows}${line + count <= last && markup`<span class="line" data-number="…">to line ${last}</span>`}</pre>`;
}
