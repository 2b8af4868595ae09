import { validate } from '../../project/operations/validate';
import type { ValidateOptions } from '../../project/options';
import { validatedJson } from '../../report/json';
import type { ValidateResult } from '../../report/results';
import { jsonText } from '../../report/style';
import { validationText } from '../../report/validate-text';
import { DEFAULT_SECONDS } from '../../support/budget';
import { localEnvironment } from '../../system/environment';
import { type Arguments, type Command, EXIT, type ExitCode, gravest } from '../command';
import { CATALOG, DRAFT, draftOf, choiceOf, FORMAT, TIMEOUT, timeoutOf, valueOf } from '../options';
import { withProgress } from '../progress';
import { complain, paint, print } from '../terminal';

const EXIT_CODES = { valid: EXIT.ok, invalid: EXIT.failed, unknown: EXIT.unknown } as const;

export const command: Command = {
  usage: '--schema FILE [OPTION…] DOCUMENT…',
  description:
    'Checks XML documents of any size against a DTD, XSD, RELAX NG schema or FILE.hedge#Type,\nand JSON or YAML documents against a JSON Schema or a type of records and arrays.',
  options: {
    schema: { value: 'FILE', help: 'The schema. Give it again for each further file of one schema' },
    root: { value: 'NAME', help: 'Allow only this root element: `local` or `{uri}local`' },
    draft: DRAFT,
    catalog: CATALOG,
    'external-entities': { help: 'Read the local files that a document names as entities or as its DTD' },
    format: FORMAT,
    timeout: {
      ...TIMEOUT,
      help: `The time without progress after which a verdict is unknown (default: ${DEFAULT_SECONDS})`,
    },
  },
  run,
};

function run(args: Arguments): ExitCode {
  const format = choiceOf(args, 'format', ['text', 'json']);
  const options: ValidateOptions = {
    timeout: timeoutOf(args),
    schemas: args.options.get('schema') ?? [],
    root: valueOf(args, 'root'),
    draft: draftOf(args),
    catalog: args.options.get('catalog'),
    externalEntities: args.options.has('external-entities'),
  };
  const json: ValidateResult = { files: [] };
  const codes: ExitCode[] = [];
  for (const validated of validate(args.operands, options, withProgress(localEnvironment(process.cwd())))) {
    if (format === 'json') json.files.push(validatedJson(validated));
    if ('error' in validated) complain(`cannot validate ${validated.path}: ${validated.error}`);
    else if (format === 'text') print(validationText(validated, paint));
    codes.push('error' in validated ? EXIT.unusable : EXIT_CODES[validated.verdict]);
  }
  if (format === 'json') print(jsonText(json));
  return gravest(codes);
}
