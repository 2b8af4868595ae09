interface Store<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The value under `key`, made and stored on first use. */
export function cached<K, V>(store: Store<K, V>, key: K, make: () => V): V {
  let value = store.get(key);
  if (value === undefined) store.set(key, (value = make()));
  return value;
}

export function append<K, V>(lists: Map<K, V[]>, key: K, value: V): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

/** Unlike `push(...values)`, this takes any number of values. */
export function pushAll<T>(list: T[], values: Iterable<T>): void {
  for (const value of values) list.push(value);
}

export function distinct<T>(values: Iterable<T>): T[] {
  return [...new Set(values)];
}

/** The same text as a property name. V8 keeps one copy of each of those, and compares them by address. */
export function interned(text: string): string {
  return Object.keys({ [text]: 0 })[0];
}
