import { NameClass } from '../engine/algebra/names';
import type { NodePattern, Pattern } from './pattern';

/**
 * `*[T] - p:*[any]` only leaves out names, so it is one element with a smaller name class, and likewise for
 * attributes. That is far cheaper to decide than a difference, and means the same on values and on XML.
 */
export function withoutNames([first, ...others]: readonly Pattern[]): NodePattern | undefined {
  if ((first.kind !== 'element' && first.kind !== 'attribute') || first.names.finite) return undefined;
  let excluded = NameClass.NONE;
  for (const other of others.flatMap((each) => (each.kind === 'union' ? each.operands : each))) {
    if (other.kind !== first.kind || other.content.kind !== 'any') return undefined;
    excluded = excluded.union(other.names);
  }
  return { ...first, names: first.names.subtract(excluded) };
}
