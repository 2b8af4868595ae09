// The options that several commands share, and the readers of their values.
import { type Draft, DRAFTS } from '../schemas/json/drafts';
import { UsageError } from '../project/failure';
import { DEFAULT_SECONDS } from '../support/budget';
import { listOf } from '../support/wording';
import type { Arguments, Option } from './command';

export const DRAFT: Option = {
  value: DRAFTS.join('|'),
  help: 'For a JSON Schema without a standard $schema (default 2020-12)',
};

export function draftOf(args: Arguments): Draft | undefined {
  return args.options.has('draft') ? choiceOf(args, 'draft', DRAFTS) : undefined;
}

export const CATALOG: Option = {
  value: 'FILE',
  help: 'An OASIS XML catalog that maps addresses to local files (also XML_CATALOG_FILES)',
};

export const FORMAT: Option = { value: 'text|json', help: 'The form of the report (default: text)' };

export const ANNOTATING_FORMAT: Option = {
  value: 'text|json|github',
  help: 'The form of the report; github makes annotations (default: text)',
};

export const TIMEOUT: Option = {
  value: 'SECONDS',
  help: `The time for each decision, after which it is unknown (default: ${DEFAULT_SECONDS})`,
};

/** Of an option that is given twice, the last value counts. */
export function valueOf({ options }: Arguments, name: string): string | undefined {
  return options.get(name)?.at(-1);
}

/** The first choice is the default. */
export function choiceOf<Choice extends string>(
  args: Arguments,
  name: string,
  choices: readonly Choice[],
): Choice {
  return chosen(name, valueOf(args, name) ?? choices[0], choices);
}

/** For an option that can be repeated. */
export function choicesOf<Choice extends string>(
  args: Arguments,
  name: string,
  choices: readonly Choice[],
): Choice[] {
  return (args.options.get(name) ?? []).map((written) => chosen(name, written, choices));
}

function chosen<Choice extends string>(name: string, written: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((known) => known === written);
  if (choice) return choice;
  throw new UsageError(`--${name} is ${listOf(choices, 'or')}, not "${written}"`);
}

export function timeoutOf(args: Arguments): number {
  const written = valueOf(args, 'timeout');
  const seconds = Number(written ?? DEFAULT_SECONDS);
  if (seconds > 0) return seconds;
  throw new UsageError(`--timeout is a number of seconds above 0, not "${written}"`);
}
