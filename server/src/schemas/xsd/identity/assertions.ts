import { normalise } from '../../../engine/atoms/whitespace';
import { reachable } from '../../../support/graph';
import type { XmlElement } from '../../../xml/tree';

const SCHEMATRON = ['http://purl.oclc.org/dsdl/schematron', 'http://www.ascc.net/xml/schematron'];

/** By `xs:complexType` or `xs:simpleType`. The tree itself loses its assertions, as XSD 1.0 has none. */
const byType = new WeakMap<XmlElement, XmlElement[]>();
const rootsWithAssertions = new WeakSet<XmlElement>();

/** An anonymous simple type is part of the type around it, so its assertions count for that one too. */
export function recordAssertion(assertion: XmlElement): void {
  rootsWithAssertions.add(assertion.root);
  for (let node = assertion.parent; node && !/^(element|attribute)$/.test(node.local); node = node.parent)
    if (node.local.endsWith('Type')) byType.set(node, [...assertionsOf(node), assertion]);
}

export function assertionsOf(type: XmlElement): readonly XmlElement[] {
  return byType.get(type) ?? [];
}

export function hasAssertions(root: XmlElement): boolean {
  return rootsWithAssertions.has(root);
}

export function testOf(node: XmlElement): string {
  return normalise('collapse', node.attribute('test')?.value ?? '');
}

/** The Schematron `assert` and `report` elements in a file's annotations. */
export function schematronIn(root: XmlElement): XmlElement[] {
  if (!root.source.text.includes('/schematron')) return [];
  return [...reachable([root], ({ children }) => children)].filter(
    ({ namespace, local }) => SCHEMATRON.includes(namespace) && (local === 'assert' || local === 'report'),
  );
}
