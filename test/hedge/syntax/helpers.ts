import { parse } from '../../../server/src/hedge/syntax/parser';
import { childrenOf, type Expression } from '../../../server/src/hedge/syntax/tree';
import { Source } from '../../../server/src/support/source';

export const parseText = (text: string) => parse(new Source('test.hedge', text));

function head(node: Expression): string {
  switch (node.kind) {
    case 'literal':
      return `${node.form}<${node.text}>`;
    case 'reference': {
      const facets = node.facets?.map(({ name, value }) => `${name?.text ?? ''}=${value.text}`);
      const owner = node.module ? `${node.module.text}::` : node.prefix ? `${node.prefix.text}:` : '';
      return `${owner}${node.typeOnly ? 'type ' : ''}${node.name.text}${facets ? `<${facets}>` : ''}`;
    }
    case 'element':
    case 'attribute':
      return `${node.kind}<${node.name.prefix ? `${node.name.prefix.text}:` : ''}${node.name.local ?? '*'}>`;
    case 'repetition':
      return `${node.min}..${node.max}`;
    case 'substitution':
      return `replace<${node.hole.text}>`;
    case 'hole':
      return `hole<${node.name}>`;
    default:
      return node.kind;
  }
}

/** A tree on one line, such as `union(A sequence(B C))`. */
export function outline(node: Expression): string {
  const children = childrenOf(node);
  return head(node) + (children.length > 0 ? `(${children.map(outline).join(' ')})` : '');
}
