import { isJsonName } from '../engine/algebra/names';
import { type Element, isElement, type Item, type Run, type Value } from '../engine/algebra/value';
import { displayed } from '../support/safe-text';
import { clip } from '../support/wording';
import { type Cursor, itemAt } from './cursor';
import type { Example } from './explanation';
import { attributeNotation, itemNotation, notation } from './notation';
import { OUTERMOST_SCOPE, type XmlScope, type XmlWriter } from './xml-writer';

/** A comment on one place of an example. */
export interface Mark {
  /** The elements that hold the place, outermost first. */
  readonly path: readonly Cursor[];
  /** Absent for the attributes of the innermost one. */
  readonly cursor?: Cursor;
  readonly note: string;
}

interface Line {
  readonly depth: number;
  text: string;
  readonly note?: string;
}

const WIDEST_ITEM = 64;
const WIDEST_TEXT = 160;
/** A longer path to the mark loses its middle. */
const DEEPEST_PATH = 14;
/** How many runs are shown at each end of a long sequence, and on each side of the mark. */
const RUNS_IN_VIEW = 5;
/** Past this many lines, elements off the path to the mark are folded. */
const USUAL_LINES = 30;

/** Lays a value out for reading, abridged when it is large. The marked place is always shown. */
export function layOut(value: Value, language: Example['language'], writer: XmlWriter, mark?: Mark): Example {
  if (language === 'hedge' && !mark) {
    const text = notation(value, writer.naming, WIDEST_ITEM);
    if (text.length <= WIDEST_ITEM) return { language, text };
  }
  return { language, text: displayed(new Layout(language === 'xml', writer, mark).text(value)) };
}

class Layout {
  private readonly lines: Line[] = [];

  constructor(
    private readonly xml: boolean,
    private readonly writer: XmlWriter,
    private readonly mark: Mark | undefined,
  ) {}

  text(value: Value): string {
    if (value.size === 0) this.lines.push({ depth: 0, text: '()', note: this.mark?.note });
    else this.content(value, 0, this.mark ? 0 : undefined, OUTERMOST_SCOPE);
    const comment = (note: string): string =>
      this.xml ? `<!-- ${note.replace(/-(?=-)/g, '- ')} -->` : `// ${note}`;
    return this.lines
      .map(
        ({ depth, text, note }) =>
          '  '.repeat(depth) + [text, note && comment(note)].filter(Boolean).join('  '),
      )
      .join('\n');
  }

  /** `level` says how far along the mark's path this value is; it is undefined off the path. */
  private content(value: Value, depth: number, level: number | undefined, scope: XmlScope): void {
    const { mark, lines } = this;
    const arrived = mark !== undefined && level === mark.path.length;
    const focus = level === undefined ? undefined : arrived ? mark.cursor : mark?.path[level];
    let last: Line | undefined;
    const entry = (write: () => void): void => {
      if (last && !this.xml) last.text += ',';
      write();
      last = lines[lines.length - 1];
    };
    const copies = (item: Item, count: number): void => {
      if (count > 0) entry(() => this.item({ item, count }, depth, scope));
    };
    const attributes = this.xml
      ? ''
      : value.attributes.map((attribute) => attributeNotation(attribute, this.writer.naming)).join(', ');
    const attributeNote = arrived && !focus && !this.xml ? mark.note : undefined;
    if (attributes)
      entry(() => lines.push({ depth, text: clip(attributes, WIDEST_TEXT), note: attributeNote }));
    else if (attributeNote) lines.push({ depth, text: '', note: attributeNote });

    let hidden = 0;
    value.runs.forEach(({ item, count }, run) => {
      if (
        [-1, value.runs.length, focus?.run ?? -1].every((anchor) => Math.abs(anchor - run) > RUNS_IN_VIEW)
      ) {
        hidden += count;
        return;
      }
      if (hidden > 0) entry(() => lines.push({ depth, text: '…', note: `${hidden} more` }));
      hidden = 0;
      if (run !== focus?.run) return copies(item, count);
      copies(item, focus.copy);
      if (arrived) entry(() => this.item({ item, count: 1 }, depth, scope, mark.note));
      else entry(() => this.onPath(item as Element, depth, (level as number) + 1, scope));
      copies(item, count - focus.copy - 1);
    });
    if (arrived && focus?.run === value.runs.length) lines.push({ depth, text: '', note: mark.note });
  }

  private onPath(element: Element, depth: number, level: number, scope: XmlScope): void {
    const { path, cursor, note } = this.mark as Mark;
    if (level === DEEPEST_PATH / 2 && path.length > DEEPEST_PATH) {
      const resume = path.length - DEEPEST_PATH / 2 + 2;
      this.lines.push({ depth, text: '…', note: `${resume - level} levels` });
      for (; level < resume; level++) element = itemAt(element.content, path[level]) as Element;
    }
    const arrived = level === path.length;
    const { runs, size } = element.content;
    const onOneLine =
      runs.length <= 1 &&
      runs.every(({ item, count }) => !isElement(item) && count === 1) &&
      (this.xml || size <= 2);
    if (arrived && onOneLine) this.item({ item: element, count: 1 }, depth, scope, note);
    else this.block(element, depth, level, scope, 1, arrived && !cursor && this.xml ? note : undefined);
  }

  private item({ item, count }: Run, depth: number, scope: XmlScope, mark?: string): void {
    const note = mark ?? (count > 1 && this.xml ? `${count} times` : undefined);
    const isLeaf =
      !isElement(item) || isJsonName(item.name) || !item.content.runs.some((run) => isElement(run.item));
    const widest = isLeaf || this.lines.length > USUAL_LINES ? WIDEST_TEXT : WIDEST_ITEM;
    const text = this.xml
      ? this.writer.write({ runs: [{ item, count: 1 }] }, scope, widest)
      : itemNotation(item, this.writer.naming, widest);
    if (widest === WIDEST_ITEM && text.length > widest)
      this.block(item as Element, depth, undefined, scope, count, note);
    else
      this.lines.push({
        depth,
        text: clip(text.replaceAll('\n', '&#10;'), widest) + this.times(count),
        note,
      });
  }

  private block(
    element: Element,
    depth: number,
    level: number | undefined,
    outer: XmlScope,
    count: number,
    note?: string,
  ): void {
    const { name, opening, scope } = this.writer.tag(element, outer);
    this.lines.push({
      depth,
      text: this.xml ? `${opening}>` : `${this.writer.naming.element(element.name)}[`,
      note,
    });
    this.content(element.content, depth + 1, level, scope);
    this.lines.push({ depth, text: this.xml ? `</${name}>` : `]${this.times(count)}` });
  }

  private times(count: number): string {
    return count > 1 && !this.xml ? `{${count}}` : '';
  }
}
