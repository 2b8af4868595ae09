import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import type { Found } from '../project/environment';
import { ReadError } from '../support/host';
import { reading } from './disk';

/**
 * The file itself, or a folder's `.hedge` files in order of name. The absolute paths in `unsaved` count as files.
 * Hidden entries, `node_modules` and links to folders are passed over.
 */
export function findHedgeFiles(spelling: string, from = '', unsaved: readonly string[] = []): Found[] {
  const visit = (path: string): Found[] => {
    try {
      const entries = entriesOf(path && resolve(from, path), unsaved);
      if (!entries) return [{ path }];
      const prefix = withSeparator(path);
      return [...entries]
        .filter(([name]) => !name.startsWith('.') && name !== 'node_modules')
        .sort(([a], [b]) => (a < b ? -1 : 1))
        .flatMap(([name, isFolder]) => {
          if (isFolder) return visit(prefix + name);
          return name.endsWith('.hedge') ? [{ path: prefix + name }] : [];
        });
    } catch (error) {
      if (error instanceof ReadError) return [{ path, problem: error.message }];
      throw error;
    }
  };
  const found = visit(spelling);
  return found.length > 0 ? found : [{ path: spelling, problem: 'the folder holds no .hedge file' }];
}

/** The absolute paths of a folder's files. `.git`, `node_modules` and links to folders are not entered. Throws `ReadError`. */
export function filesUnder(folder: string, depth: number, unsaved: readonly string[]): string[] {
  const exists = existsSync(folder) || unsaved.some((file) => file.startsWith(withSeparator(folder)));
  if (depth === 0 || !exists) return [];
  return [...(entriesOf(folder, unsaved) ?? [])].flatMap(([name, isFolder]) => {
    if (name === '.git' || name === 'node_modules') return [];
    return isFolder ? filesUnder(join(folder, name), depth - 1, unsaved) : join(folder, name);
  });
}

function withSeparator(path: string): string {
  return path.endsWith('/') || path.endsWith(sep) ? path : path + sep;
}

/** For each name in a folder, whether it is a folder too. Undefined for a file. */
function entriesOf(path: string, unsaved: readonly string[]): Map<string, boolean> | undefined {
  if (unsaved.includes(path)) return undefined;
  const prefix = withSeparator(path);
  const entries = new Map<string, boolean>();
  for (const file of unsaved.filter((file) => path && file.startsWith(prefix))) {
    const [name, ...deeper] = file.slice(prefix.length).split(sep);
    entries.set(name, deeper.length > 0);
  }
  const stats = reading(() => statSync(path, { throwIfNoEntry: entries.size === 0 }));
  if (!stats) return entries;
  if (!stats.isDirectory()) return undefined;
  for (const entry of reading(() => readdirSync(path, { withFileTypes: true })))
    entries.set(entry.name, entry.isDirectory());
  return entries;
}
