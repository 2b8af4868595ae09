import { EXIT } from './command';

const STYLES = { bold: '1', red: '1;31', green: '1;32', yellow: '1;33', blue: '34', cyan: '36' } as const;
export type Style = keyof typeof STYLES;

/** Controls other than tab, line separators, and the marks that reorder text on screen. */
const UNSAFE = /(?!\t)[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu;

/** One line of users' text, with whatever could command the terminal spelled out. */
export function neutralise(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u{${character.charCodeAt(0).toString(16)}}`);
}

/** Neutralises one line, and colours it when standard output is a terminal that wants colour. */
export function paint(style: Style, text: string): string {
  const coloured = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
  return coloured ? `\x1b[${STYLES[style]}m${neutralise(text)}\x1b[0m` : neutralise(text);
}

const ERASE_LINE = '\r\x1b[K';
let statusIsShown = false;

/** Rewrites one line on standard error, if that is a terminal. Any other output erases it first. */
export function showStatus(text: string): void {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') return;
  // Wrapping is off, as only one row can be erased. What overflows lands in the last cell, so a space comes last.
  process.stderr.write(`${ERASE_LINE}\x1b[?7l${neutralise(text)} \x1b[?7h`);
  statusIsShown = true;
}

function eraseStatus(): void {
  if (statusIsShown) process.stderr.write(ERASE_LINE);
  statusIsShown = false;
}

export function print(text: string): void {
  eraseStatus();
  if (process.stdout.writable) process.stdout.write(`${text}\n`);
}

/** JSON.stringify leaves some controls as they are, so those are escaped here. */
export function printJson(value: unknown): void {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  print(JSON.stringify(value).replace(UNSAFE, escape));
}

export function complain(message: string): void {
  eraseStatus();
  process.stderr.write(`hedgecheck: ${neutralise(message)}\n`);
}

/** A reader that leaves early, as `head` does, changes nothing. Any other lost output is a failure. */
export function survivePipeErrors(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    complain(`cannot write the output: ${error.message}`);
    process.exitCode = EXIT.unusable;
  });
}
