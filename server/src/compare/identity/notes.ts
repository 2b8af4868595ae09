// What differs between two schemas and is no part of the verdict.
import { localOf, type Name, namespaceOf } from '../../engine/algebra/names';
import { prefixFor } from '../../engine/atoms/datatype';
import type { Naming } from '../../explain/naming';
import type { XsdRules } from '../../schemas/xsd/identity/rules';
import { isBuiltIn } from '../../schemas/xsd/text-patterns';
import { locate, type Place } from '../../support/source';
import { clip, code, fileName } from '../../support/wording';
import { elementLabel } from './doubt';
import type { Sides } from './fields';
import type { Pair, PairGraph } from './pairs';

type Rules = Sides<XsdRules | undefined>;

export function whereIs(place: Place | undefined): string {
  return place ? ` (${fileName(place.source.path)}:${locate(place).line})` : '';
}

function andMore(count: number, noun: string): string {
  return count > 1 ? `. The same goes for ${count - 1} more ${noun}${count > 2 ? 's' : ''}` : '';
}

export function schematronNotes(rules: Rules): string[] {
  const all = rules.new?.schematron() ?? [];
  const kept = new Set(all.length > 0 ? rules.old?.schematron().map(({ meaning }) => meaning) : []);
  const added = all.filter(({ meaning }) => !kept.has(meaning));
  if (added.length === 0) return [];
  const [{ test, place }] = added;
  return [
    `The Schematron rule ${code(clip(test))}${whereIs(place)} is new or changed. It is no part of validity under XML Schema, and was not compared${andMore(added.length, 'rule')}`,
  ];
}

/** A cheap test, without which `declaredTypeNotes` would have nothing to say. */
export function mayLoseDeclaredType({ old, new: next }: Rules): boolean {
  if (!old || !next) return false;
  const kept = next.typedNames();
  return [...old.typedNames()].some((name) => !kept.has(name));
}

/** Comparisons leave out an `xsi:type` that repeats the declared type, though the other schema may refuse it. */
export function declaredTypeNotes(graph: PairGraph, rules: Rules, naming: Naming): string[] {
  const lost = new Map<Name, Pair>();
  for (const pair of graph.pairs) {
    const type = rules.old?.declarationOf(pair.old)?.typed().type;
    if (!type?.name || type.abstract || isBuiltIn(type) || lost.has(type.name)) continue;
    const [namespace, local] = [namespaceOf(type.name), localOf(type.name)];
    const tag = namespace === '' ? local : `${prefixFor(namespace)}:${local}`;
    if (rules.new?.checks(pair.new) && !graph.split(pair.new.content).has(tag)) lost.set(type.name, pair);
  }
  if (lost.size === 0) return [];
  const [[name, pair]] = lost;
  return [
    `${code(elementLabel(pair, naming))} can no longer have the type ${code(localOf(name))}, so a document that repeats that name in an \`xsi:type\` breaks. Comparisons leave such documents out${andMore(lost.size, 'type')}`,
  ];
}
