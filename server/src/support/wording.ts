import { clipWords } from './safe-text';
import type { Place } from './source';

const LONGEST_EXCERPT = 48;
const MOST_LISTED = 8;
const NUMBER_WORDS = ['no', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten'];

export function clip(text: string, longest = LONGEST_EXCERPT): string {
  return text.length <= longest ? text : `${text.slice(0, longest - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** The text at a place, on one line and short enough for a message. */
export function excerpt({ source, start, end }: Place): string {
  return clip(source.text.slice(start, Math.min(end, start + 8 * LONGEST_EXCERPT)).replace(/\s+/g, ' '));
}

/** Marks text as code in a message. A backtick in it would end the mark, so it becomes an escape. */
export function code(text: string): string {
  return `\`${clipWords(text).replaceAll('`', '\\u0060')}\``;
}

export function number(count: number): string {
  return NUMBER_WORDS[count] ?? String(count);
}

export function ordinal(n: number): string {
  const teen = n % 100 >= 11 && n % 100 <= 13;
  return `${n}${(!teen && ['th', 'st', 'nd', 'rd'][n % 10]) || 'th'}`;
}

/** "a, b or c". A long list ends in a count, but `last` is always named. */
export function listOf(phrases: readonly string[], conjunction: 'or' | 'and', last?: string): string {
  const more = phrases.length - MOST_LISTED;
  const shown = more > 1 ? [...phrases.slice(0, MOST_LISTED), `${more} others`] : [...phrases];
  if (last !== undefined) shown.push(last);
  return shown.length < 2
    ? shown.join('')
    : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

export function fileName(path: string): string {
  return path.replace(/^.*[\\/]/, '');
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
