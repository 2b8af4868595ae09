/** Users' text, made fit to be shown in a terminal, an editor or a report. */

/** Controls other than tab, line separators, and the marks that reorder text on screen. */
export const UNSAFE = /(?!\t)[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Roughly the characters of names and numbers. Without the `u` flag, a run of any length needs no stack. */
const WORD = /[\w.\u00b7-\u1fff\u3003-\ufffd-]+/g;
const LONGEST_WORD = 256;
const CLIPPED_WORD = 48;

/** One line, with whatever could command a terminal or reorder the text spelled out. */
export function neutralise(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u{${character.charCodeAt(0).toString(16)}}`);
}

/** Cuts short each name or number that is too long for anyone to read. */
export function clipWords(text: string): string {
  if (text.length <= LONGEST_WORD) return text;
  return text.replace(WORD, (word) =>
    word.length > LONGEST_WORD ? `${word.slice(0, CLIPPED_WORD).replace(/[\ud800-\udbff]$/, '')}…` : word,
  );
}

/** Both, for a text of any number of lines. */
export function displayed(text: string): string {
  return clipWords(text).split(/\r?\n/).map(neutralise).join('\n');
}
