// The constraints on attributes. What both Xerces and libxml2 refuse is an error, and what only one refuses is a warning.
import { expandedName, localOf, NameClass } from '../../engine/algebra/names';
import { someWithin } from '../../engine/atoms/datatype';
import { valueOf } from '../../engine/atoms/spellings';
import { fail } from '../../support/schema-error';
import { code } from '../../support/wording';
import {
  type AttributeSet,
  type AttributeUse,
  looseness,
  type Preset,
  type SimpleType,
  type Wildcard,
} from './components';
import { derivation } from './hierarchy';
import { lineOf } from './nodes';
import type { SchemaSet } from './schema-set';
import { titleOf } from './simple-types';

export function checkRestrictedAttributes(set: SchemaSet, own: AttributeSet, base: AttributeSet): void {
  for (const use of own.uses.values()) {
    const inherited = base.uses.get(use.name);
    if (inherited && inherited !== use) checkNarrower(set, use, inherited);
    if (!inherited && !base.wildcard?.names.has(use.name))
      fail(
        `A restriction cannot add the attribute ${code(localOf(use.name))}, which its base does not allow. Use an extension.`,
        use.node,
      );
  }
  for (const { name, required } of base.uses.values()) {
    if (required && !own.uses.get(name)?.required)
      fail(
        `The base requires the attribute ${code(localOf(name))}, so a restriction must too.`,
        own.uses.get(name)?.node ?? own.node,
      );
  }
  if (!own.wildcard) return;
  const { node, names, process } = own.wildcard;
  if (!base.wildcard || !names.subtract(base.wildcard.names).empty)
    fail('This wildcard allows attributes that the base of the restriction does not.', node);
  const isOfAnyType = !base.node.parent;
  if (!isOfAnyType && looseness(own.wildcard) > looseness(base.wildcard))
    fail(
      `The wildcard of the base is ${code(base.wildcard.process)}, so a restriction cannot loosen it to ${code(process)}.`,
      node,
    );
}

function checkNarrower(set: SchemaSet, use: AttributeUse, inherited: AttributeUse): void {
  const title = code(localOf(use.name));
  const [type, expected] = [use.typed.type, inherited.typed.type];
  if (!derivation(type, expected))
    fail(
      `A restriction can only narrow the attribute ${title}, but its type ${titleOf(type)} is not derived from ` +
        `${titleOf(expected)}, which it has at ${lineOf(inherited.node)}.` +
        (expected.name ? '' : ' Give that type a name, and restrict it.'),
      use.typed.place,
    );
  if (inherited.preset?.fixed && !keepsFixed(type, use.preset, inherited.preset))
    set.warn(
      `The base fixes the attribute ${title} at ${code(inherited.preset.text)}, and this restriction does not.`,
      use.node,
    );
}

export function keepsFixed({ datatype }: SimpleType, own: Preset | undefined, fixed: Preset): boolean {
  const meaning = ({ text, context }: Preset): string => JSON.stringify(valueOf(datatype, text, context));
  return own !== undefined && own.fixed && (own.text === fixed.text || meaning(own) === meaning(fixed));
}

/** libxml2 does not see an ID in a restriction or a union, so only these are refused by both. */
function isPlainId({ datatype }: SimpleType): boolean {
  return (datatype.item ?? datatype).name === 'ID';
}

function holdsId({ datatype }: SimpleType): boolean {
  return someWithin(datatype, ({ role }) => role === 'ID');
}

/** `isDirect` says that the type is given by the very declaration that has the value. */
export function checkNoIdPreset(set: SchemaSet, preset: Preset, type: SimpleType, isDirect: boolean): void {
  if (!holdsId(type)) return;
  const message = `An \`xs:ID\` must be unique, so it cannot have a ${preset.fixed ? 'fixed' : 'default'} value.`;
  if (isDirect && isPlainId(type)) fail(message, preset.place);
  set.warn(message, preset.place);
}

export function checkOneId(set: SchemaSet, { uses, node }: AttributeSet): void {
  let first: AttributeUse | undefined;
  for (const use of uses.values()) {
    if (!holdsId(use.typed.type)) continue;
    if (first) {
      const message = `An element can have only one attribute of type \`xs:ID\`, but ${code(localOf(first.name))} and ${code(localOf(use.name))} both are.`;
      const place = use.node.parent === node ? use.node : node;
      if (isPlainId(first.typed.type) && isPlainId(use.typed.type)) fail(message, place);
      set.warn(message, place);
    }
    if (!first || isPlainId(use.typed.type)) first = use;
  }
}

/** `both` is the union or intersection of the others. XSD 1.0 can leave out at most one namespace, and only along with `##local`. */
export function checkExpressible(both: Wildcard, a: Wildcard, b: Wildcard): void {
  const { names, node } = both;
  if (!names.has(expandedName('##unlisted', 'a'))) return;
  const local = NameClass.inNamespace('');
  const expressible = [a.names, b.names, NameClass.ANY, NameClass.ANY.subtract(local)];
  if (!expressible.some((other) => other.subtract(names).empty && names.subtract(other).empty))
    fail(
      `XSD 1.0 cannot express what this wildcard allows together with the one at ${lineOf(b.node)}.`,
      node,
    );
}
