import {
  compareExact,
  DECIMAL_PATTERN,
  decimalsBeyond,
  decimalsEqualTo,
  type Exact,
  exactOf,
  plus,
  spellExact,
} from './decimal';
import { both, complement, either, type Language, literal, NO_STRINGS } from './language';
import type { Order, Scale } from './language-node';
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

const lexical = (): Language => regex(`${DECIMAL_PATTERN}|${SCIENTIFIC}|-?INF|NaN`);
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

/** The decimal spellings that round to a value in this order to the given one. */
function plainRelated(width: Width, value: number, order: Order): Language {
  if (Number.isNaN(value) || order === undefined) return NO_STRINGS;
  if (order === 0) return complement(either([plainRelated(width, value, -1), plainRelated(width, value, 1)]));
  if (value === order * Infinity) return NO_STRINGS;
  const rank = rankOf(width, value);
  const boundary = spellExact(boundaryAbove(width, order > 0 ? rank : rank - 1n));
  const tieRoundsAway = rank % 2n !== 0n;
  return either([decimalsBeyond(boundary, order), tieRoundsAway ? decimalsEqualTo(boundary) : NO_STRINGS]);
}

function probesNear(width: Width, value: number): string[] {
  if (Number.isNaN(value)) return [];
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

/** Floats and doubles share their spellings, so they share a scale. */
const SCALE: Scale = {
  probes: (pivots) => [
    ...pivots
      .flatMap((pivot) => WIDTHS.flatMap((width) => probesNear(width, valueOf(width, pivot))))
      .flatMap((probe) => (/[EN]/.test(probe) ? [probe] : [probe, `${probe}E0`])),
    '0',
    ...SPECIALS.keys(),
  ],
};

export function floatingPrimitive(width: Width): Primitive {
  const spellings = lexical();
  return {
    description: 'a floating-point number such as 2.5, 1E6 or INF',
    examples: ['0', '1', '-1', '0.5'],
    lexical: spellings,
    canonicalTexts: regex('0\\.0E0|-?[1-9]\\.(0|[0-9]{0,15}[1-9])E(0|-?[1-9][0-9]{0,2})|-?INF|NaN'),
    canonical: (spelling) => canonical(width, spelling),
    ...comparisons<number>({
      name: width,
      scale: SCALE,
      parse: lastRemembered((text) => (matches(spellings, text) ? valueOf(width, text) : undefined)),
      compare,
      bounds(pivot, order) {
        const value = valueOf(width, pivot);
        const specials = [...SPECIALS].filter(([, special]) => compare(special, value) === order);
        const plain = both([regex(DECIMAL_PATTERN), plainRelated(width, value, order)]);
        const lower = either([plain, ...specials.map(([name]) => literal(name))]);
        return { lower, upper: either([lower, Number.isNaN(value) ? NO_STRINGS : regex(SCIENTIFIC)]) };
      },
    }),
  };
}
