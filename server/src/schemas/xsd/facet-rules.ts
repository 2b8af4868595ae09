// What XML Schema forbids in a restriction although it has a meaning. `.hedge` files and RELAX NG allow these.
import { expandedName } from '../../engine/algebra/names';
import { type Datatype, whyNot } from '../../engine/atoms/datatype';
import { BOUNDS } from '../../engine/atoms/facets';
import { fail } from '../../support/schema-error';
import { code } from '../../support/wording';
import type { XmlElement } from '../../xml/tree';
import type { SimpleType } from './components';
import { setting } from './nodes';
import type { SchemaSet } from './schema-set';

const RIVALS = new Map([
  ['minInclusive', 'minExclusive'],
  ['maxInclusive', 'maxExclusive'],
  ['minLength', 'length'],
  ['maxLength', 'length'],
]);
/** The way in which each count would widen its base. */
const WIDER = new Map([
  ['minLength', -1],
  ['maxLength', 1],
  ['totalDigits', 1],
  ['fractionDigits', 1],
]);
/** After a backslash, these mean something or are refused. Xerces reads any other character as itself. */
const RESERVED = /[\\|.?*+(){}\-[\]^nrtdDwWsSiIcCpPefuvxgXAZzbB<>1-9]/;

/** The facets must be ones that the datatype accepted. */
export function checkFacetRules(
  set: SchemaSet,
  base: SimpleType,
  step: XmlElement,
  facets: readonly XmlElement[],
): void {
  if (base.datatype.name === 'anySimpleType' && step.parent?.local === 'simpleType')
    fail('`xs:anySimpleType` cannot be restricted. Start from a type such as `xs:string`.', step);
  for (const node of facets) {
    const rival = RIVALS.get(node.local);
    const repeatsBase =
      rival === 'length' && countIn(base.datatype, node.local) === Number(setting(node, 'value'));
    if (rival && !repeatsBase && facets.some(({ local }) => local === rival))
      fail(`One restriction cannot have both ${code(node.local)} and ${code(rival)}. Keep one.`, node);
    if (WIDER.has(node.local)) checkCount(set, base.datatype, node);
    else if (BOUNDS.has(node.local)) checkBound(set, base.datatype, node);
    else if (node.local === 'enumeration' && base.datatype.space === 'NOTATION') checkNotation(set, node);
  }
}

/** The nearest step of a derivation that has the facet. */
function stepWith(datatype: Datatype | undefined, facet: string): Datatype | undefined {
  return !datatype || datatype.facets.some(({ name }) => name === facet)
    ? datatype
    : stepWith(datatype.base, facet);
}

/** NaN where no step has the facet. */
function countIn(datatype: Datatype, facet: string): number {
  return Number(stepWith(datatype, facet)?.facets.find(({ name }) => name === facet)?.value);
}

function checkCount(set: SchemaSet, base: Datatype, node: XmlElement): void {
  const limit = countIn(base, node.local);
  const count = Number(setting(node, 'value'));
  if (Math.sign(count - limit) !== WIDER.get(node.local)) return;
  const message = `A restriction cannot loosen ${code(node.local)} from ${limit} to ${count}.`;
  // libxml2 does not know the facets of built-in types.
  if (stepWith(base, node.local)?.name) set.warn(message, node);
  else fail(message, node);
}

/** A bound must be a value of the base, but an exclusive one may repeat the base's own. */
function checkBound(set: SchemaSet, base: Datatype, node: XmlElement): void {
  const value = setting(node, 'value') ?? '';
  if (base.name || (node.local.endsWith('Exclusive') && stepWith(base, node.local))) return;
  const reason = whyNot(base, value, set.contextOf(node));
  if (reason) fail(`The bound ${code(value)} must be a value of the type that it narrows: ${reason}.`, node);
}

function checkNotation(set: SchemaSet, node: XmlElement): void {
  const written = setting(node, 'value') ?? '';
  const name = set.meant(node, 'value');
  // libxml2 looks for a name without a prefix in the target namespace.
  if (!set.declared.notation.has(expandedName(set.targetOf(node), written)))
    set.find('notation', node, 'value', name);
}

/** The value of a facet. A pattern loses the backslashes that XML Schema forbids and Xerces passes over. */
export function facetValue(set: SchemaSet, node: XmlElement): string {
  const value = node.attribute('value')?.value ?? '';
  if (node.local !== 'pattern') return value;
  const needless = new Set<string>();
  let depth = 0;
  const pattern = value.replace(/\\(.)|[[\]]/gsu, (token, escaped: string | undefined) => {
    if (escaped === undefined) depth += token === '[' ? 1 : -1;
    if (escaped === undefined || depth > 0 || RESERVED.test(escaped)) return token;
    needless.add(escaped);
    return escaped;
  });
  for (const char of needless)
    set.warn(
      `XML Schema has no escape ${code(`\\${char}`)}, so it is read as ${code(char)}. Drop the backslash.`,
      node,
    );
  return pattern;
}
