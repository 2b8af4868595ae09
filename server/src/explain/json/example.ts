import { membersOf } from '../../engine/algebra/json/values';
import { OBJECT } from '../../engine/algebra/names';
import { type Element, isElement, type Item, sizeOf } from '../../engine/algebra/value';
import { displayed } from '../../support/safe-text';
import { clip } from '../../support/wording';
import type { Example } from '../explanation';
import { type Steps, writeJson, writeString } from './writer';

const WIDEST_ITEM = 64;
const WIDEST_TEXT = 160;
/** How many parts are shown at each end of an object or array, and on each side of the mark. */
const PARTS_IN_VIEW = 5;
/** Past this many lines, what is off the path to the mark is folded. */
const USUAL_LINES = 30;

/** So many equal entries from an index on, or one member. */
interface Part {
  readonly step: string | number;
  readonly item: Item;
  readonly count: number;
}

/** A value on one line, short enough for a message, whatever its size. */
export function briefJson(item: Item, widest = WIDEST_ITEM): string {
  if (!isElement(item)) return clip(writeJson(item), widest);
  const text = sizeOf(item) <= widest ? writeJson(item) : undefined;
  return text !== undefined && text.length <= widest ? text : item.name === OBJECT ? '{…}' : '[…]';
}

/** Lays a document out for reading, abridged when it is large. Steps that lead to nothing mark the last thing on their way. */
export function jsonExample(root: Item, mark?: { readonly steps: Steps; readonly note: string }): Example {
  const lines: string[] = [];
  const show = (item: Item, depth: number, label: string, end: string, onPath: boolean): void => {
    const margin = '  '.repeat(depth);
    const step = onPath ? mark?.steps[depth] : undefined;
    const parts = isElement(item) ? partsOf(item, step) : [];
    const focus = parts.findIndex((part) => part.step === step);
    const note = onPath && mark && focus < 0 ? `  // ${mark.note}` : '';
    const brief = briefJson(item, isElement(item) ? WIDEST_ITEM : WIDEST_TEXT);
    const isFolded = isElement(item) && /^.….$/.test(brief);
    if (focus < 0 && (!isFolded || lines.length > USUAL_LINES)) {
      lines.push(margin + label + brief + end + note);
      return;
    }
    const [open, close] = (item as Element).name === OBJECT ? '{}' : '[]';
    lines.push(margin + label + open + note);
    let hidden = 0;
    parts.forEach((part, index) => {
      const anchors = [-1, parts.length, focus];
      if (anchors.every((anchor) => Math.abs(anchor - index) > PARTS_IN_VIEW)) {
        hidden += part.count;
        return;
      }
      if (hidden > 0) lines.push(`${margin}  …  // ${hidden} more`);
      hidden = 0;
      const key = typeof part.step === 'string' ? `${clip(writeString(part.step), WIDEST_TEXT)}: ` : '';
      const after =
        (index < parts.length - 1 ? ',' : '') + (part.count > 1 ? `  // ${part.count} times` : '');
      show(part.item, depth + 1, key, after, index === focus);
    });
    lines.push(margin + close + end);
  };
  show(root, 0, '', '', true);
  return { language: 'json', text: displayed(lines.join('\n')) };
}

/** The entry at `focus` stands alone. */
function partsOf(element: Element, focus: string | number | undefined): Part[] {
  if (element.name === OBJECT) return membersOf(element).map(([step, item]) => ({ step, item, count: 1 }));
  let next = 0;
  return element.content.runs.flatMap(({ item, count }) => {
    const start = next;
    next += count;
    const isCut = typeof focus === 'number' && focus >= start && focus < next;
    const cuts = isCut ? [start, focus, focus + 1, next] : [start, next];
    return cuts
      .slice(1)
      .map((end, i) => ({ step: cuts[i], item, count: end - cuts[i] }))
      .filter((part) => part.count > 0);
  });
}
