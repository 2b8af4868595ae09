import { localOf } from '../../engine/algebra/names';
import { fail } from '../../support/schema-error';
import { code } from '../../support/wording';
import type { XmlElement } from '../../xml/tree';
import { checkRestrictedAttributes } from './attribute-rules';
import { childOf, childrenOf, placeOf, setting } from './nodes';
import type { ComponentReader } from './reader';

/** A redefinition must build on what it replaces, or narrow it. */
export function checkRedefinition(reader: ComponentReader, node: XmlElement, original: XmlElement): void {
  const { set } = reader;
  const name = set.nameOf(node);
  const title = code(localOf(name));
  const names = (part: XmlElement, attribute: string): boolean =>
    part.attribute(attribute) !== undefined && set.meant(part, attribute) === name;
  if (node.local.endsWith('Type')) {
    const step = childOf(
      childOf(node, 'simpleContent', 'complexContent') ?? node,
      'restriction',
      'extension',
    );
    if (!step || !names(step, 'base'))
      fail(
        `A redefinition of ${title} must have ${title} itself as its \`base\`.`,
        placeOf(step ?? node, 'base'),
      );
    return;
  }
  const parts = [node];
  for (const part of parts) parts.push(...childrenOf(part, node.local, 'sequence', 'choice', 'all'));
  const [use, second] = parts.filter((part) => part.local === node.local && names(part, 'ref'));
  if (second) fail(`A redefinition of ${title} can refer to ${title} only once.`, second);
  if (use && ['minOccurs', 'maxOccurs'].some((bound) => Number(setting(use, bound) ?? 1) !== 1))
    fail(`In its own redefinition, ${title} must occur exactly once.`, use);
  if (!use && node.local === 'attributeGroup')
    checkRestrictedAttributes(set, reader.attributeGroup(node), reader.attributeGroup(original));
}
