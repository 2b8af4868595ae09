import { diagnosticsAfter, format, type Formatted } from '../../project/operations/format';
import { neutralise } from '../../support/safe-text';
import { ReadError } from '../../support/host';
import { localEnvironment } from '../../system/environment';
import { rewrite } from '../../system/rewrite';
import { type Arguments, type Command, EXIT, type ExitCode, gravest } from '../command';
import { complain, print } from '../terminal';

export const command: Command = {
  usage: '[--check] PATH…',
  description:
    'Formats .hedge files in place, as the editor does, and lists those that changed. A folder stands\n' +
    'for the .hedge files in it. A declaration with a syntax error is reported and left as it is.',
  options: {
    check: { help: 'Write nothing; list the files that would change, and exit with 1 if any would' },
  },
  run,
};

function run({ operands, options }: Arguments): ExitCode {
  const files = format(operands, localEnvironment(process.cwd()));
  return gravest(Array.from(files, (file) => apply(file, options.has('check'))));
}

function apply(file: Formatted, checkOnly: boolean): ExitCode {
  const { path } = file;
  if ('error' in file) return giveUp(path, file.error);
  const differs = file.text !== file.source.text;
  const writes = differs && !checkOnly;
  try {
    if (writes) rewrite(file.source, file.text);
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    return giveUp(path, error.message);
  }
  if (differs) print(neutralise(`${checkOnly ? 'Would format' : 'Formatted'} ${path}`));
  // The positions are those of the file as it is now.
  const diagnostics = writes ? diagnosticsAfter(file) : file.diagnostics;
  for (const { location, message } of diagnostics)
    complain(`${path}:${location.line}:${location.column}: not formatted: ${message.split('\n')[0]}`);
  return diagnostics.length > 0 || (differs && checkOnly) ? EXIT.failed : EXIT.ok;
}

function giveUp(path: string, reason: string): ExitCode {
  complain(`cannot format ${path}: ${reason}`);
  return EXIT.unusable;
}
