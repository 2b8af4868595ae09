import { eastAsianWidth } from 'get-east-asian-width';
import { type Paint, type Style } from './style';
import { neutralise } from '../support/safe-text';
import type { Location, Source } from '../support/source';

/** UTF-16 units shown of one line, and of those, at most how many before the marked part when it is clipped. */
const LINE_LENGTH = 120;
const LEAD_LENGTH = 40;
/** A longer stretch shows only its first lines and its last. */
const MAX_LINES = 4;
const TAB = '    ';

const EMOJI =
  /\p{Emoji}(?:\p{Emoji_Modifier}|\ufe0f)?(?:\u200d\p{Extended_Pictographic}(?:\p{Emoji_Modifier}|\ufe0f)?)+|\p{Emoji}(?:\p{Emoji_Modifier}|\ufe0f)/gu;
const INVISIBLE = /[\p{Mn}\p{Me}\p{Cf}]/gu;

/** The terminal cells that a text takes. An emoji sequence takes two, like one emoji. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text.replace(EMOJI, '  ').replace(INVISIBLE, '')) {
    width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

/** Moves an offset that would split a surrogate pair to before the pair. */
function boundary(text: string, offset: number): number {
  return (text.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset;
}

/** A line as it is shown, and the cells to leave blank and to mark below it. */
function layOut(text: string, start: number, end: number): { shown: string; indent: number; width: number } {
  const from = boundary(text, Math.max(0, Math.min(start - LEAD_LENGTH, text.length - LINE_LENGTH)));
  const to = boundary(text, Math.min(text.length, from + LINE_LENGTH));
  const piece = (left: number, right: number): string =>
    neutralise(text.slice(left, Math.min(right, to))).replaceAll('\t', TAB);
  const before = (from > 0 ? '…' : '') + piece(from, start);
  const marked = piece(start, end);
  return {
    shown: before + marked + piece(end, to) + (to < text.length ? '…' : ''),
    indent: widthOf(before),
    width: widthOf(marked),
  };
}

/** The numbered lines of a location, each above a row of `mark`. Safe to print. */
export function excerpt(
  source: Source,
  location: Location,
  mark: string,
  style: Style,
  paint: Paint,
): string[] {
  const first = location.line;
  const last = location.endColumn === 1 && location.endLine > first ? location.endLine - 1 : location.endLine;
  const gutter = (label: string): string =>
    paint('blue', `${label.padStart(Math.max(4, `${last}`.length))} |`);
  const rows: string[] = [];
  for (let line = first; line <= last; line++) {
    if (line === first + MAX_LINES - 1 && line < last) {
      rows.push(gutter('…'));
      line = last;
    }
    const text = source.lineText(line);
    const start = line === first ? location.column - 1 : text.length - text.trimStart().length;
    const end = line === location.endLine ? location.endColumn - 1 : text.length;
    const { shown, indent, width } = layOut(text, start, Math.max(start, end));
    rows.push(`${gutter(`${line}`)} ${shown}`.trimEnd());
    if (width > 0 || line === first) {
      rows.push(`${gutter('')} ${' '.repeat(indent)}${paint(style, mark.repeat(Math.max(1, width)))}`);
    }
  }
  return rows;
}
