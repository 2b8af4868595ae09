import { entriesOf, isArray, isObject, membersOf, NULL } from '../../engine/algebra/json/values';
import { OBJECT } from '../../engine/algebra/names';
import { isElement, type Item } from '../../engine/algebra/value';
import { canonicalText } from '../../engine/atoms/spaces';
import { UNSAFE } from '../../support/safe-text';

/** The keys and indexes that lead to a part of a document. */
export type Steps = readonly (string | number)[];

export function pointerOf(steps: Steps): string {
  return steps.map((step) => `/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

/** Whether JSON can spell it, with all its parts. */
export function isJsonItem(root: Item): boolean {
  const parts = new Set([root]);
  for (const item of parts) {
    if (!isElement(item)) {
      const isNull = item.space === NULL.space && item.text === NULL.text;
      if (!isNull && !['string', 'decimal', 'boolean'].includes(item.space)) return false;
      continue;
    }
    const { attributes, members, runs } = item.content;
    const fits = isObject(item) ? runs.length === 0 : isArray(item) && members.length === 0;
    if (!fits || attributes.length > 0) return false;
    for (const part of [...members, ...runs]) parts.add(part.item);
  }
  return true;
}

/** With escapes for whatever could command a terminal or reorder the text. */
export function writeString(text: string): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(UNSAFE, escape);
}

/** On one line, or indented by so many spaces. It is as long as the value is, so look at the size of a witness first. */
export function writeJson(item: Item, indent = 0): string {
  const write = (part: Item, margin: string): string => {
    if (!isElement(part)) {
      if (part.space === 'string') return writeString(part.text);
      return part.space === NULL.space ? 'null' : (canonicalText(part) ?? part.text);
    }
    const inner = margin + ' '.repeat(indent);
    const [open, close] = part.name === OBJECT ? '{}' : '[]';
    const parts =
      open === '{'
        ? membersOf(part).map(([key, value]) => `${writeString(key)}: ${write(value, inner)}`)
        : entriesOf(part).map((entry) => write(entry, inner));
    if (indent === 0 || parts.length === 0) return open + parts.join(', ') + close;
    return `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${margin}${close}`;
  };
  return write(item, '');
}
