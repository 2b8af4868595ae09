import { isSchemaPath } from '../schemas/load';

/**
 * A `part` is a file that a DTD includes, and that is no schema alone. A `data` file, in JSON or YAML, is a schema only if
 * its `$schema` or its project says so. Of `other` files only the text is used.
 */
export type FileKind = 'hedge' | 'schema' | 'part' | 'data' | 'project' | 'other';

/** The one place that says how the editor treats a file. One with no known ending, such as an untitled one, is `hedge`. */
export function kindOf(pathOrUri: string): FileKind {
  const path = /^[a-z][\w+.-]+:/i.test(pathOrUri) ? pathOrUri.replace(/[?#].*/s, '') : pathOrUri;
  if (/(^|[\\/])hedgecheck\.json$/.test(path)) return 'project';
  if (/\.(json|ya?ml)$/i.test(path)) return 'data';
  if (/\.(xml|cat|jsonc)$/i.test(path)) return 'other';
  if (isSchemaPath(path)) return 'schema';
  return /\.(mod|ent)$/i.test(path) ? 'part' : 'hedge';
}

export function mayBelongToSchema(path: string): boolean {
  return ['schema', 'part', 'data'].includes(kindOf(path));
}
