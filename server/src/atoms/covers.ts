import { ALL_STRINGS, ANY_CHAR, EMPTY_STRING, type Language, NO_STRINGS } from './language';

const DEPTH = 6;
const MOST_PAIRS = 400;

/** A quick test on structure. True proves that `big` includes `small`; false proves nothing. */
export function covers(big: Language, small: Language, depth = DEPTH): boolean {
  if (big === small || big === ALL_STRINGS || small === NO_STRINGS) return true;
  if (small === EMPTY_STRING) return big.nullable;
  if (depth-- === 0 || (small.nullable && !big.nullable)) return false;
  if (big.kind === 'either' && big.parts.includes(small)) return true;
  if (big.parts.length * small.parts.length > MOST_PAIRS) return false;
  if (small.kind === 'either') return small.parts.every((part) => covers(big, part, depth));
  if (big.kind === 'both') return big.parts.every((part) => covers(part, small, depth));
  if (small.kind === 'both' && small.parts.some((part) => covers(big, part, depth))) return true;
  const [first, second] = big.parts;
  switch (big.kind) {
    case 'either':
      return big.parts.some((part) => covers(part, small, depth));
    case 'not':
      return small.kind === 'not' && covers(small.parts[0], first, depth);
    case 'spaced':
      return small.kind === 'spaced' && small.reading === big.reading && covers(first, small.parts[0], depth);
    case 'token':
      return small.kind === 'token' && covers(first, small.parts[0], depth);
    case 'concat':
      return (
        small.kind === 'concat' &&
        covers(first, small.parts[0], depth) &&
        covers(second, small.parts[1], depth)
      );
    case 'repeat':
      return (
        small.kind === 'repeat' &&
        big.min <= small.min &&
        small.max <= big.max &&
        covers(first, small.parts[0], depth)
      );
    default:
      return big === ANY_CHAR && small.kind === 'chars';
  }
}
