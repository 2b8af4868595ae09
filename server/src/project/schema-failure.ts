import { NoXmlForm } from '../model/xml-text';
import { LimitExceeded } from '../support/budget';
import { SchemaError } from '../support/schema-error';
import { locate, type Location } from '../support/source';
import { Failure } from './failure';
import type { Files } from './files';

/** The `Failure` that tells why a schema or type could not be used. Any other error stays as it is. */
export function schemaFailure(error: unknown, files: Files): unknown {
  if (error instanceof LimitExceeded) return new Failure('limit', `gave up on the schema: ${error.message}`);
  if (error instanceof NoXmlForm)
    return unusable(`This type has no XML form: ${error.message}.`, locate(error.place), files);
  return error instanceof SchemaError ? unusable(error.message, error.location, files) : error;
}

function unusable(message: string, location: Location | undefined, files: Files): Failure {
  const spot = location && {
    file: files.nameOf(location.path),
    location,
    source: files.sourceOf(location.path),
  };
  return new Failure('unusable', files.respell(message), spot);
}
