import { loadSchema } from '../../../server/src/schemas/load';
import { SchemaError } from '../../../server/src/support/schema-error';
import { SchemaFiles } from '../../../server/src/xml/schema-files';
import { documentTypeOf, validatorOf } from '../../documents/helpers';
import { hostOf } from '../../helpers/check';

export const RNG = 'xmlns="http://relaxng.org/ns/structure/1.0"';
export const XSD = 'datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes"';

/** One text stands for one file in its own syntax. Of several files, the first is the schema. */
function filesOf(schema) {
  return typeof schema === 'string' ? { [schema.startsWith('<') ? 'a.rng' : 'a.rnc']: schema } : schema;
}

export function load(schema, options = {}) {
  const files = filesOf(schema);
  return loadSchema([Object.keys(files)[0]], { files: new SchemaFiles(hostOf(files)), ...options });
}

/** `path:line:column message`, or undefined for a sound schema. */
export function errorOf(schema) {
  try {
    load(schema);
    return undefined;
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    const { path, line, column } = error.location;
    return `${path}:${line}:${column} ${error.message}`;
  }
}

/** Those of the documents that are valid. */
export function accepted(schema, documents) {
  const validate = validatorOf(documentTypeOf(filesOf(schema)));
  return documents.filter((document) => validate(document).errors.length === 0);
}
