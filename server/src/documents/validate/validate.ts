import { detached } from '../../schemas/watcher';
import { LimitExceeded } from '../../support/budget';
import { LIMITS } from '../../support/limits';
import { SchemaError } from '../../support/schema-error';
import type { Location, Range } from '../../support/source';
import { capitalise } from '../../support/wording';
import { type Chunks, decodeXmlChunks, EncodingError } from '../../xml/encoding';
import { XmlReader } from '../../xml/reader';
import { Malformed, Unreadable } from '../../xml/reader-errors';
import type { SchemaFiles } from '../../xml/schema-files';
import type { Grammar } from './grammar';
import { locateAll } from './positions';
import { Validator } from './validator';

interface DocumentError {
  /** Sentences on one line; code in them is between backticks. */
  readonly message: string;
  readonly location: Location;
}

export interface Validation {
  /** With `unknown`, the one error says why the document could not be read to its end. */
  readonly verdict: 'valid' | 'invalid' | 'unknown';
  readonly errors: readonly DocumentError[];
  /** There are more errors than these. */
  readonly truncated: boolean;
}

interface Problem {
  readonly message: string;
  readonly range: Range;
  readonly earlier?: Range;
}

class TooManyErrors extends Error {}

/** Reads a document once, and again if there are errors to locate. External entities need `files`. Throws `ReadError`. */
export function validateDocument(
  grammar: Grammar,
  path: string,
  chunks: Chunks,
  files?: SchemaFiles,
): Validation {
  const problems: Problem[] = [];
  const report = (message: string, { start, end }: Range, earlier?: Range): void => {
    if (problems.length === LIMITS.documentErrors) throw new TooManyErrors();
    problems.push({ message: detached(message), range: { start, end }, earlier });
  };
  const validator = new Validator(grammar, (name, at) => reader.entities.isUnparsed(name, at), report);
  const reader: XmlReader = new XmlReader(path, validator, {
    files,
    entities: grammar.target.schema?.entities,
  });
  const result = (
    verdict: Validation['verdict'],
    found: readonly Problem[],
    truncated = false,
  ): Validation => ({
    verdict,
    errors: found.length > 0 ? located(path, chunks, found) : [],
    truncated,
  });
  const stopped = (message: string, range: Range): Validation =>
    result(problems.length > 0 ? 'invalid' : 'unknown', [...problems, { message, range }]);

  let read = 0;
  try {
    const { algebra } = grammar.automaton;
    for (const text of decodeXmlChunks(chunks)) {
      algebra.budget = algebra.budget.renewed();
      reader.write(text);
      read += text.length;
    }
    reader.close();
    validator.finish(read);
    return result(problems.length > 0 ? 'invalid' : 'valid', problems);
  } catch (error) {
    const here = { start: read, end: read };
    if (error instanceof TooManyErrors) return result('invalid', problems, true);
    if (error instanceof LimitExceeded)
      return stopped(`Validation stopped after this point: ${error.message}.`, here);
    if (error instanceof Unreadable) return stopped(error.message, error.range);
    // A broken tag makes the elements around it look wrong, so the errors before it are not worth reading.
    if (error instanceof Malformed) return result('invalid', [error]);
    if (error instanceof EncodingError)
      return result('invalid', [{ message: `${capitalise(error.message)}.`, range: here }]);
    if (!(error instanceof SchemaError && error.location)) throw error;
    // With external files, the fault may be only that one of them is not at hand.
    const errors = [{ message: error.message, location: error.location }];
    return { verdict: files && problems.length === 0 ? 'unknown' : 'invalid', errors, truncated: false };
  }
}

function located(path: string, chunks: Chunks, problems: readonly Problem[]): DocumentError[] {
  const ordered = problems.toSorted((a, b) => a.range.start - b.range.start);
  const ranges = ordered.flatMap(({ range, earlier }) => [range, earlier ?? range]);
  const locations = locateAll(path, readableText(chunks), ranges);
  return ordered.map(({ message, earlier }, i) => ({
    message: earlier ? `${message} The first is on line ${locations[2 * i + 1].line}.` : message,
    location: locations[2 * i],
  }));
}

/** The text up to the first bytes that do not fit its encoding. */
export function* readableText(chunks: Chunks): Generator<string> {
  try {
    yield* decodeXmlChunks(chunks);
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
  }
}
