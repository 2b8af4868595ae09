import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The catalogs in XML_CATALOG_FILES, a list of paths and `file:` URIs with spaces between them. */
export function environmentCatalogs(): string[] {
  return (process.env.XML_CATALOG_FILES?.match(/\S+/g) ?? []).flatMap((entry) => {
    if (!/^[a-z][a-z\d+.-]+:/i.test(entry)) return resolve(entry);
    try {
      return fileURLToPath(entry);
    } catch {
      // It names no local file, and nothing is fetched.
      return [];
    }
  });
}
