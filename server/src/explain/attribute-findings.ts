import { attributesOf } from '../engine/algebra/attributes';
import { type Name, XSI_TYPE } from '../engine/algebra/names';
import type { Term } from '../engine/algebra/term';
import type { Attribute } from '../engine/algebra/value';
import { contains } from '../engine/atoms/atom-set';
import { type NodePattern, originOf } from '../model/pattern';
import { distinct } from '../support/collections';
import { clip, code, listOf } from '../support/wording';
import { describeAlternatives, requiredAttributes } from './expectation';
import { atomNotation } from './notation';
import { firstOrigin } from './occurrence';
import { afterAttributes, describeWays, waysToComplete } from './required-attributes';
import type { Scene, Wording } from './scene';
import { typeNamed } from './xml-writer';

function named(terms: readonly Term[], name: Name): Term[] {
  return terms
    .flatMap((term) => attributesOf(term, name))
    .flatMap((use) => (use.negated ? [] : use.attribute));
}

export function ofAttribute(scene: Scene, attribute: Attribute): Wording {
  const { naming, refusal, parent, owner } = scene;
  const { name, atom } = attribute;
  const written = naming.attribute(name);
  const path = `${scene.parentPath}/@${written}`;
  const base = { path, where: `At ${code(path)}`, note: `refuses ${written}` };
  const ofValue = (value: string, objection: string): Wording => ({
    ...base,
    kind: 'attribute-value',
    note: `refuses this value of ${written}`,
    summary: `the attribute ${code(written)}${parent ? ` of ${parent}` : ''} may be ${value}`,
    objection,
  });
  // There may be thousands of types, and a list of them would not help.
  if (
    name === XSI_TYPE &&
    (originOf(scene.allowance.leaves[0] ?? scene.automaton.algebra.none) as NodePattern | undefined)?.selects
  ) {
    const type = naming.attribute(typeNamed(atom.text));
    return ofValue(
      scene.phrase({ ...atom, text: type }),
      `does not allow the type ${code(type)}${parent ? ` for ${parent}` : ''}`,
    );
  }
  const anywhere = named(refusal.start.terms, name);
  const summary = `${owner} may have the attribute ${code(written)}`;
  if (anywhere.length === 0) {
    const objection = `has no attribute ${code(written)}${parent ? ` on ${parent}` : ''}`;
    return { ...base, kind: 'attribute-not-allowed', summary, objection };
  }
  const isTaken = anywhere.some((leaf) => contains(leaf.atoms, atom));
  const candidates = isTaken ? named(refusal.at.terms, name) : anywhere;
  const company = isTaken ? describeCompany(scene, attribute) : undefined;
  if (candidates.length > 0 && !company?.isNeeded) {
    const values = candidates.flatMap((leaf) => (originOf(leaf) as NodePattern | undefined)?.content ?? []);
    const expected = listOf(distinct(values.flatMap(describeAlternatives)), 'or') || 'another value';
    const objection = `expects ${expected}${company ? ` beside ${company.text}` : scene.reason(values, atom)}`;
    return { ...ofValue(scene.phrase(atom), objection), refusedAt: firstOrigin(candidates) };
  }
  const { text, isNeeded } = company ?? { text: 'the others that it has', isNeeded: false };
  return {
    ...base,
    kind: 'attribute-not-allowed',
    summary: `${summary} ${isNeeded ? 'without' : 'together with'} ${text}`,
    objection: isNeeded
      ? `allows ${code(written)} only together with ${text}`
      : `does not allow ${code(written)} together with ${text}`,
    refusedAt: firstOrigin(anywhere),
  };
}

/** For an attribute that is fine on its own: the other that it cannot stand beside, or those that it needs. */
function describeCompany(
  scene: Scene,
  attribute: Attribute,
): { text: string; isNeeded: boolean } | undefined {
  const { automaton, naming, refusal, content } = scene;
  const others = content.attributes.filter(({ name }) => name !== attribute.name);
  const without = afterAttributes(automaton, refusal.start.terms, others);
  let rest = afterAttributes(automaton, refusal.start.terms, [attribute]);
  for (const other of others) {
    const next = afterAttributes(automaton, [rest], [other]);
    const isFineAlone = named(refusal.start.terms, other.name).some((leaf) =>
      contains(leaf.atoms, other.atom),
    );
    const isTaken = named([rest], other.name).some((leaf) => contains(leaf.atoms, other.atom));
    if (isFineAlone && !isTaken)
      return {
        text: code(`${naming.attribute(other.name)}=${clip(atomNotation(other.atom))}`),
        isNeeded: false,
      };
    rest = next;
  }
  const lackedAnyway = waysToComplete(automaton, without);
  const isLackedAnyway = ({ names }: Term): boolean =>
    lackedAnyway.length > 0 && lackedAnyway.every((way) => way.some((leaf) => leaf.names.key === names.key));
  const ways = waysToComplete(automaton, rest).map((way) => way.filter((leaf) => !isLackedAnyway(leaf)));
  return ways.length > 0 && ways.every((way) => way.length > 0)
    ? { text: describeWays(ways, naming), isNeeded: true }
    : undefined;
}

export function ofMissingAttribute(scene: Scene): Wording {
  const { automaton, naming, refusal, allowance, content, owner } = scene;
  if (refusal.missing?.length === 0)
    return {
      kind: 'attribute-required',
      summary: `${owner} may lack the attribute \`xsi:type\``,
      objection: `allows ${scene.parent ?? 'it'} only with an \`xsi:type\``,
    };
  const required = refusal.missing ?? requiredAttributes(automaton, refusal.at);
  const rest = afterAttributes(automaton, refusal.start.terms, content.attributes);
  const found =
    required.length > 1 || !refusal.missing ? waysToComplete(automaton, rest, required[0]?.names.single) : [];
  const ways = found.length > 0 ? found : required.map((leaf) => [leaf]);
  const names = describeWays(ways, naming) || 'another attribute';
  const only = distinct(ways.flat().map((leaf) => leaf.names.single));
  const optional = only.flatMap((name) => (name === undefined ? [] : named(allowance.start.terms, name)));
  return {
    kind: 'attribute-required',
    ...(only.length === 1 &&
      only[0] !== undefined && { path: `${scene.parentPath}/@${naming.attribute(only[0])}` }),
    summary: `${owner} may lack ${names}`,
    objection: `requires ${names}`,
    note: `requires ${names.replace(/^the attributes? /, '').replaceAll('`', '')}`,
    allowedAt: firstOrigin(optional),
    refusedAt: firstOrigin(required),
  };
}
