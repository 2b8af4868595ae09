// Documents are ranked by their size plus these surcharges, so that each break is shown by its most natural document.
import { namespaceOf, XSI_NAMESPACE } from '../../engine/algebra/names';
import type { Term } from '../../engine/algebra/term';
import { needOf, originOf } from '../../model/pattern';

/** Among documents of one size, those without `xsi:` attributes are easier to read. */
const ODDITY = 2 ** -7;
/** A declared element that stands where a wildcard is, and not where its authors meant it to. */
export const BY_WILDCARD = 2 ** 10;
/** A document that shows one break should not show another, unless it cannot be helped. */
export const OTHER_BREAK = 2 ** 20;
/** Any ordinary document is better than one that needs a wildcard or an `xsi:type`. */
export const UNUSUAL = 2 ** 34;

export function surchargeOf(leaf: Term): number {
  const origin = originOf(leaf);
  if (origin && needOf(origin)) return UNUSUAL;
  return isInstanceAttribute(leaf) ? ODDITY : 0;
}

export function isInstanceAttribute({ kind, names }: Term): boolean {
  return kind === 'attribute' && namespaceOf(names.single ?? '') === XSI_NAMESPACE;
}
