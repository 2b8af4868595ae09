// The pieces of Markdown that hold users' text. None can be ended, or given another meaning, by that text.
import { displayed } from '../support/safe-text';

/** Escapes no more than it must, since some editors show the backslashes. `$` would start a formula or an icon. */
export function escape(text: string): string {
  return oneLine(text).replace(/[\\`*_[\]<>&~#$]|:(?=\/\/)|(?<=www)\./gi, '\\$&');
}

/** Keeps a line of escaped text from being a list's item, a heading's underline or a table's rule. */
export function escapeLineStart(line: string): string {
  return line.trim().replace(/^[-+=:|]|(?<=^\d+)[.)]/, '\\$&');
}

export function codeSpan(code: string): string {
  const ticks = backticksAround(code, 1);
  const padding = ticks.length > 1 || code === '' ? ' ' : '';
  return ticks + padding + oneLine(code) + padding + ticks;
}

/** `language` is not users' text. */
export function fenced(code: string, language: string): string {
  const fence = backticksAround(code, 3);
  return `${fence}${language}\n${displayed(code)}\n${fence}`;
}

/** Two runs of backticks that touched would be read as one, and let the code out. */
export function joinInline(pieces: readonly string[]): string {
  return pieces
    .filter(Boolean)
    .map((piece, index, all) => (piece[0] === '`' && all[index - 1]?.endsWith('`') ? ` ${piece}` : piece))
    .join('');
}

/** A run of backticks longer than any in the text. */
function backticksAround(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return '`'.repeat(Math.max(least, longest + 1));
}

function oneLine(text: string): string {
  return displayed(text.replace(/[\r\n]+/g, ' '));
}
