import { isAbsolute } from 'node:path';
import { URI } from 'vscode-uri';

/** The core's path for a URI, the same for each spelling of a file. A document that is no file keeps its URI. */
export function pathOf(uri: string): string {
  return /^file:/i.test(uri) ? URI.parse(uri).fsPath : uri;
}

/** Gives each open file back to the client under the very URI by which it was opened. */
export class OpenUris {
  private readonly open = new Map<string, { uri: string; version: number }>();

  add(uri: string, version: number): void {
    this.open.set(pathOf(uri), { uri, version });
  }

  delete(uri: string): void {
    this.open.delete(pathOf(uri));
  }

  /** Null for a closed file, whose text is that on disk. */
  versionOf(path: string): number | null {
    return this.open.get(path)?.version ?? null;
  }

  uriOf(path: string): string {
    return this.open.get(path)?.uri ?? (isAbsolute(path) ? URI.file(path).toString() : path);
  }
}
