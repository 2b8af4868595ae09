import { expandedName, localOf, type Name } from '../../engine/algebra/names';
import {
  builtinDatatype,
  type Datatype,
  type Facet,
  FacetError,
  listDatatype,
  restrict,
  unionDatatype,
} from '../../engine/atoms/datatype';
import { BOUNDS } from '../../engine/atoms/facets';
import { valueOf } from '../../engine/atoms/spellings';
import { fail } from '../../support/schema-error';
import { code } from '../../support/wording';
import type { XmlElement } from '../../xml/tree';
import { XSD_NAMESPACE } from '../schema';
import type { SimpleType, Type, TypeUse } from './components';
import { checkFacetRules, facetValue } from './facet-rules';
import { FACETS } from './grammar';
import { childOf, childrenOf, flag, setting, words } from './nodes';
import type { ComponentReader } from './reader';

const MOST_SHOWN = 4;
const PLAIN = {
  kind: 'simple',
  method: 'restriction',
  block: [],
  final: [],
  abstract: false,
  members: new Set<Type>(),
  fixedFacets: new Map<string, string>(),
} as const;

export function builtInType(reader: ComponentReader, local: string): SimpleType {
  const datatype = builtinDatatype(local) as Datatype;
  const { anyType } = reader;
  const base = local === 'anySimpleType' ? anyType : reader.builtIn(datatype.base?.name ?? 'anySimpleType');
  const name = expandedName(XSD_NAMESPACE, local);
  return { ...PLAIN, node: anyType.node, name, base, datatype, label: `xs:${local}` };
}

export function titleOf(type: Type): string {
  if (type.kind === 'simple') return code(type.label);
  return type.name ? code(localOf(type.name)) : 'this type';
}

export function asSimple({ type, place }: TypeUse): TypeUse<SimpleType> {
  if (type.kind === 'complex') fail(`A simple type is needed here, but ${titleOf(type)} is complex.`, place);
  return { type, place };
}

export function checkNotFinal({ type, place }: TypeUse, method: string): void {
  if (type.final.includes(method))
    fail(`No ${method} of ${titleOf(type)} is allowed, because of its \`final\` or \`finalDefault\`.`, place);
}

export function readSimpleType(reader: ComponentReader, node: XmlElement): SimpleType {
  const step = childOf(node, 'restriction', 'list', 'union') as XmlElement;
  const type = derivedBy(reader, step);
  const name: Name | undefined = node.attribute('name') && reader.set.nameOf(node);
  const datatype = { ...type.datatype, declared: { place: step, name } };
  if (name === undefined) return { ...type, node, datatype };
  return { ...type, node, datatype, name, label: localOf(name), final: reader.set.forbidden(node, 'final') };
}

function derivedBy(reader: ComponentReader, step: XmlElement): SimpleType {
  const part = (use: TypeUse | undefined, attribute: string): SimpleType => {
    if (!use) fail(`${code(step.written)} needs ${code(attribute)} or a child \`simpleType\`.`, step);
    checkNotFinal(use, step.local);
    return asSimple(use).type;
  };
  if (step.local === 'restriction') return narrowed(reader, part(reader.typeOf(step, 'base'), 'base'), step);
  const common = { ...PLAIN, node: step, base: reader.builtIn('anySimpleType') };
  if (step.local === 'list') {
    const item = part(reader.typeOf(step, 'itemType'), 'itemType');
    if ([item, ...item.members].some((each) => (each as SimpleType).datatype.item))
      fail(`The items of a list cannot be lists, as ${titleOf(item)} allows.`, step);
    return { ...common, datatype: listDatatype(item.datatype), label: `list of ${item.label}` };
  }
  const uses = [
    ...(words(step, 'memberTypes') ?? []).map((word) => reader.namedType(step, 'memberTypes', word)),
    ...childrenOf(step, 'simpleType').map((child) => ({ type: reader.type(child), place: child })),
  ];
  const members = (uses.length > 0 ? uses : [undefined]).map((use) => part(use, 'memberTypes'));
  // XSD 1.0 replaces a union within a union by its members. Its facets are lost, and `xsi:type` cannot name it.
  return {
    ...common,
    datatype: unionDatatype(members.flatMap(({ datatype }) => datatype.members ?? datatype)),
    label: alternatives(members.map(({ label }) => label)),
    members: new Set(members.flatMap((member) => (member.members.size > 0 ? [...member.members] : member))),
  };
}

function alternatives(labels: readonly string[]): string {
  return [...labels.slice(0, MOST_SHOWN), ...(labels.length > MOST_SHOWN ? ['…'] : [])].join(' | ');
}

/** The anonymous type that the facets of a restriction make of its base. */
export function narrowed(reader: ComponentReader, base: SimpleType, step: XmlElement): SimpleType {
  const nodes = childrenOf(step, ...FACETS);
  const facets = nodes.map((node) => ({
    name: node.local,
    value: facetValue(reader.set, node),
    context: reader.set.contextOf(node),
    place: node,
  }));
  let datatype: Datatype;
  try {
    datatype = { ...restrict(base.datatype, facets), declared: { place: step } };
  } catch (error) {
    if (!(error instanceof FacetError)) throw error;
    fail(error.message, nodes[error.index]);
  }
  const fixedFacets = fixedFacetsOf(base, nodes);
  checkFacetRules(reader.set, base, step, nodes);
  return {
    ...PLAIN,
    node: step,
    base,
    datatype,
    label: labelOf(base, facets),
    members: base.members,
    fixedFacets,
  };
}

function fixedFacetsOf(base: SimpleType, nodes: readonly XmlElement[]): ReadonlyMap<string, string> {
  let fixed = base.fixedFacets;
  for (const node of nodes) {
    const value = setting(node, 'value') ?? '';
    const meaning = (text: string): string =>
      JSON.stringify(BOUNDS.has(node.local) ? valueOf(base.datatype, text) : text.replace(/^\+?0*/, ''));
    const earlier = base.fixedFacets.get(node.local);
    if (earlier !== undefined && meaning(earlier) !== meaning(value))
      fail(`${titleOf(base)} fixes ${code(node.local)} at ${code(earlier)}, so it cannot be changed.`, node);
    if (flag(node, 'fixed')) fixed = new Map(fixed).set(node.local, value);
  }
  return fixed;
}

function labelOf(base: SimpleType, facets: readonly Facet[]): string {
  const values = facets.filter(({ name }) => name === 'enumeration');
  if (values.length > 0) return alternatives(values.map(({ value }) => JSON.stringify(value)));
  if (facets.length === 0) return base.label;
  return `${base.label} with ${facets.map(({ name, value }) => `${name} ${value}`).join(', ')}`;
}
