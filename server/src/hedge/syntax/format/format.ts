import type { Range, Source } from '../../../support/source';
import { tokenize } from '../tokenize';
import type { SyntaxTree } from '../tree';
import { TWO_SPACES } from './layout';
import { printDeclaration } from './printer';

export interface Replacement extends Range {
  readonly text: string;
}

const BLANK = /^[\p{Zs}\t\r\n\v\f\x85\u2028\u2029]*$/u;
const SOUND_COMMENT = /^\/\/|^\/\*[^]*\*\/$/;

/** The first line end of a file stands for all. */
export function lineEndOf({ text }: Source): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

/** What formatting changes, in order: whole declarations, and whole stretches between two of them. */
export function formattingChanges(
  { source, declarations }: SyntaxTree,
  indentation = TWO_SPACES,
): Replacement[] {
  const { text: file } = source;
  const lineEnd = lineEndOf(source);
  const changes: Replacement[] = [];
  const change = ({ start, end }: Range, text: string | undefined): void => {
    if (text !== undefined && text !== file.slice(start, end)) changes.push({ start, end, text });
  };
  let start = file.startsWith('\ufeff') ? 1 : 0;
  let first = true;
  for (const declaration of [...declarations.filter(({ broken }) => !broken), undefined]) {
    const gap = { start, end: declaration?.start ?? file.length };
    const written = source.slice(gap);
    const tidy = printGap(written, lineEnd, first, !declaration);
    change(gap, tidy);
    if (!declaration) break;
    // Where an error ends depends on the rest of its line, so that is left alone too.
    const startsLine = /[\r\n]/.test(written.slice(written.trimEnd().length));
    if (tidy !== undefined || startsLine)
      change(declaration, printDeclaration(file, declaration, lineEnd, indentation));
    start = declaration.end;
    first = false;
  }
  return changes;
}

export function format(tree: SyntaxTree): string {
  const { text } = tree.source;
  let output = '';
  let copied = 0;
  for (const change of formattingChanges(tree)) {
    output += text.slice(copied, change.start) + change.text;
    copied = change.end;
  }
  return output + text.slice(copied);
}

/** The blanks and comments between declarations, with at most one empty line in a row. Undefined if it holds more. */
function printGap(gap: string, lineEnd: string, startsFile: boolean, endsFile: boolean): string | undefined {
  let output = '';
  let copied = 0;
  let staysOnLine = !startsFile;
  const breakFor = (blank: string): string => {
    if (startsFile && output === '') return '';
    return lineEnd.repeat((blank.match(/\r\n?|\n/g)?.length ?? 0) > 1 ? 2 : 1);
  };
  for (const { kind, start, end } of tokenize(gap)) {
    const [blank, comment] = [gap.slice(copied, start), gap.slice(start, end)];
    if (kind !== 'comment' || !SOUND_COMMENT.test(comment) || !BLANK.test(blank)) return undefined;
    output += (staysOnLine && !/[\r\n]/.test(blank) ? ' ' : breakFor(blank)) + comment.trimEnd();
    staysOnLine = true;
    copied = end;
  }
  const rest = gap.slice(copied);
  return BLANK.test(rest) ? output + breakFor(endsFile ? '' : rest) : undefined;
}
