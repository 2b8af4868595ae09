import { DAY_SECONDS, firstDayOf } from './calendar';
import { compareExact, type Exact, exactOf, plus, spellExact } from './decimal';
import { without } from './language';
import type { Order } from './language-node';
import { matches } from './matcher';
import { comparisons, lastRemembered, type Primitive } from './primitive';
import { regex } from './regex';

interface Duration {
  readonly months: bigint;
  readonly seconds: Exact;
}

const FIELDS = /^-?P(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/;
/** XML Schema orders two durations when they are in the same order from the start of each of these months. */
const STARTS = [1696n * 12n + 8n, 1697n * 12n + 1n, 1903n * 12n + 2n, 1903n * 12n + 6n];

function negated({ months, seconds }: Duration): Duration {
  return { months: -months, seconds: { units: -seconds.units, places: seconds.places } };
}

function read(spelling: string): Duration {
  const [, years = 0, months = 0, days = 0, hours = 0, minutes = 0, seconds = '0'] =
    FIELDS.exec(spelling) ?? [];
  const whole = BigInt(days) * DAY_SECONDS + BigInt(hours) * 3600n + BigInt(minutes) * 60n;
  const length = { months: BigInt(years) * 12n + BigInt(months), seconds: plus(exactOf(seconds), whole) };
  return spelling[0] === '-' ? negated(length) : length;
}

/** When months and seconds differ in sign the result is no spelling. */
function spell(duration: Duration): string {
  const negative = duration.months < 0n || duration.seconds.units < 0n;
  const { months, seconds } = negative ? negated(duration) : duration;
  const minutes = seconds.units / 10n ** BigInt(seconds.places) / 60n;
  const field = (count: bigint | string, unit: string): string => (String(count) === '0' ? '' : count + unit);
  const date = field(months / 12n, 'Y') + field(months % 12n, 'M') + field(minutes / 1440n, 'D');
  const time =
    field((minutes / 60n) % 24n, 'H') +
    field(minutes % 60n, 'M') +
    field(spellExact(plus(seconds, -60n * minutes)), 'S');
  return date + time === '' ? 'PT0S' : `${negative ? '-' : ''}P${date}${time && `T${time}`}`;
}

function endFrom(start: bigint, { months, seconds }: Duration): Exact {
  return plus(seconds, (firstDayOf(start + months) - firstDayOf(start)) * DAY_SECONDS);
}

function compare(a: Duration, b: Duration): Order {
  if (a.months === b.months) return compareExact(a.seconds, b.seconds);
  const [order, ...others] = STARTS.map((start) => compareExact(endFrom(start, a), endFrom(start, b)));
  return others.every((other) => other === order) ? order : undefined;
}

function probes(pivots: readonly string[]): string[] {
  const durations = pivots.map(read);
  const places = durations.reduce((most, { seconds }) => Math.max(most, seconds.places), 0) + 1;
  const steps = [0n, DAY_SECONDS, -DAY_SECONDS, 1n, -1n, { units: 1n, places }, { units: -1n, places }];
  const averageMonth = 2_629_746n;
  return durations
    .flatMap((pivot) => {
      const { months, seconds } = pivot;
      const allMonths = months + seconds.units / 10n ** BigInt(seconds.places) / averageMonth;
      return [
        pivot,
        ...STARTS.map((start) => ({ months: 0n, seconds: endFrom(start, pivot) })),
        ...[0n, 1n, -1n].map((step) => ({ months: allMonths + step, seconds: exactOf('0') })),
      ];
    })
    .flatMap(({ months, seconds }) => steps.map((step) => spell({ months, seconds: plus(seconds, step) })));
}

export function durationPrimitive(): Primitive {
  const fields = '-?P([0-9]+Y)?([0-9]+M)?([0-9]+D)?(T([0-9]+H)?([0-9]+M)?(([0-9]*\\.)?[0-9]+S)?)?';
  const upTo59 = '[1-9]|[1-5][0-9]';
  const canonicalFields =
    '-?P([1-9][0-9]*Y)?(([1-9]|1[01])M)?([1-9][0-9]*D)?' +
    `(T(([1-9]|1[0-9]|2[0-3])H)?((${upTo59})M)?((${upTo59}|(0|${upTo59})\\.[0-9]*[1-9])S)?)?|PT0S`;
  const unfinished = regex('.*[PT]');
  const lexical = without(regex(fields), unfinished);
  return {
    description: 'a duration such as P1Y2M3DT4H',
    examples: ['P1D', 'PT0S', 'P1M', '-P1D'],
    lexical,
    canonicalTexts: without(regex(canonicalFields), unfinished),
    canonical: (spelling) => spell(read(spelling)),
    ambiguous: true,
    ...comparisons<Duration>({
      name: 'duration',
      scale: { probes, compare: (a, b) => compare(read(a), read(b)) },
      parse: lastRemembered((text) => (matches(lexical, text) ? read(text) : undefined)),
      compare,
      bounds: () => ({ upper: lexical }),
    }),
  };
}
