import {
  compareExact,
  DECIMAL_PATTERN,
  decimalsBeyond,
  unitsAt,
  type Exact,
  exactOf,
  floorDivide,
  plus,
  spellExact,
} from './decimal';
import { both, complement, either, type Language, literal, NO_STRINGS } from './language';
import type { Bounds, Order, Scale } from './language-node';
import { matches } from './matcher';
import { comparisons, lastRemembered, orderOf, type Primitive } from './primitive';
import { regex } from './regex';

type Width = 'float' | 'double';

const WIDTHS: readonly Width[] = ['float', 'double'];
const SCIENTIFIC = `${DECIMAL_PATTERN}[eE][+-]?[0-9]+`;
const SPECIALS = new Map([
  ['INF', Infinity],
  ['-INF', -Infinity],
  ['NaN', NaN],
]);
const FORMATS = { float: { precision: 23n, tiniest: -149n }, double: { precision: 52n, tiniest: -1074n } };
/** More places than any rounding boundary has. */
const FINEST_PLACES = 1080;
/** Automata follow a boundary only this far, and leave the rest to probes. */
const COARSE_PLACES = 24;
const SIDES = [-1, 1] as const;

const bytes = new DataView(new ArrayBuffer(8));

/** Numbers the values of a width in order, zero being 0. */
function rankOf(width: Width, value: number): bigint {
  if (value < 0) return -rankOf(width, -value);
  if (width === 'float') bytes.setFloat32(0, Math.abs(value));
  else bytes.setFloat64(0, Math.abs(value));
  return width === 'float' ? BigInt(bytes.getUint32(0)) : bytes.getBigUint64(0);
}

function valueAt(width: Width, rank: bigint): number {
  if (rank < 0n) return -valueAt(width, -rank);
  if (width === 'float') bytes.setUint32(0, Number(rank));
  else bytes.setBigUint64(0, rank);
  return width === 'float' ? bytes.getFloat32(0) : bytes.getFloat64(0);
}

/** The number halfway between the value of this rank and the next, where rounding changes sides. */
function boundaryAbove(width: Width, rank: bigint): Exact {
  if (rank < 0n) {
    const { units, places } = boundaryAbove(width, -rank - 1n);
    return { units: -units, places };
  }
  const { precision, tiniest } = FORMATS[width];
  const shift = rank >> precision === 0n ? 0n : (rank >> precision) - 1n;
  const halves = 2n * (rank - (shift << precision)) + 1n;
  const power = tiniest + shift - 1n;
  return power >= 0n
    ? { units: halves << power, places: 0 }
    : { units: halves * 5n ** -power, places: Number(-power) };
}

/** Rounds to a double and then to a float, and repairs the one case where that differs from rounding once. */
function roundToFloat(spelling: string): number {
  const double = Number(spelling);
  const float = Math.fround(double);
  if (float === double || Math.fround(double * (1 + 2 ** -50)) === Math.fround(double * (1 - 2 ** -50)))
    return float;
  const below = rankOf('float', float) - (float > double ? 1n : 0n);
  const [mantissa, exponent = '0'] = spelling.split(/e/i);
  const { units, places } = exactOf(mantissa);
  const side = compareExact({ units, places: places - Number(exponent) }, boundaryAbove('float', below));
  return side === 0 ? float : valueAt('float', side < 0 ? below : below + 1n);
}

function valueOf(width: Width, spelling: string): number {
  return SPECIALS.get(spelling) ?? (width === 'float' ? roundToFloat(spelling) : Number(spelling));
}

/** As validators do, this makes NaN equal to itself and the two zeros equal. */
function compare(a: number, b: number): Order {
  return Object.is(a, b) ? 0 : orderOf(a, b);
}

/** The shortest text that rounds to the value. */
function readable(width: Width, value: number): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'INF');
  let precision = 1;
  while (precision < 17 && valueOf(width, value.toPrecision(precision)) !== value) precision++;
  return String(Number(value.toPrecision(precision))).replace(/e\+?/, 'E');
}

function canonical(width: Width, spelling: string): string {
  const text = readable(width, valueOf(width, spelling));
  if (SPECIALS.has(text)) return text;
  const [mantissa, exponent] = Number(text).toExponential().split('e');
  return `${mantissa.includes('.') ? mantissa : `${mantissa}.0`}E${Number(exponent)}`;
}

/** The nearest number with `COARSE_PLACES` places that is strictly on one side of the given one. */
function coarsely(number: Exact, side: -1 | 1): string {
  const places = Math.max(number.places, COARSE_PLACES);
  const grain = 10n ** BigInt(places - COARSE_PLACES);
  const steps = floorDivide(unitsAt(number, places) * BigInt(side), grain) + 1n;
  return spellExact({ units: steps * BigInt(side), places: COARSE_PLACES });
}

/** Of the decimal spellings: all (`upper`), or only, those that round to a value in this order to the given one. */
function plainRelated(width: Width, value: number, order: Order, upper: boolean): Language {
  if (Number.isNaN(value) || order === undefined || (order !== 0 && value === order * Infinity))
    return NO_STRINGS;
  if (order === 0) return complement(either(SIDES.map((side) => plainRelated(width, value, side, !upper))));
  const rank = rankOf(width, value);
  const boundary = boundaryAbove(width, order > 0 ? rank : rank - 1n);
  return decimalsBeyond(coarsely(boundary, upper === order > 0 ? -1 : 1), order);
}

function probesNear(width: Width, value: number): string[] {
  if (Number.isNaN(value)) return ['NaN'];
  const rank = rankOf(width, value);
  const below = value === -Infinity ? [] : [rank - 1n];
  const above = value === Infinity ? [] : [rank];
  return [
    ...[value, value + 1, value - 1, value + 0.5, value - 0.5].map((near) => readable(width, near)),
    ...[...below, ...above].flatMap((lower) => [
      readable(width, valueAt(width, lower)),
      readable(width, valueAt(width, lower + 1n)),
      ...[-1n, 0n, 1n].map((units) =>
        spellExact(plus(boundaryAbove(width, lower), { units, places: FINEST_PLACES })),
      ),
    ]),
  ];
}

/**
 * Floats and doubles share their spellings, so they share a scale.
 * NaN needs no probe unless it is a pivot: the regular bounds place it exactly.
 */
const SCALE: Scale = {
  probes: (pivots) => [
    ...pivots
      .flatMap((pivot) => WIDTHS.flatMap((width) => probesNear(width, valueOf(width, pivot))))
      .flatMap((probe) => (/[EN]/.test(probe) ? [probe] : [probe, `${probe}E0`])),
    '0',
    'INF',
    '-INF',
  ],
};

function boundsOf(width: Width, value: number, order: Order): Bounds {
  const specials = [...SPECIALS]
    .filter(([, special]) => compare(special, value) === order)
    .map(([name]) => literal(name));
  const known = (upper: boolean): Language =>
    either([both([regex(DECIMAL_PATTERN), plainRelated(width, value, order, upper)]), ...specials]);
  return {
    lower: known(false),
    upper: either([known(true), Number.isNaN(value) ? NO_STRINGS : regex(SCIENTIFIC)]),
  };
}

export function floatingPrimitive(width: Width): Primitive {
  const lexical = regex(`${DECIMAL_PATTERN}|${SCIENTIFIC}|-?INF|NaN`);
  const { equalTo, beyond } = comparisons<number>({
    name: width,
    scale: SCALE,
    parse: lastRemembered((text) => (matches(lexical, text) ? valueOf(width, text) : undefined)),
    compare,
    bounds: (pivot, order) => boundsOf(width, valueOf(width, pivot), order),
  });
  return {
    description: 'a floating-point number such as 2.5, 1E6 or INF',
    examples: ['0', '1', '-1', '0.5'],
    lexical,
    canonicalTexts: regex('0\\.0E0|-?[1-9]\\.(0|[0-9]{0,15}[1-9])E(0|-?[1-9][0-9]{0,2})|-?INF|NaN'),
    canonical: (spelling) => canonical(width, spelling),
    equalTo,
    // One predicate instead of two leaves no gap between their regular bounds.
    beyond: (value, side, inclusive) =>
      inclusive && value !== 'NaN'
        ? complement(either([beyond(value, side > 0 ? -1 : 1, false), literal('NaN')]))
        : beyond(value, side, inclusive),
  };
}
