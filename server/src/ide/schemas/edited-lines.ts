// A break names a declaration in each version, but its underline belongs on the line that was edited. When an enumeration
// loses a value, the break names the type, and the underline goes where the value was.
import type { ReportedBreak } from '../../compare/breaks/reported';
import type { Location, Source } from '../../support/source';
import { type Hunk, hunksOf } from './line-diff';

interface Change extends Hunk {
  readonly source: Source;
}

export class EditedLines {
  private readonly changes: Change[];

  /** Both hold the files of one version, by path. */
  constructor(
    before: ReadonlyMap<string, Source>,
    private readonly after: ReadonlyMap<string, Source>,
  ) {
    this.changes = [...after].flatMap(([path, source]) => {
      const text = before.get(path)?.text ?? '';
      const hunks = text === source.text ? [] : (hunksOf(text, source.text) ?? []);
      return hunks.map((hunk) => ({ ...hunk, source }));
    });
  }

  /** One line, without its indentation. */
  of(found: ReportedBreak): Location {
    const meeting = (side: 'old' | 'new', last: 'line' | 'endLine'): Change | undefined =>
      this.changes.find(({ source, [side]: [start, end] }) => {
        const place = found[side];
        return source.path === place.path && start <= place[last] && place.line < end;
      });
    const own = meeting('new', 'line');
    if (own) return wholeLine(own.source, found.new.line);
    const change =
      meeting('old', 'line') ??
      meeting('new', 'endLine') ??
      meeting('old', 'endLine') ??
      (this.changes.length === 1 ? this.changes[0] : undefined);
    if (change) return wholeLine(change.source, change.new[0]);
    const source = this.after.get(found.new.path);
    return source ? wholeLine(source, found.new.line) : found.new;
  }
}

/** A blank line cannot be underlined, so the nearest one above it is. */
function wholeLine(source: Source, wanted: number): Location {
  let line = wanted;
  while (line > 1 && source.lineText(line).trim() === '') line--;
  const text = source.lineText(line);
  const column = Math.max(text.search(/\S/), 0) + 1;
  return { path: source.path, line, column, endLine: line, endColumn: text.trimEnd().length + 1 };
}
