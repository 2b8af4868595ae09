import { NoXmlForm } from '../model/xml-text';
import type { Files } from '../project/files';
import { LimitExceeded } from '../support/budget';
import { SchemaError } from '../support/schema-error';
import { locate } from '../support/source';
import { EXIT, type ExitCode } from './command';
import { reportSchemaError } from './schemas';
import { complain } from './terminal';

/** Tells why a schema or type could not be used. Any other error is thrown on. */
export function exitForSchemaError(error: unknown, files: Files): ExitCode {
  if (error instanceof LimitExceeded) {
    complain(`gave up on the schema: ${error.message}`);
    return EXIT.unknown;
  }
  if (error instanceof NoXmlForm)
    reportSchemaError(
      new SchemaError(`This type has no XML form: ${error.message}.`, locate(error.place)),
      files,
    );
  else if (error instanceof SchemaError) reportSchemaError(error, files);
  else throw error;
  return EXIT.unusable;
}
