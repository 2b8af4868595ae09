import { resolve } from 'node:path';
import { format as formatTree } from '../../hedge/syntax/format/format';
import { parse } from '../../hedge/syntax/parser';
import { sourceOf } from '../../support/decode';
import type { Diagnostic } from '../../support/diagnostic';
import { ReadError } from '../../support/host';
import { Source } from '../../support/source';
import type { Environment } from '../environment';
import { UsageError } from '../failure';

export interface FormattedFile {
  readonly path: string;
  /** The file as it was, under its real path. */
  readonly source: Source;
  readonly text: string;
  /** The syntax errors, whose declarations are left as they are, with their places in `source`. */
  readonly diagnostics: readonly Diagnostic[];
}

/** One file, or why it could not be read. */
export type Formatted = FormattedFile | { readonly path: string; readonly error: string };

/** Writes nothing. A file that is named twice, or through a link, is given once. Throws `UsageError`. */
export function* format(paths: readonly string[], environment: Environment): Generator<Formatted> {
  if (paths.length === 0) throw new UsageError('format needs a file or a folder');
  const seen = new Set<string>();
  for (const { path, problem } of paths.flatMap((path) => environment.hedgeFiles(path))) {
    try {
      if (problem) throw new ReadError(problem);
      const real = environment.realPath(resolve(environment.folder, path));
      if (seen.has(real)) continue;
      seen.add(real);
      const tree = parse(sourceOf(real, environment.host.read(real)));
      yield { path, source: tree.source, text: formatTree(tree), diagnostics: tree.diagnostics };
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      yield { path, error: error.message };
    }
  }
}

/** The syntax errors with their places in the formatted text. */
export function diagnosticsAfter({ source, text, diagnostics }: FormattedFile): readonly Diagnostic[] {
  return diagnostics.length > 0 ? parse(new Source(source.path, text)).diagnostics : [];
}
