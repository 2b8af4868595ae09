import type { Term } from '../engine/algebra/term';
import type { Ambiguity } from '../engine/decide/determinism';
import { originOf } from '../model/pattern';
import type { Related } from '../support/diagnostic';
import { locate } from '../support/source';
import { clip, code, excerpt } from '../support/wording';
import type { Naming } from './naming';
import { atomNotation } from './notation';

export interface DescribedAmbiguity {
  /** "in `r`, after `a, b`, the next `c` can match two occurrences" */
  readonly summary: string;
  /** The shortest prefix in `.hedge` notation, with contents left out. */
  readonly prefix: string;
  readonly next: string;
  /** The two occurrences in written order, or one that is used twice. */
  readonly occurrences: readonly Related[];
}

export function describeAmbiguity(
  { owner, prefix, next, occurrences }: Ambiguity,
  naming: Naming,
): DescribedAmbiguity {
  const name = ({ names }: Term): string => (names.finite ? naming.element(names.names[0]) : '*');
  const write = (leaf: Term): string =>
    leaf.kind === 'element' ? name(leaf) : leaf.origin ? excerpt(leaf.origin) : 'item';
  const before = prefix.map(({ leaf, count }) => write(leaf) + (count > 1 ? `{${count}}` : '')).join(', ');
  const item = 'name' in next ? naming.element(next.name) : atomNotation(next);
  const places = occurrences.flatMap((leaf) => originOf(leaf) ?? []).sort((a, b) => a.start - b.start);
  const messages =
    places[0] === places[1]
      ? ['This is used twice, and either use can match']
      : ['It can match this', 'Or it can match this'];
  const context = `${owner ? `in ${code(name(owner))}, ` : ''}${before ? `after ${code(clip(before, 80))}` : 'at the start'}`;
  return {
    summary: `${context}, ${code(item)} can match two occurrences`,
    prefix: before,
    next: item,
    occurrences: places
      .slice(0, messages.length)
      .map((place, i) => ({ location: locate(place), message: messages[i] })),
  };
}
