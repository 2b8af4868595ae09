import { inColour, type Paint } from '../report/style';
import { neutralise } from '../support/safe-text';
import { EXIT } from './command';

/** Colours only when standard output is a terminal that wants colour. */
export const paint: Paint = (style, text) =>
  process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb'
    ? inColour(style, text)
    : neutralise(text);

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
