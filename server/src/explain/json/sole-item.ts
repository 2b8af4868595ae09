import type { Item, Value } from '../../engine/algebra/value';
import { isJsonItem } from './writer';

export function soleItem({ attributes, runs }: Value): Item | undefined {
  return attributes.length === 0 && runs.length === 1 && runs[0].count === 1 ? runs[0].item : undefined;
}

/** The one JSON value that a value is, if it is one. */
export function asJson(value: Value): Item | undefined {
  const item = soleItem(value);
  return item && isJsonItem(item) ? item : undefined;
}
