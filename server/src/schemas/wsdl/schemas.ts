// A WSDL describes a service, and its `types` hold XML Schemas for the messages. Only those schemas are read.
//
//   <definitions xmlns:t="urn:t"><types><xs:schema targetNamespace="urn:t">…</xs:schema></types></definitions>
import { fail } from '../../support/schema-error';
import type { Source } from '../../support/source';
import { code } from '../../support/wording';
import type { SchemaFiles } from '../../xml/schema-files';
import { parseXmlTree, type XmlElement } from '../../xml/tree';
import { XSD_NAMESPACE } from '../schema';

/** The root of each version, by its namespace. */
const ROOTS = new Map([
  ['http://schemas.xmlsoap.org/wsdl/', 'definitions'],
  ['http://www.w3.org/ns/wsdl', 'description'],
]);

export interface ServiceSchemas {
  /** The root of the WSDL. */
  readonly service: XmlElement;
  /** Each is the root of a tree of its own, and keeps the prefixes that were declared around it. */
  readonly embedded: XmlElement[];
  /** The schema files that a WSDL imports itself. */
  readonly imported: Source[];
}

export function isWsdlPath(path: string): boolean {
  return /\.wsdl$/i.test(path);
}

/** The schemas of a WSDL and of those that it imports. Files in `seen` are passed over, and the others join it. */
export function schemasOfService(source: Source, files: SchemaFiles, seen: Set<Source>): ServiceSchemas {
  const service = parseXmlTree(source, files);
  const found: ServiceSchemas = { service, embedded: [], imported: [] };
  const follow = (node: XmlElement, attribute: string): Source[] => {
    const location = node.attribute(attribute);
    // `#id` points at an embedded schema.
    if (!location || location.value.startsWith('#')) return [];
    return [files.follow({ system: location.value.trim() }, location)];
  };
  const roots = seen.has(source) ? [] : [service];
  seen.add(source);
  for (const root of roots) {
    if (ROOTS.get(root.namespace) !== root.local)
      fail(
        'This is not a WSDL: its root must be `definitions` of WSDL 1.1 or `description` of WSDL 2.0.',
        root,
      );
    const parts = root.children.filter(({ namespace }) => namespace === root.namespace);
    for (const node of parts.flatMap(({ local, children }) => (local === 'types' ? children : []))) {
      if (node.namespace === XSD_NAMESPACE && node.local === 'import')
        found.imported.push(...follow(node, 'schemaLocation'));
      else if (node.namespace === XSD_NAMESPACE || node.local === 'schema')
        found.embedded.push(detached(node));
      else if (node.namespace !== root.namespace)
        fail(`${code(node.written)} is not an XML Schema, and only those can be read in a WSDL.`, node);
    }
    const imports = parts.filter(({ local }) => local === 'import' || local === 'include');
    for (const other of imports.flatMap((node) => follow(node, 'location'))) {
      if (seen.has(other)) continue;
      seen.add(other);
      const tree = parseXmlTree(other, files);
      if (tree.namespace === XSD_NAMESPACE) found.imported.push(other);
      else roots.push(tree);
    }
  }
  return found;
}

function detached(root: XmlElement): XmlElement {
  const nodes = [root];
  for (const node of nodes) for (const child of Object.assign(node, { root }).children) nodes.push(child);
  return Object.assign(root, { parent: undefined });
}
