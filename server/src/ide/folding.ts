import { childrenOf, type Expression, expressionsOf, type SyntaxTree } from '../hedge/syntax/tree';
import type { Range } from '../support/source';

/** Lines start at 1. The first stays in view. */
export interface Fold {
  readonly line: number;
  readonly endLine: number;
  readonly kind?: 'comment' | 'imports' | 'region';
}

const BRACKETED = new Set<Expression['kind']>([
  'element',
  'attribute',
  'record',
  'array',
  'group',
  'xml',
  'list',
]);

/** Declarations, brackets, runs of comments and of imports, and `// #region`. At most one starts on a line. */
export function foldsOf({ source, declarations, comments }: SyntaxTree): Fold[] {
  const folds = new Map<number, Fold>();
  const lineOf = (offset: number): number => source.position(offset).line;
  const add = (line: number, endLine: number, kind?: Fold['kind']): void => {
    if (endLine > line && !folds.has(line)) folds.set(line, { line, endLine, kind });
  };
  const addCode = ({ start, end }: Range): boolean => {
    const [line, last] = [lineOf(start), lineOf(end)];
    // A closing bracket that starts its line stays in view.
    if (last > line) add(line, /^\s*[\])}]/.test(source.lineText(last)) ? last - 1 : last);
    return last > line;
  };
  const addRuns = (ranges: readonly Range[], kind: Fold['kind']): void => {
    let first = 0;
    ranges.forEach(({ end }, index) => {
      const next = ranges[index + 1];
      if (next && lineOf(next.start) <= lineOf(end) + 1) return;
      add(lineOf(ranges[first].start), lineOf(end), kind);
      first = index + 1;
    });
  };
  const visit = (expression: Expression): void => {
    if (!BRACKETED.has(expression.kind) || addCode(expression)) childrenOf(expression).forEach(visit);
  };

  addRuns(
    declarations.filter(({ kind }) => kind === 'import'),
    'imports',
  );
  for (const declaration of declarations) if (addCode(declaration)) expressionsOf(declaration).forEach(visit);

  const regions: number[] = [];
  const prose: Range[] = [];
  for (const comment of comments) {
    const { line, column } = source.position(comment.start);
    const marker = /^\/\/\s*#(end)?region\b/.exec(source.slice(comment));
    if (marker?.[1]) add(regions.pop() ?? line, line, 'region');
    else if (marker) regions.push(line);
    else if (source.lineText(line).search(/\S/) === column - 1) prose.push(comment);
  }
  addRuns(prose, 'comment');
  return [...folds.values()].sort((a, b) => a.line - b.line);
}
