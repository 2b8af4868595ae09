import { isAbsolute } from 'node:path';
import { URI } from 'vscode-uri';

/** The core's path for a URI, the same for each spelling of a file. A document that is no file keeps its URI. */
export function pathOf(uri: string): string {
  return /^file:/i.test(uri) ? URI.parse(uri).fsPath : uri;
}

/** Gives each open file back to the client under the very URI by which it was opened. */
export class OpenUris {
  private readonly spellings = new Map<string, string>();

  add(uri: string): void {
    this.spellings.set(pathOf(uri), uri);
  }

  delete(uri: string): void {
    this.spellings.delete(pathOf(uri));
  }

  uriOf(path: string): string {
    return this.spellings.get(path) ?? (isAbsolute(path) ? URI.file(path).toString() : path);
  }
}
