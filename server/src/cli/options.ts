// The options that several commands share.
import { DEFAULT_SECONDS } from '../support/budget';
import { listOf } from '../support/wording';
import { type Arguments, type Option, UsageError } from './command';

export const FORMAT: Option = { value: 'text|json', help: 'The form of the report (default: text)' };

export const ANNOTATING_FORMAT: Option = {
  value: 'text|json|github',
  help: 'The form of the report; github makes annotations (default: text)',
};

export const TIMEOUT: Option = {
  value: 'SECONDS',
  help: `The time for each decision, after which it is unknown (default: ${DEFAULT_SECONDS})`,
};

function formatAmong<Format extends string>({ options }: Arguments, formats: readonly Format[]): Format {
  const written = options.get('format')?.at(-1) ?? 'text';
  const format = formats.find((known) => known === written);
  if (format) return format;
  throw new UsageError(`--format is ${listOf(formats, 'or')}, not "${written}"`);
}

export function formatOf(args: Arguments): 'text' | 'json' {
  return formatAmong(args, ['text', 'json']);
}

export function annotatingFormatOf(args: Arguments): 'text' | 'json' | 'github' {
  return formatAmong(args, ['text', 'json', 'github']);
}

export function timeoutOf({ options }: Arguments): number {
  const written = options.get('timeout')?.at(-1);
  const seconds = Number(written ?? DEFAULT_SECONDS);
  if (seconds > 0) return seconds;
  throw new UsageError(`--timeout is a number of seconds above 0, not "${written}"`);
}
