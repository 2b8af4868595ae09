import { neutralise } from '../support/safe-text';

/** HTML or XML that is ready to be written. Any other string is text. */
export class Markup {
  constructor(readonly text: string) {}
}

type Content = Markup | string | number | false | undefined | readonly Content[];

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Users' text, of any number of lines, with what cannot be seen or cannot stand in XML spelled out. */
export function visible(text: string): string {
  return text
    .split('\n')
    .map(neutralise)
    .join('\n')
    .replace(/[\p{Cs}\ufffe\uffff]/gu, (unit) => `\\u{${unit.charCodeAt(0).toString(16)}}`);
}

export function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

function written(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'object') return content.map(written).join('');
  return content === false || content === undefined ? '' : escaped(visible(String(content)));
}

/** A template in which every string is escaped, for content and for attributes in double quotes. */
export function markup(parts: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  return new Markup(parts.map((part, i) => part + written(contents[i])).join(''));
}

/** A message, with what it has between backticks as code. */
export function sentence(text: string): Markup {
  return markup`${text.split(/`([^`]*)`/).map((part, i) => (i % 2 ? markup`<code>${part}</code>` : part))}`;
}
