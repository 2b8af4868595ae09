import { parseArgs } from 'node:util';
import { UsageError } from '../project/failure';

export const EXIT = { ok: 0, failed: 1, unusable: 2, unknown: 3 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** The code of a run that had all these outcomes. */
export function gravest(codes: readonly ExitCode[]): ExitCode {
  return [EXIT.unusable, EXIT.failed, EXIT.unknown].find((code) => codes.includes(code)) ?? EXIT.ok;
}

export interface Option {
  /** What stands for the option's value in the help. A switch has none. */
  readonly value?: string;
  readonly help: string;
}

export interface Arguments {
  readonly operands: readonly string[];
  /** The values of each option that was given, in order. A switch has none. */
  readonly options: ReadonlyMap<string, readonly string[]>;
}

/** What each file of commands/ exports, as `command`. */
export interface Command {
  /** What follows the command's name in its usage line. */
  readonly usage: string;
  readonly description: string;
  readonly options: Readonly<Record<string, Option>>;
  run(args: Arguments): ExitCode | Promise<ExitCode>;
}

/** Every command also takes `--help` and `-h`. */
export function parseArguments(args: string[], known: Command['options']): Arguments {
  const takingValues = Object.keys(known).filter((name) => known[name].value);
  const { tokens, positionals } = parseArgs({
    args,
    options: {
      ...Object.fromEntries(takingValues.map((name) => [name, { type: 'string' }])),
      help: { type: 'boolean', short: 'h' },
    },
    strict: false,
    tokens: true,
  });
  const options = new Map<string, string[]>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (name !== 'help' && !Object.hasOwn(known, name)) throw new UsageError(`there is no option ${rawName}`);
    if (takingValues.includes(name) !== (value !== undefined)) {
      throw new UsageError(`${rawName} ${value === undefined ? 'needs a' : 'takes no'} value`);
    }
    options.set(name, (options.get(name) ?? []).concat(value ?? []));
  }
  return { operands: positionals, options };
}
