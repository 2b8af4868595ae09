import { readdirSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import { ReadError } from '../support/host';
import { reading } from './disk';

/** A path, spelled from the one that was given. */
export interface Found {
  readonly path: string;
  /** Why the path gave no file, as a clause for the user. */
  readonly problem?: string;
}

/**
 * The file itself, or a folder's `.hedge` files in order of name.
 * Hidden entries, `node_modules` and links to folders are passed over.
 */
export function findHedgeFiles(path: string): Found[] {
  const found = visit(path);
  return found.length > 0 ? found : [{ path, problem: 'the folder holds no .hedge file' }];
}

function visit(path: string): Found[] {
  try {
    if (!reading(() => statSync(path)).isDirectory()) return [{ path }];
    const prefix = path.endsWith('/') || path.endsWith(sep) ? path : path + sep;
    return reading(() => readdirSync(path, { withFileTypes: true }))
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        if (entry.isDirectory()) return visit(prefix + entry.name);
        return entry.name.endsWith('.hedge') ? [{ path: prefix + entry.name }] : [];
      });
  } catch (error) {
    if (error instanceof ReadError) return [{ path, problem: error.message }];
    throw error;
  }
}
