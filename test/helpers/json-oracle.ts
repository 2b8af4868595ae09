import { registerSchema, unregisterSchema, validate } from '@hyperjump/json-schema/draft-2020-12';
import { OPERATIONS } from '../../server/src/library/operations';
import { hostOf } from './check';

/** What an outside validator says of documents. The schema must refer to nothing but itself. */
export async function outsideValidator(schema) {
  const uri = 'urn:test:schema';
  registerSchema(schema, uri, 'https://json-schema.org/draft/2020-12/schema');
  try {
    const validator = await validate(uri);
    return (document) => validator(document).valid;
  } finally {
    unregisterSchema(uri);
  }
}

/** The library's functions in this thread, on files in memory. What is not a text is written as JSON. */
export function libraryOver(files) {
  const texts = Object.fromEntries(
    Object.entries(files).map(([name, file]) => [
      `/${name}`,
      typeof file === 'string' ? file : JSON.stringify(file),
    ]),
  );
  const host = hostOf(texts);
  const environment = {
    folder: '/',
    host,
    catalogs: [],
    realPath: (path) => path,
    chunks: (path) => [Buffer.from(host.read(path))],
    size: (path) => Buffer.byteLength(host.read(path)),
    filesUnder: () => [],
    hedgeFiles: (path) => [{ path }],
  };
  return (operation, operands, options = {}) => OPERATIONS[operation](operands, options, environment);
}
