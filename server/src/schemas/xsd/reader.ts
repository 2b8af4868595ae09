import { expandedName, localOf, type Name, NameClass, namespaceOf } from '../../engine/algebra/names';
import { BUILTIN_NAMES, builtinDatatype } from '../../engine/atoms/datatype';
import { cached } from '../../support/collections';
import { LIMITS } from '../../support/limits';
import { fail } from '../../support/schema-error';
import { code } from '../../support/wording';
import type { XmlElement } from '../../xml/tree';
import { XSD_NAMESPACE } from '../schema';
import { readAttribute, readAttributeGroup } from './attributes';
import { readComplexType } from './complex-types';
import type {
  AttributeSet,
  AttributeUse,
  ComplexType,
  Components,
  ElementDeclaration,
  ModelGroup,
  SimpleType,
  Type,
  TypeUse,
  Wildcard,
} from './components';
import { childOf, placeOf, setting } from './nodes';
import { readElement, readModelGroup } from './particles';
import { checkRedefinition } from './redefinitions';
import type { Kind, SchemaSet } from './schema-set';
import { builtInType, readSimpleType } from './simple-types';

/** Reads each declaration once, after those that it is built from. */
export class ComponentReader {
  readonly anyType: ComplexType;
  private readonly allElements: ElementDeclaration[] = [];
  private readonly complexTypes: ComplexType[] = [];
  private readonly builtIns = new Map<string, SimpleType>();
  /** `height` is the longest chain of components that one is built from. It bounds every recursion on them. */
  private readonly done = new Map<XmlElement, { component: unknown; height: number }>();
  private readonly open = new Set<XmlElement>();
  private height = 0;

  constructor(readonly set: SchemaSet) {
    const [node] = set.documents.keys();
    const wildcard: Wildcard = { kind: 'wildcard', node, names: NameClass.ANY, process: 'lax' };
    this.anyType = {
      kind: 'complex',
      node,
      name: expandedName(XSD_NAMESPACE, 'anyType'),
      method: 'restriction',
      block: [],
      final: [],
      abstract: false,
      attributes: { node, uses: new Map(), sources: [], wildcard },
      model: { node, min: 0, max: Infinity, term: wildcard },
      mixed: true,
    };
  }

  readAll(): Components {
    const all = <T>(kind: Kind, read: (node: XmlElement) => T): Map<Name, T> =>
      new Map([...this.set.declared[kind]].map(([name, node]) => [name, read(node)]));
    const types = all('type', (node) => this.type(node));
    const elements = all('element', (node) => this.element(node));
    const groups = [...all('group', (node) => this.group(node)).values()];
    const attributeGroups = [...all('attributeGroup', (node) => this.attributeGroup(node)).values()];
    for (const [node, original] of this.set.originals) checkRedefinition(this, node, original);
    for (const element of this.allElements) element.typed();
    const attributes = all('attribute', (node) => this.attribute(node));
    for (const type of [this.anyType, ...BUILTIN_NAMES.map((name) => this.builtIn(name))])
      types.set(type.name as Name, type);
    const { anyType, allElements, complexTypes } = this;
    return { anyType, types, elements, attributes, groups, attributeGroups, allElements, complexTypes };
  }

  builtIn(local: string): SimpleType {
    return cached(this.builtIns, local, () => builtInType(this, local));
  }

  type(node: XmlElement): Type {
    return this.once(node, () => {
      if (node.local === 'simpleType') return readSimpleType(this, node);
      return this.complexTypes[this.complexTypes.push(readComplexType(this, node)) - 1];
    });
  }

  element(node: XmlElement): ElementDeclaration {
    return this.once(node, () => this.allElements[this.allElements.push(readElement(this, node)) - 1]);
  }

  attribute(node: XmlElement): AttributeUse {
    return this.once(node, () => readAttribute(this, node));
  }

  attributeGroup(node: XmlElement): AttributeSet {
    return this.once(node, () => readAttributeGroup(this, node));
  }

  group(node: XmlElement): ModelGroup {
    return this.once(node, () => readModelGroup(this, node));
  }

  /** The type that an attribute names. `written` is one word of a list. */
  namedType(node: XmlElement, attribute: string, written?: string): TypeUse {
    const name = this.set.meant(node, attribute, written);
    const place = placeOf(node, attribute);
    if (name === this.anyType.name) return { type: this.anyType, place };
    const datatype = namespaceOf(name) === XSD_NAMESPACE && builtinDatatype(localOf(name));
    if (!datatype) return { type: this.type(this.set.find('type', node, attribute, name)), place };
    if (datatype.role?.startsWith('ID')) this.set.noteRule('ID uniqueness and IDREF targets', place);
    if (datatype.role?.startsWith('ENTIT'))
      this.set.noteRule('Whether ENTITY values name declared entities', place);
    return { type: this.builtIn(localOf(name)), place };
  }

  /** The type that a construct either names in an attribute or holds as a child. */
  typeOf(node: XmlElement, attribute: string): TypeUse | undefined {
    const child = childOf(node, 'simpleType', 'complexType');
    if (!node.attribute(attribute)) return child && { type: this.type(child), place: child };
    if (child)
      fail(`${code(node.written)} has both ${code(attribute)} and a type of its own. Keep one.`, child);
    return this.namedType(node, attribute);
  }

  private once<T>(node: XmlElement, read: () => T): T {
    let entry = this.done.get(node);
    const outer = this.height;
    if (!entry) {
      if (this.open.has(node)) this.refuseCircle(node);
      this.checkDepth(this.open.add(node).size, node);
      this.height = 0;
      entry = { component: read(), height: this.height + 1 };
      this.checkDepth(entry.height, node);
      this.open.delete(node);
      this.done.set(node, entry);
    }
    this.height = Math.max(outer, entry.height);
    return entry.component as T;
  }

  private checkDepth(depth: number, node: XmlElement): void {
    if (depth > LIMITS.schemaDepth)
      fail(`Types and groups are built on each other more than ${LIMITS.schemaDepth} deep here.`, node);
  }

  private refuseCircle(node: XmlElement): never {
    const path = [...this.open];
    const names = [...path.slice(path.indexOf(node)), node].flatMap((each) => setting(each, 'name') ?? []);
    fail(`${code(names[0])} is defined in terms of itself: ${names.map(code).join(' → ')}.`, node);
  }
}
