import type { Element, Item, Value } from '../engine/algebra/value';

/** A place among the items of a value: `copy` items into a run. `run` may be one past the last. */
export interface Cursor {
  readonly run: number;
  readonly copy: number;
}

export function endOf(value: Value): Cursor {
  return { run: value.runs.length, copy: 0 };
}

export function itemAt(value: Value, { run }: Cursor): Item | undefined {
  return value.runs[run]?.item;
}

/** The values that a path passes: the root, then the content of each element on it. */
export function valuesAlong(root: Value, path: readonly Cursor[]): Value[] {
  const values = [root];
  for (const cursor of path) values.push((itemAt(values[values.length - 1], cursor) as Element).content);
  return values;
}

/** How many items before the cursor pass the test. */
export function countBefore(value: Value, { run, copy }: Cursor, test: (item: Item) => boolean): number {
  return value.runs
    .slice(0, run + 1)
    .reduce((sum, { item, count }, i) => sum + (test(item) ? (i === run ? copy : count) : 0), 0);
}

/** The last item before the cursor, and how many like it stand in a row there. */
export function runBefore(
  value: Value,
  { run, copy }: Cursor,
  alike: (a: Item, b: Item) => boolean,
): { item: Item; count: number } | undefined {
  const item = value.runs[copy > 0 ? run : run - 1]?.item;
  if (!item) return undefined;
  let count = copy;
  for (let i = run - 1; i >= 0 && alike(value.runs[i].item, item); i--) count += value.runs[i].count;
  return { item, count };
}
