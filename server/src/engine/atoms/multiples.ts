// The multiples of a decimal are regular: an automaton reads the digits and keeps the remainder, as long division does.
// 0.25 is 25 hundredths, so its multiples have at most two places and leave no remainder of 25 when read as hundredths.
import {
  DECIMAL_PATTERN,
  type Exact,
  exactOf,
  spellExact,
  unitsAt,
  withFractionDigits,
  withoutTrailingZeros,
} from './decimal';
import {
  both,
  concat,
  conjuncts,
  either,
  EMPTY_STRING,
  type Language,
  literal,
  NO_STRINGS,
  repeat,
  satisfying,
} from './language';
import { deferred, type Scale } from './language-node';
import { matches } from './matcher';
import { tick } from './meter';
import { regex } from './regex';

/** Past this, a divisor is a predicate. */
const MOST_REMAINDERS = 5000;
const MOST_REMAINDERS_IN_BOUND = 256;
const DIGITS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];

/** Unsigned spellings. Without places they have no point. */
function dividedBy(modulus: number, places: number): Language {
  /** `read` counts the digits after the point, and is undefined before it. */
  function state(remainder: number, read?: number): Language {
    if (read === places) return remainder === 0 ? regex('0*') : NO_STRINGS;
    const more = deferred(`remainder ${modulus} ${places} ${remainder} ${read}`, () =>
      either([
        ...DIGITS.map((digit) =>
          concat([
            literal(String(digit)),
            state((remainder * 10 + digit) % modulus, read === undefined ? read : read + 1),
          ]),
        ),
        read === undefined && places > 0 ? concat([literal('.'), state(remainder, 0)]) : NO_STRINGS,
      ]),
    );
    const mayEnd = (BigInt(remainder) * 10n ** BigInt(places - (read ?? 0))) % BigInt(modulus) === 0n;
    return mayEnd ? either([EMPTY_STRING, more]) : more;
  }
  return state(0);
}

/** The multiples of `modulus` × 10^`exponent`. */
function regularMultiples(modulus: number, exponent: number): Language {
  if (modulus === 1 && exponent <= 0) return withFractionDigits(-exponent);
  if (exponent < 0) return concat([regex('[+-]?'), dividedBy(modulus, -exponent)]);
  const head = modulus === 1 ? regex('[0-9]*') : dividedBy(modulus, 0);
  const whole = either([regex('0*'), concat([head, repeat(literal('0'), exponent, exponent)])]);
  return concat([regex('[+-]?'), whole, regex('(\\.0*)?')]);
}

function leastCommonMultiple(a: bigint, b: bigint): bigint {
  let [divisor, rest] = [a, b];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  return (a / divisor) * b;
}

/** Whichever divisors a number has, their least common multiple has just the same ones, so the probes are complete. */
const DIVISIBILITY: Scale = {
  probes(pivots) {
    const divisors = pivots.map(exactOf);
    const places = Math.max(...divisors.map((divisor) => divisor.places)) + 1;
    const multiples = new Set([1n]);
    for (const divisor of divisors) {
      for (const multiple of [...multiples]) {
        tick();
        multiples.add(leastCommonMultiple(multiple, unitsAt(divisor, places)));
      }
    }
    return [...multiples].flatMap((units) =>
      [1n, 2n, 3n, -1n].map((times) => spellExact({ units: units * times, places })),
    );
  },
};

function divides(divisor: Exact, value: Exact): boolean {
  return value.places <= divisor.places && unitsAt(value, divisor.places) % divisor.units === 0n;
}

function languageOf(divisor: Exact): Language {
  const digits = withoutTrailingZeros(String(divisor.units));
  const exponent = String(divisor.units).length - digits.length - divisor.places;
  const modulus = BigInt(digits);
  if (modulus <= MOST_REMAINDERS) return regularMultiples(Number(modulus), exponent);
  let factor = MOST_REMAINDERS_IN_BOUND;
  while (modulus % BigInt(factor) !== 0n) factor--;
  const bounds = { lower: literal('0'), upper: regularMultiples(factor, exponent) };
  const pivot = spellExact(divisor);
  return satisfying({
    key: `multiple ${pivot}`,
    comparison: { scale: DIVISIBILITY, pivot, order: 0 },
    holds: (text) => matches(regex(DECIMAL_PATTERN), text) && divides(divisor, exactOf(text)),
    bounds: () => bounds,
  });
}

const divisorOf = new WeakMap<Language, Exact>();

/** Of the spellings of decimals, those of the multiples of a positive one. */
export function multiplesOf(spelling: string): Language {
  const divisor = exactOf(spelling);
  const language = languageOf(divisor);
  // A power of ten has a language that XML shares, and a small one.
  if (!/^10*$/.test(String(divisor.units))) divisorOf.set(language, divisor);
  return language;
}

/** The language without the divisors that every number of `known` has, which spares a search through remainders. */
export function withoutKnownDivisors(language: Language, known: Language): Language {
  const divisors = conjuncts(known).flatMap((part) => divisorOf.get(part) ?? []);
  const isKnown = (part: Language): boolean => {
    const divisor = divisorOf.get(part);
    return divisor !== undefined && divisors.some((each) => divides(divisor, each));
  };
  return divisors.length === 0 ? language : both(conjuncts(language).filter((part) => !isKnown(part)));
}
