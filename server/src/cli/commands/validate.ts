import { basename, resolve } from 'node:path';
import { Grammar } from '../../documents/validate/grammar';
import { readableText, validateDocument, type Validation } from '../../documents/validate/validate';
import { Files } from '../../project/files';
import { openDocumentType } from '../../project/open-type';
import { excerpt } from '../../report/excerpt';
import { Budget, DEFAULT_SECONDS } from '../../support/budget';
import { ReadError } from '../../support/host';
import { LIMITS } from '../../support/limits';
import { type Location, Source } from '../../support/source';
import { readChunks } from '../../system/chunks';
import { diskHost, sizeOfFile } from '../../system/disk';
import { outOfMemory } from '../../system/memory';
import type { SchemaFiles } from '../../xml/schema-files';
import { type Arguments, type Command, EXIT, type ExitCode, gravest, UsageError } from '../command';
import { FORMAT, formatOf, TIMEOUT, timeoutOf } from '../options';
import { nowDoing, showProgress } from '../progress';
import { exitForSchemaError } from '../schema-errors';
import { CATALOG, schemaFilesOf } from '../schemas';
import { complain, paint, print, printJson } from '../terminal';

/** Characters at the start of a document that are held in memory to show the lines of errors. */
const LONGEST_SHOWN = 4_000_000;
const EXIT_CODES = { valid: EXIT.ok, invalid: EXIT.failed, unknown: EXIT.unknown } as const;
const STYLES = { valid: 'green', invalid: 'red', unknown: 'yellow' } as const;

export const command: Command = {
  usage: '--schema FILE [OPTION…] DOCUMENT…',
  description: 'Checks XML documents of any size against a DTD, XSD, RELAX NG schema or FILE.hedge#Type.',
  options: {
    schema: { value: 'FILE', help: 'The schema. Give it again for each further file of one schema' },
    root: { value: 'NAME', help: 'Allow only this root element: `local` or `{uri}local`' },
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
  const format = formatOf(args);
  const budget = new Budget({ seconds: timeoutOf(args), outOfMemory, onPoll: showProgress });
  const specs = args.options.get('schema')?.map((spec) => resolve(spec));
  if (!specs) throw new UsageError('validate needs a schema, as in --schema FILE');
  if (args.operands.length === 0) throw new UsageError('validate needs a document');

  const files = new Files();
  const codes: ExitCode[] = [];
  const entries: object[] = [];
  try {
    nowDoing(() => 'reading the schema');
    const schemaFiles = schemaFilesOf(args);
    const root = args.options.get('root')?.at(-1);
    const documentType = openDocumentType(specs, diskHost, { files: schemaFiles, forValidation: true, root });
    let grammar = new Grammar(documentType, budget.renewed());
    for (const name of args.operands) {
      // What ran into a limit may have filled the memory.
      if (codes.at(-1) === EXIT.unknown) grammar = new Grammar(documentType, budget.renewed());
      const result = validate(
        grammar,
        files.add(name),
        args.options.has('external-entities') ? schemaFiles : undefined,
      );
      if (typeof result === 'string') {
        complain(`cannot validate ${name}: ${result}`);
        entries.push({ path: name, error: result, diagnostics: [] });
      } else if (format === 'json') {
        entries.push(validationJson(name, result, files));
      } else {
        printValidation(name, result, files);
      }
      codes.push(typeof result === 'string' ? EXIT.unusable : EXIT_CODES[result.verdict]);
    }
  } catch (error) {
    return exitForSchemaError(error, files);
  }
  if (format === 'json') printJson({ files: entries });
  return gravest(codes);
}

/** A string says why the file cannot be read. */
function validate(grammar: Grammar, path: string, external: SchemaFiles | undefined): Validation | string {
  try {
    return validateDocument(grammar, path, () => chunksWithProgress(path), external);
  } catch (error) {
    if (error instanceof ReadError) return error.message;
    throw error;
  }
}

function* chunksWithProgress(path: string): Generator<Uint8Array> {
  const megabytes = (bytes: number): string => (bytes / 2 ** 20).toFixed(1);
  const total = megabytes(sizeOfFile(path));
  let read = 0;
  nowDoing(() => `validating ${basename(path)}, ${megabytes(read)} of ${total} MB`);
  for (const chunk of readChunks(path)) {
    yield chunk;
    read += chunk.length;
    showProgress();
  }
}

function validationJson(name: string, { verdict, errors, truncated }: Validation, files: Files): object {
  const diagnostics = errors.map(({ message, location }) => ({
    message,
    ...location,
    path: files.nameOf(location.path),
  }));
  return { path: name, verdict, diagnostics, ...(truncated && { truncated }) };
}

function printValidation(name: string, { verdict, errors, truncated }: Validation, files: Files): void {
  const style = STYLES[verdict];
  const label = verdict === 'unknown' ? 'unknown' : 'error';
  const opening = errors.length > 0 ? openingOf(resolve(name)) : undefined;
  for (const { message, location } of errors) {
    const place = `${files.nameOf(location.path)}:${location.line}:${location.column}`;
    print(`${paint('bold', place)}: ${paint(style, label)}: ${paint('bold', message)}`);
    const source = location.path === opening?.path ? opening : files.sourceOf(location.path);
    if (source && reaches(source, location)) print(`${excerpt(source, location, '^', style).join('\n')}\n`);
  }
  const count = truncated
    ? `more than ${LIMITS.documentErrors} errors`
    : `${errors.length} error${errors.length === 1 ? '' : 's'}`;
  const endings = {
    valid: 'is valid',
    invalid: `is invalid: ${count}`,
    unknown: 'could not be checked to its end',
  };
  print(paint(style, `${name} ${endings[verdict]}.`));
}

function openingOf(path: string): Source {
  let text = '';
  for (const piece of readableText(() => readChunks(path)))
    if ((text += piece).length >= LONGEST_SHOWN) break;
  return new Source(path, text);
}

function reaches(source: Source, { endLine, endColumn }: Location): boolean {
  const { length } = source.text;
  return length < LONGEST_SHOWN || source.offset({ line: endLine, column: endColumn }) < length;
}
