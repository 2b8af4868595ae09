import { isArray, isObject, NULL } from '../engine/algebra/json/values';
import { keyOf } from '../engine/algebra/names';
import { type Attribute, isElement, type Item, type Value } from '../engine/algebra/value';
import type { Atom } from '../engine/atoms/atom';
import { uriFor } from '../engine/atoms/datatype';
import type { Naming } from './naming';

/** A shorter run is written out. */
const SHORTEST_COUNTED_RUN = 4;

export function quote(text: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(text).replace(/[\u007f-\u00a0\u2028-\u202f\ufeff\p{Bidi_Control}]/gu, escape);
}

export function atomNotation({ space, text }: Atom, naming?: Naming): string {
  if (naming && (space === 'QName' || space === 'NOTATION'))
    return `${space}(${quote(text.replace(/^.*(?=:)/, (prefix) => naming.prefixOf(uriFor(prefix))))})`;
  if (space === 'string' || space === 'text') return quote(text);
  if (space === NULL.space && text === NULL.text) return 'null';
  if (space === 'hole') return `$${text}`;
  return space === 'letter' || space === 'decimal' || space === 'boolean' ? text : `${space}(${quote(text)})`;
}

export function attributeNotation({ name, atom }: Attribute, naming: Naming): string {
  return `@${naming.attribute(name)}[${atomNotation(atom, naming)}]`;
}

function keyNotation(key: string): string {
  return /^[A-Za-z_][\w.-]*$/.test(key) ? key : quote(key);
}

/** A value as the type that has just this member. Past `longest` characters it is cut off with `…`. */
export function notation(root: Value, naming: Naming, longest = Infinity): string {
  if (root.size === 0) return '()';
  let text = '';
  const pending: (string | Item)[] = [];
  const schedule = ({ attributes, members, runs }: Value): void => {
    const parts: (string | Item)[][] = attributes.map((attribute) => [attributeNotation(attribute, naming)]);
    for (const { name, item } of members) parts.push([item, `${keyNotation(keyOf(name))}: `]);
    for (const { item, count } of runs) {
      if (count >= SHORTEST_COUNTED_RUN) parts.push([`{${count}}`, item]);
      else for (let i = 0; i < count; i++) parts.push([item]);
    }
    for (let i = parts.length - 1; i >= 0; i--) pending.push(...parts[i], i > 0 ? ', ' : '');
  };
  schedule(root);
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (text.length > longest) return `${text}…`;
    if (typeof next === 'string') {
      text += next;
    } else if (isElement(next)) {
      const { name, content } = next;
      const [open, close] = isObject(next) ? '{}' : isArray(next) ? '[]' : [`${naming.element(name)}[`, ']'];
      text += open;
      pending.push(close);
      schedule(content);
    } else {
      text += atomNotation(next, naming);
    }
  }
  return text;
}

export function itemNotation(item: Item, naming: Naming, longest?: number): string {
  return notation({ attributes: [], members: [], runs: [{ item, count: 1 }], size: 1 }, naming, longest);
}
