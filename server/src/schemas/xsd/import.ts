// An XML Schema becomes definitions in three steps. `SchemaSet` finds the files and their declarations. `ComponentReader`
// resolves those to components, the specification's word for types, elements and groups. `XsdPatterns` turns each into a pattern.
//
//   <xs:element name="order"><xs:complexType><xs:sequence>
//     <xs:element name="item" type="xs:string" maxOccurs="unbounded"/>      means   order[item[string]+]
//   </xs:sequence></xs:complexType></xs:element>
//
// Keys are not regular, so they stay out of the patterns: a watcher checks them while a document is read.
import { NameClass, XSI_NAMESPACE } from '../../engine/algebra/names';
import type { Definition } from '../../model/definition';
import type { XmlElement } from '../../xml/tree';
import { ambiguousContent, type NamedContent } from '../ambiguous-content';
import type { SchemaImporter } from '../schema';
import { ownerOf } from './attribute-patterns';
import type { Components, Particle } from './components';
import { checkConsistency } from './consistency';
import { readConstraints } from './identity/constraints';
import { keyPathsOf } from './identity/key-paths';
import { XsdRules } from './identity/rules';
import { IdentityWatcher } from './identity/watcher';
import { setting } from './nodes';
import { XsdPatterns } from './patterns';
import { ComponentReader } from './reader';
import { SchemaSet } from './schema-set';
import { isBuiltIn } from './text-patterns';
import { widenedContent } from './widened-content';
import { wildcardSkipper } from './wildcards';

export const importXsd: SchemaImporter = (paths, options) => {
  const set = new SchemaSet(paths, options);
  const components = new ComponentReader(set).readAll();
  checkConsistency(set, components);
  const constraints = readConstraints(set, components.allElements);
  const patterns = new XsdPatterns(components);
  const namespaces = namespacesOf(set);
  const concrete = [...components.elements.values()].filter((element) => !element.abstract);
  return {
    format: 'xsd',
    path: paths[0],
    // A library of types has no root of its own, so a document must name one of them.
    documents:
      options.forValidation && components.elements.size === 0
        ? patterns.typedElement()
        : patterns.globals(NameClass.ANY),
    elements: new Map(concrete.map((element) => [element.name, patterns.element(element)])),
    types: namedDefinitions(components, patterns),
    namedTypes: () =>
      new Map(
        [...components.types]
          .filter(([, type]) => !isBuiltIn(type))
          .map(([name, type]) => [name, { definition: patterns.type(type), abstract: type.abstract }]),
      ),
    namespaces,
    notes: set.notes,
    ruleNotes: set.ruleNotes,
    warnings: () => [
      ...set.warnings,
      ...widenedContent(components, patterns, namespaces),
      ...ambiguousContent(modelsOf(components, patterns), namespaces),
    ],
    rules: new XsdRules(set, components, constraints, patterns.origins),
    keyPaths: constraints.size > 0 ? keyPathsOf(constraints) : undefined,
    watch: (report, onEntry) =>
      constraints.size > 0
        ? new IdentityWatcher(components, constraints, patterns.origins, report, onEntry)
        : undefined,
  };
};

/** Where local names clash, a type wins over a group, and the main file over those that it needs. */
function namedDefinitions(components: Components, patterns: XsdPatterns): Map<string, Definition> {
  const { types, groups, attributeGroups } = components;
  const definitions = [
    ...attributeGroups.map((set) => patterns.attributes.definition(set)),
    ...groups.map((group) => patterns.group(group, group.declaration as XmlElement)),
    ...[...types.values()].filter((type) => !isBuiltIn(type)).map((type) => patterns.type(type)),
  ];
  return new Map(definitions.map((definition) => [definition.name, definition]));
}

function* modelsOf({ complexTypes }: Components, patterns: XsdPatterns): Iterable<NamedContent> {
  const seen = new Set<Particle>();
  // A wildcard competes for every name that it has, declared or not.
  const byNames = wildcardSkipper();
  for (const { node, model } of complexTypes) {
    if (!model || seen.has(model)) continue;
    seen.add(model);
    yield { name: ownerOf(node), place: node, content: patterns.particle(byNames(model)) };
  }
}

function namespacesOf(set: SchemaSet): Map<string, string> {
  const namespaces = new Map([['xsi', XSI_NAMESPACE]]);
  for (const root of set.documents.keys())
    for (const [prefix, uri] of root.namespaces)
      if (prefix !== '' && !namespaces.has(prefix)) namespaces.set(prefix, set.rename(uri));
  const [main] = set.documents.keys();
  const target = set.targetOf(main);
  const prefixed = [...namespaces.values()].includes(target);
  if (target !== '' && (!prefixed || setting(main, 'elementFormDefault') === 'qualified'))
    namespaces.set('', target);
  return namespaces;
}
