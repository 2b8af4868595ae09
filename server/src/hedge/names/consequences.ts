import type { Diagnostic } from '../../support/diagnostic';
import type { SyntaxTree } from '../syntax/tree';

const LONGEST_HEAD = 200;
const FOREIGN_DECLARATION =
  /^\s*(?:export\s+)?(?:(?:interface|enum|class)\s+(\w+)|import\s*(?:type\s*)?(?:\{([^}]*)\}|\*\s*as\s+(\w+)|(\w+)\s+from))/;

/** Leaves out "unknown type" for a name that a line with a syntax error tried to declare: that is one fault. */
export function withoutConsequences(
  { source, diagnostics }: SyntaxTree,
  found: readonly Diagnostic[],
): readonly Diagnostic[] {
  const lines = new Set(diagnostics.map(({ location }) => location.line));
  const attempted = new Set(
    [...lines].flatMap((line) => {
      const head = FOREIGN_DECLARATION.exec(source.lineText(line).slice(0, LONGEST_HEAD));
      return head?.slice(1).join(' ').match(/\w+/g) ?? [];
    }),
  );
  if (attempted.size === 0) return found;
  return found.filter(({ code, location }) => {
    if (code !== 'unknown-type') return true;
    const [name] = source
      .lineText(location.line)
      .slice(location.column - 1, location.endColumn - 1)
      .split('::');
    return !attempted.has(name);
  });
}
