// Rules that no document of ours can be shown to break, since the validator does not evaluate them. They hold if they are
// kept and see the same values.
import { localOf, NameClass } from '../../engine/algebra/names';
import { type Datatype, someWithin } from '../../engine/atoms/datatype';
import { tokensOf } from '../../engine/atoms/whitespace';
import type { Schema } from '../../schemas/schema';
import type { Assertion } from '../../schemas/xsd/identity/rules';
import type { Place } from '../../support/source';
import { clip, code } from '../../support/wording';
import type { AttributeDeclaration } from '../../xml/dtd/attribute-lists';
import { type Field, keepsPreset, type Reading, type Sides } from './fields';
import type { KeyProofs } from './key-proofs';
import type { Pair, PairGraph } from './pairs';

export interface OpenRule {
  readonly title: string;
  readonly new?: Place;
}

/** The XSD 1.1 assertions that are new on some element, or that read a value whose type or default has changed. */
export function openAssertions(proofs: KeyProofs): OpenRule[] {
  const { graph, rules } = proofs;
  const open = new Map<Place, Assertion>();
  for (const pair of rules.new?.hasAssertions ? graph.pairs : []) {
    for (const branch of pair.branches) {
      const { tag } = branch;
      const attributes = graph.attributesIn(branch).flatMap(({ names }) => names.single ?? []);
      const kept = rules.old?.assertionsOn(pair.old, tag, attributes) ?? [];
      for (const assertion of rules.new?.assertionsOn(pair.new, tag, attributes) ?? []) {
        const isKept = kept.some(({ meaning }) => meaning === assertion.meaning);
        if (!isKept || readsChange(proofs, pair, assertion)) open.set(assertion.place, assertion);
      }
    }
  }
  return [...open.values()].map(({ test, place }) => ({
    title: `the assertion ${code(clip(test))}`,
    new: place,
  }));
}

/** A default refers to an ID or an entity without being written. The validator does not follow such references, but others do. */
export function openDefaults({ graph, rules, fields }: KeyProofs): OpenRule[] {
  const open = new Map<Place | undefined, OpenRule>();
  const isReference = (datatype?: Datatype): boolean =>
    datatype !== undefined && someWithin(datatype, ({ role }) => role !== undefined && role !== 'ID');
  const refers = (reading?: Reading): boolean =>
    reading?.preset !== undefined && isReference(reading.datatype);
  const check = (node: Field): void => {
    if (!refers(node.new) || node.required || (refers(node.old) && keepsPreset(node))) return;
    const place = node.new?.place;
    open.set(place, {
      title: `the default reference ${code(clip(node.new?.preset?.text ?? ''))}`,
      new: place,
    });
  };
  for (const [{ tag }, pair] of graph.branches)
    for (const { name, preset, typed } of rules.new?.attributesOn(pair.new, tag).values() ?? [])
      if (preset && isReference(typed.type.datatype)) fields.at({ pair }, NameClass.of(name)).forEach(check);
  for (const pair of graph.pairs)
    if (rules.new?.declarationOf(pair.new)?.preset) fields.at({ pair }).forEach(check);
  return [...open.values()];
}

/** The same for a DTD. The default of an `ENTITY` attribute is harmless if the DTD declares what it names. */
export function openDtdDefaults(graph: PairGraph, schemas: Sides<Schema | undefined>): OpenRule[] {
  if (!schemas.new?.attributeList) return [];
  const open = new Set<AttributeDeclaration>();
  const isEntity = (name: string): boolean => schemas.new?.entities?.get(name)?.unparsed === true;
  const roleOf = ({ type }: AttributeDeclaration): string | undefined =>
    /^(IDREF|ENTIT)/.exec(type.keyword ?? '')?.[0];
  const listOn = (
    schema: Schema | undefined,
    { names: { single } }: Pair,
  ): ReadonlyMap<string, AttributeDeclaration> | undefined =>
    single === undefined || !schema?.dialect
      ? undefined
      : schema.attributeList?.(schema.dialect.written(single, 'element'));
  for (const pair of graph.pairs) {
    for (const now of listOn(schemas.new, pair)?.values() ?? []) {
      const role = roleOf(now);
      if (!role || now.value === undefined) continue;
      const was = listOn(schemas.old, pair)?.get(now.name);
      if (was?.use === 'required') continue;
      const kept = was && roleOf(was) === role ? tokensOf(was.value ?? '') : [];
      const isSafe = (word: string): boolean => kept.includes(word) || (role === 'ENTIT' && isEntity(word));
      if (!tokensOf(now.value).every(isSafe)) open.add(now);
    }
  }
  return [...open].map(({ value = '', place }) => ({
    title: `the default reference ${code(clip(value))}`,
    new: place,
  }));
}

function readsChange({ graph, fields }: KeyProofs, pair: Pair, { test, meaning }: Assertion): boolean {
  const words = new Set(test.match(/[\p{L}\p{N}_.-]+/gu));
  const readsAll = /\*|node\(/.test(test);
  const isRead = ({ attribute, way }: Field): boolean => {
    const name = (attribute ?? way.pair.names).single;
    if (attribute ? meaning.startsWith(`@${name} `) : way.pair === pair) return true;
    return readsAll || name === undefined || words.has(localOf(name));
  };
  return [{ pair }, ...graph.below(pair).values()]
    .flatMap((way) => [...fields.at(way), ...fields.at(way, NameClass.ANY)])
    .some((node) => isRead(node) && !fields.isUnchanged(node));
}
