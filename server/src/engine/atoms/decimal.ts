import { charRange, codeOf } from './char-set';
import {
  ALL_STRINGS,
  ANY_CHAR,
  both,
  complement,
  concat,
  either,
  type Language,
  literal,
  oneOf,
  optional,
  repeat,
} from './language';
import type { Primitive } from './primitive';
import { regex } from './regex';

export const DECIMAL_PATTERN = '[+-]?([0-9]+(\\.[0-9]*)?|\\.[0-9]+)';

interface Digits {
  readonly negative: boolean;
  /** Without leading zeros, so empty below one. */
  readonly whole: string;
  /** Without trailing zeros. */
  readonly fraction: string;
}

export function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

function digitsOf(spelling: string): Digits {
  const [whole, written = ''] = spelling.replace(/^[+-]?0*/, '').split('.');
  const fraction = withoutTrailingZeros(written);
  return { negative: spelling[0] === '-' && whole + fraction !== '', whole, fraction };
}

function canonicalDecimal(spelling: string): string {
  const { negative, whole, fraction } = digitsOf(spelling);
  return `${negative ? '-' : ''}${whole || '0'}${fraction && `.${fraction}`}`;
}

/** The number `units` × 10^-`places`. */
export interface Exact {
  readonly units: bigint;
  readonly places: number;
}

export function floorDivide(a: bigint, b: bigint): bigint {
  return a / b - (a % b < 0n ? 1n : 0n);
}

export function exactOf(spelling: string): Exact {
  const { negative, whole, fraction } = digitsOf(spelling);
  return { units: BigInt(whole + fraction) * (negative ? -1n : 1n), places: fraction.length };
}

export function unitsAt({ units, places }: Exact, finerPlaces: number): bigint {
  return finerPlaces === places ? units : units * 10n ** BigInt(finerPlaces - places);
}

export function plus(a: Exact, b: Exact | bigint): Exact {
  if (typeof b === 'bigint') return plus(a, { units: b, places: 0 });
  const places = Math.max(a.places, b.places);
  return { units: unitsAt(a, places) + unitsAt(b, places), places };
}

export function compareExact(a: Exact, b: Exact): -1 | 0 | 1 {
  const { units } = plus(a, { units: -b.units, places: b.places });
  if (units === 0n) return 0;
  return units < 0n ? -1 : 1;
}

export function spellExact({ units, places }: Exact): string {
  const digits = String(units < 0n ? -units : units).padStart(places + 1, '0');
  const point = digits.length - places;
  return canonicalDecimal(`${units < 0n ? '-' : ''}${digits.slice(0, point)}.${digits.slice(point)}`);
}

const digits = (min: number, max: number): Language => repeat(regex('[0-9]'), min, max);

function sameMagnitude({ whole, fraction }: Digits): Language {
  const tail = concat([literal(`.${fraction}`), regex('0*')]);
  return concat([regex('0*'), literal(whole), fraction ? tail : optional(tail)]);
}

/** Unsigned spellings with more whole digits, or with a greater digit where they first differ. */
function greaterMagnitude({ whole, fraction }: Digits): Language {
  const written = `${whole}.${fraction}`;
  let rest = regex('0*[1-9]');
  for (let at = written.length - 1; at >= 0; at--) {
    const same = concat([literal(written[at]), rest]);
    const greater = oneOf(charRange(codeOf(written[at]) + 1, codeOf('9')));
    const owed = Math.max(whole.length - at - 1, 0);
    rest = at === whole.length ? same : either([same, concat([greater, digits(owed, owed)])]);
  }
  const longer = concat([regex('[1-9]'), digits(whole.length, whole.length)]);
  return concat([regex('0*'), either([longer, rest]), ALL_STRINGS]);
}

function decimalsEqualTo(value: string): Language {
  const parts = digitsOf(value);
  const positiveSign = parts.whole + parts.fraction === '' ? '[+-]?' : '\\+?';
  return concat([regex(parts.negative ? '-' : positiveSign), sameMagnitude(parts)]);
}

export function decimalsBeyond(value: string, side: -1 | 1, inclusive = false): Language {
  const parts = digitsOf(value);
  const awayFromZero = parts.whole + parts.fraction === '' || parts.negative === side < 0;
  if (!awayFromZero) return complement(decimalsBeyond(value, side < 0 ? 1 : -1, !inclusive));
  const strictly = concat([regex(side < 0 ? '-' : '\\+?'), greaterMagnitude(parts)]);
  return inclusive ? either([strictly, decimalsEqualTo(value)]) : strictly;
}

export function withFractionDigits(most: number): Language {
  return concat([regex('[^.]*'), optional(concat([literal('.'), digits(0, most), regex('0*')]))]);
}

export function withTotalDigits(most: number): Language {
  const pointed = both([regex('[0-9]*\\.[0-9]*'), repeat(ANY_CHAR, 0, most + 1)]);
  return concat([regex('[+-]?0*'), either([digits(0, most), concat([pointed, regex('0*')])])]);
}

export function decimalPrimitive(): Primitive {
  return {
    description: 'a number such as 2.5',
    examples: ['0', '1', '-1', '0.5'],
    lexical: regex(DECIMAL_PATTERN),
    canonicalTexts: regex('0|-?([1-9][0-9]*|(0|[1-9][0-9]*)\\.[0-9]*[1-9])'),
    canonical: canonicalDecimal,
    equalTo: decimalsEqualTo,
    beyond: decimalsBeyond,
  };
}
