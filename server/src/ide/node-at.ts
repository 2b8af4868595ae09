import {
  childrenOf,
  type Declaration,
  type Expression,
  expressionsOf,
  type SyntaxTree,
} from '../hedge/syntax/tree';
import type { Range } from '../support/source';

/** A cursor just after a range still counts as on it. */
export function touches(range: Range, offset: number): boolean {
  return range.start <= offset && offset <= range.end;
}

/** Between two neighbours that touch, the later one wins. */
function nodeAt<T extends Range>(nodes: readonly T[], offset: number): T | undefined {
  return nodes.findLast((node) => touches(node, offset));
}

export function declarationAt(tree: SyntaxTree, offset: number): Declaration | undefined {
  return nodeAt(tree.declarations, offset);
}

/** The innermost expression at an offset. */
export function expressionAt(declaration: Declaration, offset: number): Expression | undefined {
  let innermost: Expression | undefined;
  let next = nodeAt(expressionsOf(declaration), offset);
  while (next) {
    innermost = next;
    next = nodeAt(childrenOf(next), offset);
  }
  return innermost;
}
