// JSON is told in the engine's own terms. An object or array is an element with a name that XML cannot have, an object's
// members are attributes with an item as their value, and an array's entries are its content.
//
//     {"a": [1, 2]}      is      {}[ @.a[ [][1, 2] ] ]
//
// "No two entries are equal" is not regular, so an array says it in its name. What holds for arrays of either name holds
// for real ones; a witness may bear the wrong name, and is real only once `arrayOf` would give it that name.
import { cached } from '../../../support/collections';
import type { Atom } from '../../atoms/atom';
import { canonicalText } from '../../atoms/spaces';
import { ARRAY, isJsonName, keyName, keyOf, OBJECT, REPEATING_ARRAY } from '../names';
import { type Element, isElement, type Item, makeValue, type Value } from '../value';

/** No `.hedge` file can declare a primitive of this name. */
export const NULL: Atom = { space: 'letter', text: '#null' };

export function isObject(item: Item): item is Element {
  return isElement(item) && item.name === OBJECT;
}

export function isArray(item: Item): item is Element {
  return isElement(item) && (item.name === ARRAY || item.name === REPEATING_ARRAY);
}

/** The keys must differ. */
export function objectOf(members: Iterable<readonly [key: string, item: Item]>): Element {
  const named = Array.from(members, ([key, item]) => ({ name: keyName(key), item }));
  return { name: OBJECT, content: makeValue([], [], named) };
}

export function arrayOf(entries: readonly Item[]): Element {
  const isRepeating = entries.length > 1 && new Set(entries.map(identityOf)).size < entries.length;
  const runs = entries.map((item) => ({ item, count: 1 }));
  return { name: isRepeating ? REPEATING_ARRAY : ARRAY, content: makeValue([], runs) };
}

export function membersOf({ content }: Element): [key: string, item: Item][] {
  return content.members.map(({ name, item }) => [keyOf(name), item]);
}

/** As long as the array is, so look at the size of a witness first. */
export function entriesOf({ content }: Element): Item[] {
  return content.runs.flatMap(({ item, count }) => Array<Item>(count).fill(item));
}

/** The value that is just this item. */
export function valueOfItem(item: Item): Value {
  return makeValue([], [{ item, count: 1 }]);
}

const identities = new WeakMap<Item, string>();

/** Equal for equal JSON values: `1.0` is `1`, and members have no order. */
export function identityOf(item: Item): string {
  if (!isElement(item)) return item.space + JSON.stringify(canonicalText(item) ?? item.text);
  return cached(identities, item, () => {
    if (item.name !== OBJECT)
      return `${isJsonName(item.name) ? '' : item.name}[${entriesOf(item).map(identityOf).join()}]`;
    const members = membersOf(item).map(([key, value]) => JSON.stringify(key) + identityOf(value));
    return `{${members.sort().join()}}`;
  });
}
