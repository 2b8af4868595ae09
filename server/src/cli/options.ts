// The options that several commands share.
import { DEFAULT_SECONDS } from '../support/budget';
import { type Arguments, type Option, UsageError } from './command';

export const FORMAT: Option = { value: 'text|json', help: 'The form of the report (default: text)' };

export const TIMEOUT: Option = {
  value: 'SECONDS',
  help: `The time for each decision, after which it is unknown (default: ${DEFAULT_SECONDS})`,
};

export function formatOf({ options }: Arguments): 'text' | 'json' {
  const format = options.get('format')?.at(-1) ?? 'text';
  if (format === 'text' || format === 'json') return format;
  throw new UsageError(`--format is text or json, not "${format}"`);
}

export function timeoutOf({ options }: Arguments): number {
  const written = options.get('timeout')?.at(-1);
  const seconds = Number(written ?? DEFAULT_SECONDS);
  if (seconds > 0) return seconds;
  throw new UsageError(`--timeout is a number of seconds above 0, not "${written}"`);
}
