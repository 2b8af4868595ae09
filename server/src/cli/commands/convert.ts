import { convert } from '../../hedge/convert/convert';
import { Files } from '../../project/files';
import { isSchemaPath, loadSchema } from '../../schemas/load';
import { SchemaError } from '../../support/schema-error';
import { locate } from '../../support/source';
import { type Arguments, type Command, EXIT, type ExitCode, UsageError } from '../command';
import { CATALOG, reportSchemaError, schemaFilesOf } from '../schemas';
import { complain, print } from '../terminal';

export const command: Command = {
  usage: '[OPTION…] FILE',
  description:
    'Prints a DTD, XSD or RELAX NG schema as .hedge text, whose type `Document` is every document\n' +
    'that the schema accepts. What cannot be said exactly is listed at the top and on standard error.',
  options: { catalog: CATALOG },
  run,
};

function run(args: Arguments): ExitCode {
  const { operands } = args;
  if (operands.length !== 1 || !isSchemaPath(operands[0]))
    throw new UsageError('convert needs one schema, whose name ends in .dtd, .xsd, .rng or .rnc');
  const files = new Files();
  try {
    const { text, losses } = convert(loadSchema([files.add(operands[0])], { files: schemaFilesOf(args) }));
    print(text.trimEnd());
    for (const { what, place } of losses) {
      const { path, line, column } = locate(place);
      complain(`${files.nameOf(path)}:${line}:${column}: not exact: .hedge cannot express ${what}`);
    }
    return EXIT.ok;
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    reportSchemaError(error, files);
    return EXIT.unusable;
  }
}
