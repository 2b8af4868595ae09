import { localOf, type Name, namespaceOf, XSI_NAMESPACE } from '../../engine/algebra/names';
import { fail } from '../../support/schema-error';
import { code } from '../../support/wording';
import type { XmlElement } from '../../xml/tree';
import { checkExpressible, checkNoIdPreset, checkRestrictedAttributes, keepsFixed } from './attribute-rules';
import type { AttributeSet, AttributeUse, Wildcard } from './components';
import { childOf, childrenOf, lineOf, placeOf, setting } from './nodes';
import { checkPreset, readPreset } from './presets';
import type { ComponentReader } from './reader';
import { asSimple } from './simple-types';
import { readWildcard } from './wildcards';

export function readAttribute(reader: ComponentReader, node: XmlElement): AttributeUse {
  const { set } = reader;
  const declared = node.attribute('ref') && reader.attribute(set.find('attribute', node, 'ref'));
  const name = declared?.name ?? set.nameOf(node);
  if (name === 'xmlns' || namespaceOf(name) === XSI_NAMESPACE)
    fail(
      `A schema cannot declare the attribute ${code(localOf(name))}, which has a meaning of its own.`,
      node,
    );
  const typed =
    declared?.typed ??
    asSimple(reader.typeOf(node, 'type') ?? { type: reader.builtIn('anySimpleType'), place: node });
  const use = setting(node, 'use') ?? 'optional';
  const preset = readPreset(set, node);
  if (preset) checkPreset(preset, typed.type.datatype);
  if (preset && !preset.fixed && use !== 'optional')
    fail(`An attribute that is ${use} cannot have a default.`, preset.place);
  if (preset) checkNoIdPreset(set, preset, typed.type, !declared);
  const inherited = declared?.preset;
  if (preset && inherited?.fixed && !keepsFixed(typed.type, preset, inherited)) {
    const message = `The declaration of ${code(localOf(name))} fixes it at ${code(inherited.text)}, so a use of it can only fix the same value.`;
    if (!preset.fixed) fail(message, preset.place);
    set.warn(message, preset.place);
  }
  return {
    node,
    name,
    typed,
    required: use === 'required',
    preset: inherited?.fixed ? inherited : (preset ?? inherited),
  };
}

function isProhibited(node: XmlElement): boolean {
  return setting(node, 'use') === 'prohibited';
}

function add(uses: Map<Name, AttributeUse>, use: AttributeUse, by: XmlElement): void {
  const earlier = uses.get(use.name);
  if (earlier && earlier !== use)
    fail(
      `The attribute ${code(localOf(use.name))} is declared twice. The other is at ${lineOf(earlier.node)}.`,
      by,
    );
  uses.set(use.name, use);
}

/** The attributes that are written in a group, type or derivation. */
export function readAttributeGroup(reader: ComponentReader, node: XmlElement): AttributeSet {
  const uses = new Map<Name, AttributeUse>();
  const sources: AttributeSet['sources'][number][] = [];
  const any = childOf(node, 'anyAttribute');
  let wildcard = any && readWildcard(reader.set, any);
  for (const child of childrenOf(node, 'attribute', 'attributeGroup')) {
    if (child.local === 'attribute') {
      const use = reader.attribute(child);
      if (!isProhibited(child)) add(uses, use, child);
      continue;
    }
    const set = reader.attributeGroup(reader.set.find('attributeGroup', child, 'ref'));
    sources.push({ set, place: child });
    for (const use of set.uses.values()) add(uses, use, child);
    wildcard = combined(wildcard, set.wildcard, 'intersect');
  }
  return { node, uses, sources, wildcard };
}

/** The first says how names are checked. */
function combined(
  a: Wildcard | undefined,
  b: Wildcard | undefined,
  how: 'union' | 'intersect',
): Wildcard | undefined {
  if (!a || !b) return a ?? b;
  const both = { ...a, names: a.names[how](b.names) };
  checkExpressible(both, a, b);
  return both;
}

export function derivedAttributes(
  reader: ComponentReader,
  step: XmlElement,
  base: AttributeSet,
): AttributeSet {
  const own = readAttributeGroup(reader, step);
  const uses = new Map(base.uses);
  const sources = [{ set: base, place: placeOf(step, 'base') }, ...own.sources];
  if (step.local === 'extension') {
    for (const use of own.uses.values()) add(uses, use, use.node);
    return { node: step, uses, sources, wildcard: combined(own.wildcard, base.wildcard, 'union') };
  }
  for (const node of childrenOf(step, 'attribute').filter(isProhibited))
    uses.delete(reader.attribute(node).name);
  for (const use of own.uses.values()) uses.set(use.name, use);
  const restricted = { node: step, uses, sources, wildcard: own.wildcard };
  checkRestrictedAttributes(reader.set, restricted, base);
  return restricted;
}
