import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The catalogs in XML_CATALOG_FILES. It is set for all of a machine's tools, and often names a file that is not there. */
export function environmentCatalogs(): string[] {
  return listedCatalogs().filter((path) => existsSync(path));
}

/** The variable is a list of paths and `file:` URIs with spaces between them. */
function listedCatalogs(): string[] {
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
