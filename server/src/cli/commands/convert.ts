import { UsageError } from '../../project/failure';
import { convert, CONVERT_USAGE } from '../../project/operations/convert';
import { localEnvironment } from '../../system/environment';
import { type Arguments, type Command, EXIT, type ExitCode } from '../command';
import { CATALOG, DRAFT, draftOf } from '../options';
import { complain, print } from '../terminal';

export const command: Command = {
  usage: '[OPTION…] FILE',
  description:
    'Prints a DTD, XSD, RELAX NG or JSON Schema as .hedge text, whose type `Document` is every document\n' +
    'that the schema accepts. What cannot be said exactly is listed at the top and on standard error.',
  options: { draft: DRAFT, catalog: CATALOG },
  run,
};

function run(args: Arguments): ExitCode {
  const { operands, options } = args;
  if (operands.length !== 1) throw new UsageError(CONVERT_USAGE);
  const { text, losses } = convert(
    operands[0],
    { draft: draftOf(args), catalog: options.get('catalog') },
    localEnvironment(process.cwd()),
  );
  print(text.trimEnd());
  for (const { file, line, column, message } of losses)
    complain(`${file}:${line}:${column}: not exact: ${message}`);
  return EXIT.ok;
}
