import { isSchemaPath } from '../schemas/load';

/** A `part` is a file that a DTD includes, and that is no schema alone. Of `other` files only the text is used. */
export type FileKind = 'hedge' | 'schema' | 'part' | 'project' | 'other';

/** The one place that says how the editor treats a file. One with no known ending, such as an untitled one, is `hedge`. */
export function kindOf(pathOrUri: string): FileKind {
  const path = /^[a-z][\w+.-]+:/i.test(pathOrUri) ? pathOrUri.replace(/[?#].*/s, '') : pathOrUri;
  if (/(^|[\\/])hedgecheck\.json$/.test(path)) return 'project';
  if (/\.(xml|cat|jsonc?|ya?ml)$/i.test(path)) return 'other';
  if (isSchemaPath(path)) return 'schema';
  return /\.(mod|ent)$/i.test(path) ? 'part' : 'hedge';
}

export function belongsToSchema(path: string): boolean {
  return ['schema', 'part'].includes(kindOf(path));
}
