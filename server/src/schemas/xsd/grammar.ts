import { tokensOf } from '../../engine/atoms/whitespace';
import { cached, interned } from '../../support/collections';
import type { XmlElement } from '../../xml/tree';

export const FACETS = tokensOf(
  'minExclusive minInclusive maxExclusive maxInclusive totalDigits fractionDigits length minLength maxLength ' +
    'enumeration whiteSpace pattern',
);

const OCCURS = 'minOccurs maxOccurs';
const MODEL = 'group|all|choice|sequence?';
const ATTRIBUTES = 'attribute|attributeGroup* anyAttribute?';
const NARROWING = `simpleType? ${FACETS.join('|')}*`;
const ELEMENT = 'annotation? simpleType|complexType? unique|key|keyref*';
const COMPLEX = `annotation? simpleContent|complexContent? ${MODEL} ${ATTRIBUTES}`;
const SIMPLE = 'annotation? restriction|list|union';
const PARTICLES = 'annotation? element|group|choice|sequence|any*';
const IDENTITY = 'annotation? selector field+';
const REDEFINABLE = 'annotation|simpleType|complexType|group|attributeGroup';

/**
 * The attributes (`!` marks a required one) and the children of each construct. One that depends on where it stands
 * is listed as `parent/name`, or as `name@ref` when it refers to a declaration.
 */
const RULES: Record<string, readonly [attributes: string, children?: string]> = {
  schema: [
    'targetNamespace version finalDefault blockDefault attributeFormDefault elementFormDefault',
    `include|import|redefine|annotation* ${REDEFINABLE}|element|attribute|notation*`,
  ],
  include: ['schemaLocation!'],
  import: ['namespace schemaLocation'],
  redefine: ['schemaLocation!', `${REDEFINABLE}*`],
  annotation: ['', 'appinfo|documentation*'],
  notation: ['name! public system'],
  'schema/element': ['name! type substitutionGroup default fixed nillable abstract final block', ELEMENT],
  element: [`name! type default fixed nillable block form ${OCCURS}`, ELEMENT],
  'element@ref': [`ref ${OCCURS}`],
  'schema/attribute': ['name! type default fixed', 'annotation? simpleType?'],
  attribute: ['name! type use default fixed form', 'annotation? simpleType?'],
  'attribute@ref': ['ref use default fixed'],
  'schema/attributeGroup': ['name!', `annotation? ${ATTRIBUTES}`],
  attributeGroup: ['ref!'],
  'schema/group': ['name!', 'annotation? all|choice|sequence'],
  group: [`ref! ${OCCURS}`],
  'group/all': ['', 'annotation? element*'],
  'group/choice': ['', PARTICLES],
  'group/sequence': ['', PARTICLES],
  all: [OCCURS, 'annotation? element*'],
  choice: [OCCURS, PARTICLES],
  sequence: [OCCURS, PARTICLES],
  any: [`namespace processContents ${OCCURS}`],
  anyAttribute: ['namespace processContents'],
  'schema/complexType': ['name! mixed abstract final block', COMPLEX],
  complexType: ['mixed', COMPLEX],
  simpleContent: ['', 'annotation? restriction|extension'],
  complexContent: ['mixed', 'annotation? restriction|extension'],
  'simpleContent/restriction': ['base!', `annotation? ${NARROWING} ${ATTRIBUTES}`],
  'simpleContent/extension': ['base!', `annotation? ${ATTRIBUTES}`],
  'complexContent/restriction': ['base!', `annotation? ${MODEL} ${ATTRIBUTES}`],
  'complexContent/extension': ['base!', `annotation? ${MODEL} ${ATTRIBUTES}`],
  'schema/simpleType': ['name! final', SIMPLE],
  simpleType: ['', SIMPLE],
  restriction: ['base', `annotation? ${NARROWING}`],
  list: ['itemType', 'annotation? simpleType?'],
  union: ['memberTypes', 'annotation? simpleType*'],
  unique: ['name!', IDENTITY],
  key: ['name!', IDENTITY],
  keyref: ['name! refer!', IDENTITY],
  selector: ['xpath!'],
  field: ['xpath!'],
  ...Object.fromEntries(FACETS.map((facet) => [facet, ['value! fixed']])),
};

/** One position among the children. */
interface Slot {
  readonly kinds: readonly string[];
  readonly required: boolean;
  readonly repeats: boolean;
}

export interface Rule {
  readonly attributes: readonly string[];
  readonly required: readonly string[];
  readonly slots: readonly Slot[];
}

/** By the name of the parent and then of the node: the rule without a `ref`, and the one with it. */
const rules = new Map<string | undefined, Map<string, Rule[]>>();

/** The node must be one that its parent's rule allows. */
export function ruleOf(node: XmlElement): Rule {
  const { local } = node;
  const parent = node.parent?.local === 'redefine' ? 'schema' : node.parent?.local;
  const refers = node.attribute('ref') !== undefined;
  const known = cached(
    cached(rules, parent, () => new Map<string, Rule[]>()),
    local,
    () => [],
  );
  return (known[Number(refers)] ??= parseRule(
    [`${parent}/${local}`, refers ? `${local}@ref` : local].find((each) => each in RULES) ?? local,
  ));
}

function parseRule(key: string): Rule {
  const [attributes, children = 'annotation?'] = RULES[key];
  return {
    attributes: ['id', ...tokensOf(attributes.replaceAll('!', '')).map(interned)],
    required: (attributes.match(/\w+(?=!)/g) ?? []).map(interned),
    slots: tokensOf(children).map((slot) => ({
      kinds: (slot.match(/\w+/g) ?? []).map(interned),
      required: !/[?*]$/.test(slot),
      repeats: /[+*]$/.test(slot),
    })),
  };
}

const BOOLEAN = ['true', 'false', '1', '0'];
const FORMS = ['qualified', 'unqualified'];

/** The attributes that take one of a few words. */
export const CHOICES = new Map([
  ['nillable', BOOLEAN],
  ['abstract', BOOLEAN],
  ['mixed', BOOLEAN],
  ['form', FORMS],
  ['elementFormDefault', FORMS],
  ['attributeFormDefault', FORMS],
  ['use', ['optional', 'required', 'prohibited']],
  ['processContents', ['strict', 'lax', 'skip']],
]);

const FINAL = ['extension', 'restriction', 'list', 'union'];
const BLOCK = ['extension', 'restriction', 'substitution'];

/** The attributes that take `#all` or a list of words. */
export const WORD_LISTS = new Map([
  ['final', FINAL],
  ['finalDefault', FINAL],
  ['block', BLOCK],
  ['blockDefault', BLOCK],
]);
