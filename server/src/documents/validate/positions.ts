import { type Location, type Position, type Range, Source } from '../../support/source';

/** An offset whose line and column are sought. It first moves past whitespace, if that ends before `limit`. */
interface Mark {
  offset: number;
  readonly limit: number;
  position?: Position;
}

/** Finds ranges in a text that comes in pieces. Validation counts only offsets, so a valid document pays nothing. */
export function locateAll(path: string, pieces: Iterable<string>, ranges: readonly Range[]): Location[] {
  const pairs = ranges.map(({ start, end }): Mark[] => [
    { offset: start, limit: end },
    { offset: end === Infinity ? start : end, limit: end },
  ]);
  let sought = pairs.flat();
  let base = 0;
  let corner: Position = { line: 1, column: 1 };
  for (const text of withWholeLineEnds(pieces)) {
    const source = new Source(path, text);
    const positionOf = (offset: number): Position => {
      const { line, column } = source.position(offset);
      return { line: corner.line + line - 1, column: line === 1 ? corner.column + column - 1 : column };
    };
    for (const mark of sought) {
      if (mark.offset >= base + text.length) continue;
      const visible = mark.offset + text.slice(mark.offset - base).search(/[^ \t\r\n]|$/);
      if (visible < mark.limit) mark.offset = visible;
      if (mark.offset < base + text.length) mark.position = positionOf(mark.offset - base);
    }
    corner = positionOf(text.length);
    base += text.length;
    sought = sought.filter((mark) => !mark.position);
    if (sought.length === 0) break;
  }
  return pairs.map(([start, { position: end = corner }]) => ({
    path,
    ...(start.position ?? corner),
    endLine: end.line,
    endColumn: end.column,
  }));
}

function* withWholeLineEnds(pieces: Iterable<string>): Generator<string> {
  let held = '';
  for (const piece of pieces) {
    const text = held + piece;
    held = text.endsWith('\r') ? '\r' : '';
    yield text.slice(0, text.length - held.length);
  }
  yield held;
}
