import type { Diagnostic } from '../../support/diagnostic';
import type { SyntaxTree } from '../syntax/tree';

const FOREIGN_DECLARATION =
  /^(?:export )?(?:(?:interface|enum|class) (\w+)|import (?:type )?(?:\{([^}]{0,500})\}|\* as (\w+)|(\w+) from))/gm;

/** Leaves out "unknown type" for a name that a declaration with a syntax error tried to give: that is one fault. */
export function withoutConsequences(
  { source, diagnostics }: SyntaxTree,
  found: readonly Diagnostic[],
): readonly Diagnostic[] {
  if (diagnostics.length === 0) return found;
  const heads = [...source.text.matchAll(FOREIGN_DECLARATION)];
  const attempted = new Set(heads.flatMap((head) => head.slice(1).join(' ').match(/\w+/g) ?? []));
  if (attempted.size === 0) return found;
  return found.filter(({ code, location }) => {
    const start = source.offset(location);
    const [name] = source.slice({ start, end: start + location.endColumn - location.column }).split('::');
    return code !== 'unknown-type' || !attempted.has(name);
  });
}
