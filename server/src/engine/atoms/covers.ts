import { subtractChars } from './char-set';
import { ALL_STRINGS, EMPTY_STRING, type Language, NO_STRINGS } from './language';

const DEPTH = 6;
const MOST_PAIRS = 400;

/**
 * A quick test on structure. True proves that `big` includes `small`; false proves nothing.
 * `implies` may prove that one predicate implies another.
 */
export function covers(
  big: Language,
  small: Language,
  depth = DEPTH,
  implies?: (small: Language, big: Language) => boolean,
): boolean {
  if (big === small || big === ALL_STRINGS || small === NO_STRINGS) return true;
  if (small === EMPTY_STRING) return big.nullable;
  if (depth === 0 || (small.nullable && !big.nullable)) return false;
  if (big.kind === 'either' && big.parts.includes(small)) return true;
  if (big.parts.length * small.parts.length > MOST_PAIRS) return false;
  const inner = (bigPart: Language, smallPart: Language): boolean =>
    covers(bigPart, smallPart, depth - 1, implies);
  if (small.kind === 'either') return small.parts.every((part) => inner(big, part));
  if (big.kind === 'both') return big.parts.every((part) => inner(part, small));
  if (small.kind === 'both' && small.parts.some((part) => inner(big, part))) return true;
  const [first, second] = big.parts;
  switch (big.kind) {
    case 'either':
      return big.parts.some((part) => inner(part, small));
    case 'not':
      return small.kind === 'not' && inner(small.parts[0], first);
    case 'spaced':
      return small.kind === 'spaced' && small.reading === big.reading && inner(first, small.parts[0]);
    case 'token':
      return small.kind === 'token' && inner(first, small.parts[0]);
    case 'concat':
      return small.kind === 'concat' && inner(first, small.parts[0]) && inner(second, small.parts[1]);
    case 'repeat':
      return (
        small.kind === 'repeat' &&
        big.min <= small.min &&
        small.max <= big.max &&
        inner(first, small.parts[0])
      );
    case 'chars':
      return small.kind === 'chars' && subtractChars(small.set, big.set).length === 0;
    default:
      return big.kind === 'test' && implies?.(small, big) === true;
  }
}
