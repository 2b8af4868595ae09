import { description, version } from '../../../package.json';
import { Failure, UsageError } from '../project/failure';
import { countOwnTimeOnly } from '../system/thread-time';
import { type Command, EXIT, type ExitCode, parseArguments } from './command';
import { commandHelp, generalHelp } from './help';
import { complain, paint, print, survivePipeErrors } from './terminal';

interface Entry {
  readonly name: string;
  readonly summary: string;
  /** A run pays only for the start-up of its own command. */
  load(): Promise<{ command: Command }>;
}

const COMMANDS: readonly Entry[] = [
  {
    name: 'check',
    summary: 'Report the errors and failed assertions of .hedge files',
    load: () => import('./commands/check'),
  },
  {
    name: 'compare',
    summary: 'Decide whether every document of one schema is valid under another',
    load: () => import('./commands/compare'),
  },
  {
    name: 'accept',
    summary: 'Record in hedgecheck.json that breaks are meant, and why',
    load: () => import('./commands/accept'),
  },
  {
    name: 'prove',
    summary: 'Print the derivation of an assertion, step by step',
    load: () => import('./commands/prove'),
  },
  { name: 'format', summary: 'Format .hedge files', load: () => import('./commands/format') },
  {
    name: 'validate',
    summary: 'Check XML, JSON or YAML documents against a schema',
    load: () => import('./commands/validate'),
  },
  {
    name: 'sample',
    summary: 'Write example documents of a schema or type',
    load: () => import('./commands/sample'),
  },
  {
    name: 'convert',
    summary: 'Print a DTD, XSD or RELAX NG schema as .hedge text',
    load: () => import('./commands/convert'),
  },
  { name: 'lsp', summary: 'Run the language server', load: () => import('./commands/lsp') },
];

async function runCommand(entry: Entry, args: string[]): Promise<ExitCode> {
  const { command } = await entry.load();
  const parsed = parseArguments(args, command.options);
  if (!parsed.options.has('help')) return command.run(parsed);
  print(commandHelp(entry.name, command));
  return EXIT.ok;
}

function runWithoutCommand(word: string | undefined): ExitCode {
  if (word === '--version') {
    print(version);
  } else if (word === '--help' || word === '-h') {
    const summaries = COMMANDS.map(({ name, summary }) => [name, summary] as const);
    print(generalHelp(description, summaries));
  } else {
    const problem = word === undefined ? 'a command is needed' : `there is no command "${word}"`;
    throw new UsageError(`${problem}; the commands are ${COMMANDS.map(({ name }) => name).join(', ')}`);
  }
  return EXIT.ok;
}

async function reportFailure({ kind, message, spot }: Failure, entry: Entry | undefined): Promise<ExitCode> {
  complain(
    kind === 'usage' ? `${message}. See \`hedgecheck ${entry ? `${entry.name} ` : ''}--help\`.` : message,
  );
  if (spot?.source) {
    const { excerpt } = await import('../report/excerpt');
    process.stderr.write(`${excerpt(spot.source, spot.location, '^', 'red', paint).join('\n')}\n`);
  }
  return kind === 'limit' ? EXIT.unknown : EXIT.unusable;
}

export async function main([word, ...args]: string[]): Promise<ExitCode> {
  survivePipeErrors();
  countOwnTimeOnly();
  const entry = COMMANDS.find(({ name }) => name === word);
  try {
    return entry ? await runCommand(entry, args) : runWithoutCommand(word);
  } catch (error) {
    if (error instanceof Failure) return reportFailure(error, entry);
    complain(`internal error: ${String(error)}`);
    return EXIT.unusable;
  }
}
