import type { Edit } from '../../support/diagnostic';
import { tokenize } from '../syntax/tokenize';
import type { SyntaxTree, TypeDeclaration } from '../syntax/tree';

/** Replaces a body. Each comment in it that the new text lacks goes before that text, in order. */
export function replaceBody(
  { source, comments }: SyntaxTree,
  declaration: TypeDeclaration,
  text: string,
): Edit {
  const { body } = declaration;
  const kept = tokenize(text).flatMap(({ kind, start, end }) =>
    kind === 'comment' ? text.slice(start, end) : [],
  );
  const lineBreak = /\r\n?|\n/.exec(source.text)?.[0] ?? '\n';
  const { line } = source.position(body.start);
  const margin = /^[ \t]*/.exec(source.lineText(line))?.[0] ?? '';
  const indent = line === source.position(declaration.start).line ? `${margin}  ` : margin;
  let moved = '';
  for (const range of comments) {
    if (range.start < body.start || range.end > body.end) continue;
    const comment = source.slice(range);
    const at = kept.indexOf(comment);
    if (at >= 0) kept.splice(at, 1);
    else moved += comment + (comment.startsWith('//') ? lineBreak + indent : ' ');
  }
  return { location: source.locate(body), text: moved + text };
}

/** A type without its comments and line breaks. */
export function onOneLine(text: string): string {
  return tokenize(text)
    .filter(({ kind }) => kind !== 'comment')
    .map(({ start, end }, i, all) => (i > 0 && all[i - 1].end < start ? ' ' : '') + text.slice(start, end))
    .join('');
}
