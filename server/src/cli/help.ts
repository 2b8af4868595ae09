import type { Command } from './command';

type Row = readonly [term: string, meaning: string];

const EXIT_CODES: readonly Row[] = [
  ['0', 'Everything holds. Warnings do not count.'],
  ['1', 'There is an error or a failed assertion.'],
  ['2', 'The usage is wrong, or a file could not be read.'],
  ['3', 'Nothing failed, but a verdict is unknown.'],
];
const HELP: Row = ['-h, --help', 'Show this help'];

function table(heading: string, rows: readonly Row[]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return [`${heading}:`, ...rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`)].join('\n');
}

export function generalHelp(description: string, commands: readonly Row[]): string {
  return [
    'Usage: hedgecheck COMMAND [OPTION…]',
    description,
    table('Commands', commands),
    table('Options', [HELP, ['--version', 'Show the version']]),
    table('Exit codes', EXIT_CODES),
    'Run `hedgecheck COMMAND --help` for the options of a command.',
  ].join('\n\n');
}

export function commandHelp(name: string, command: Command): string {
  const options = Object.entries(command.options).map(([option, { value, help }]): Row => [
    value ? `--${option} ${value}` : `--${option}`,
    help,
  ]);
  return [
    `Usage: hedgecheck ${name} ${command.usage}`,
    command.description,
    table('Options', [...options, HELP]),
  ].join('\n\n');
}
