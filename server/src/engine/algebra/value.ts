import type { Atom } from '../atoms/atom';
import type { Name } from './names';

export interface Attribute {
  readonly name: Name;
  readonly atom: Atom;
}

/** A member of a JSON object. */
export interface Member {
  readonly name: Name;
  readonly item: Item;
}

export interface Element {
  readonly name: Name;
  readonly content: Value;
}

/** A hole is an atom of its own space. */
export type Item = Element | Atom;

/** One item, `count` times in a row. */
export interface Run {
  readonly item: Item;
  readonly count: number;
}

/** Values share their parts, so `size` may be far beyond the memory that one takes. */
export interface Value {
  readonly attributes: readonly Attribute[];
  readonly members: readonly Member[];
  readonly runs: readonly Run[];
  readonly size: number;
}

export function isElement(item: Item): item is Element {
  return 'content' in item;
}

export function sizeOf(item: Item): number {
  return isElement(item) ? item.content.size + 1 : 1;
}

const NO_MEMBERS: readonly Member[] = [];

/** Joins neighbouring runs of one item. */
export function makeValue(
  attributes: readonly Attribute[],
  runs: readonly Run[],
  members = NO_MEMBERS,
): Value {
  const joined: Run[] = [];
  let size = attributes.length;
  for (const { item } of members) size += sizeOf(item);
  for (const run of runs) {
    if (run.count === 0) continue;
    size += run.count * sizeOf(run.item);
    const last = joined[joined.length - 1];
    if (last?.item === run.item)
      joined[joined.length - 1] = { item: run.item, count: last.count + run.count };
    else joined.push(run);
  }
  return { attributes, members, runs: joined, size: Math.min(size, Number.MAX_VALUE) };
}

/** The contents of a value's elements. */
export function contentsOf(value: Value): Value[] {
  return [...value.members, ...value.runs].flatMap(({ item }) => (isElement(item) ? item.content : []));
}
