/** A half-open stretch of text, in UTF-16 offsets. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Lines and columns start at 1. Columns count UTF-16 units, as editors do. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A range and the file that holds it. */
export interface Place extends Range {
  readonly source: Source;
}

/** A place as plain data, which can cross to another thread. */
export interface Location extends Position {
  readonly path: string;
  readonly endLine: number;
  readonly endColumn: number;
}

/** The decoded text of one file. LF, CRLF and CR each end a line. */
export class Source {
  private starts: number[] | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  private get lineStarts(): number[] {
    if (!this.starts) {
      const { text } = this;
      this.starts = [0];
      for (const end = /\r\n?|\n/g; end.test(text);) this.starts.push(end.lastIndex);
    }
    return this.starts;
  }

  /** Never past the end or inside a CRLF, where an editor has no place. */
  position(offset: number): Position {
    offset = Math.min(offset, this.text.length);
    if (this.text[offset] === '\n' && this.text[offset - 1] === '\r') offset--;
    const starts = this.lineStarts;
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  }

  /** A position past the end of its line means that end. */
  offset({ line, column }: Position): number {
    if (line > this.lineStarts.length) return this.text.length;
    return this.lineStarts[line - 1] + Math.min(column - 1, this.lineText(line).length);
  }

  /** The text of a line, without its line break. */
  lineText(line: number): string {
    const starts = this.lineStarts;
    if (line > starts.length) return '';
    return this.text.slice(starts[line - 1], starts[line]).replace(/\r?\n$|\r$/, '');
  }

  slice(range: Range): string {
    return this.text.slice(range.start, range.end);
  }

  locate(range: Range): Location {
    const end = this.position(range.end);
    return { path: this.path, ...this.position(range.start), endLine: end.line, endColumn: end.column };
  }
}

export function locate(place: Place): Location {
  return place.source.locate(place);
}
