import { basename, resolve } from 'node:path';
import { Grammar } from '../../documents/validate/grammar';
import { JsonValidator } from '../../documents/validate/json';
import { readableText, validateDocument, type Validation } from '../../documents/validate/validate';
import { Budget } from '../../support/budget';
import { decodeText } from '../../support/decode';
import { ReadError } from '../../support/host';
import { type Location, Source } from '../../support/source';
import { SchemaFiles } from '../../xml/schema-files';
import { type Environment, limitsOf } from '../environment';
import { UsageError } from '../failure';
import { Files } from '../files';
import { catalogsOf } from '../nearest-project';
import { openDocumentType } from '../open-type';
import type { ValidateOptions } from '../options';
import { schemaFailure } from '../schema-failure';

/** Characters at the start of a document that are held in memory to show the lines of errors. */
const LONGEST_SHOWN = 4_000_000;
const LARGEST_JSON = 64 * 2 ** 20;

export interface ValidatedDocument extends Validation {
  readonly path: string;
  readonly files: Files;
  /** The text around an error, unless it lies too deep in a large document. */
  sourceAt(location: Location): Source | undefined;
}

/** One document, or why it could not be read. */
export type Validated = ValidatedDocument | { readonly path: string; readonly error: string };

/** Gives each document as soon as it is done. Throws `Failure`. */
export function* validate(
  paths: readonly string[],
  options: ValidateOptions,
  environment: Environment,
): Generator<Validated> {
  const { folder, host } = environment;
  const specs = [options.schema ?? [], options.schemas ?? []].flat().map((spec) => resolve(folder, spec));
  if (specs.length === 0) throw new UsageError('validate needs a schema, as in --schema FILE');
  if (paths.length === 0) throw new UsageError('validate needs a document');

  const files = new Files(environment);
  try {
    environment.onActivity?.(() => 'reading the schema');
    const schemaFiles = new SchemaFiles(host, catalogsOf(options, environment, specs));
    const external = options.externalEntities ? schemaFiles : undefined;
    const documentType = openDocumentType(specs, host, {
      files: schemaFiles,
      forValidation: true,
      root: options.root,
      draft: options.draft,
    });
    const budget = (): Budget => new Budget(limitsOf(options, environment));
    let grammar: Grammar | undefined;
    let validator: JsonValidator | undefined;
    for (const path of paths) {
      const absolute = files.add(path);
      try {
        if (documentType.isJson) {
          validator ??= new JsonValidator(documentType.pattern, budget());
          const source = wholeDocument(absolute, environment);
          const validation = validator.validate(source);
          if (validation.verdict === 'unknown') validator = undefined;
          yield { ...validation, path, files, sourceAt: () => source };
          continue;
        }
        grammar ??= new Grammar(documentType, budget());
        const validation = validateDocument(
          grammar,
          absolute,
          () => chunksWithProgress(absolute, environment),
          external,
        );
        // What ran into a limit may have filled the memory.
        if (validation.verdict === 'unknown') grammar = undefined;
        yield { ...validation, path, files, sourceAt: sourceFinder(absolute, files, environment) };
      } catch (error) {
        if (!(error instanceof ReadError)) throw error;
        yield { path, error: error.message };
      }
    }
  } catch (error) {
    throw schemaFailure(error, files);
  }
}

/** JSON is checked in memory, since the members of an object have no order. */
function wholeDocument(path: string, environment: Environment): Source {
  if (environment.size(path) > LARGEST_JSON)
    throw new ReadError(`a JSON or YAML document can have at most ${LARGEST_JSON / 2 ** 20} MB`);
  const chunks = Array.from(chunksWithProgress(path, environment), (chunk) => Buffer.from(chunk));
  return new Source(path, decodeText(Buffer.concat(chunks)));
}

function* chunksWithProgress(path: string, environment: Environment): Generator<Uint8Array> {
  const megabytes = (bytes: number): string => (bytes / 2 ** 20).toFixed(1);
  const total = megabytes(environment.size(path));
  let read = 0;
  environment.onActivity?.(() => `validating ${basename(path)}, ${megabytes(read)} of ${total} MB`);
  for (const chunk of environment.chunks(path)) {
    yield chunk;
    read += chunk.length;
    environment.onPoll?.();
  }
}

function sourceFinder(path: string, files: Files, environment: Environment): ValidatedDocument['sourceAt'] {
  let opening: Source | undefined;
  return (location) => {
    const source =
      location.path === path ? (opening ??= openingOf(path, environment)) : files.sourceOf(location.path);
    return source && reaches(source, location) ? source : undefined;
  };
}

function openingOf(path: string, environment: Environment): Source {
  let text = '';
  for (const piece of readableText(() => environment.chunks(path)))
    if ((text += piece).length >= LONGEST_SHOWN) break;
  return new Source(path, text);
}

function reaches(source: Source, { endLine, endColumn }: Location): boolean {
  const { length } = source.text;
  return length < LONGEST_SHOWN || source.offset({ line: endLine, column: endColumn }) < length;
}
