import { DAY_SECONDS, firstDayOf, monthOf } from './calendar';
import {
  compareExact,
  type Exact,
  exactOf,
  floorDivide,
  plus,
  unitsAt,
  withoutTrailingZeros,
} from './decimal';
import { both, concat, either, type Language, without } from './language';
import type { Order } from './language-node';
import { matches } from './matcher';
import { comparisons, lastRemembered, type Primitive } from './primitive';
import { regex } from './regex';

/** In a layout, Y, M and D stand for the year, month and day, and C for the clock. */
const KINDS = {
  dateTime: {
    layout: 'Y-M-DTC',
    noun: 'a date and time',
    examples: ['2024-01-01T00:00:00', '2024-01-31T09:30:00'],
  },
  date: { layout: 'Y-M-D', noun: 'a date', examples: ['2024-01-01', '2024-01-31'] },
  time: { layout: 'C', noun: 'a time', examples: ['12:00:00', '09:30:00'] },
  gYearMonth: { layout: 'Y-M', noun: 'a year and month', examples: ['2024-01', '2024-12'] },
  gYear: { layout: 'Y', noun: 'a year', examples: ['2024', '2025'] },
  gMonthDay: { layout: '--M-D', noun: 'a month and day', examples: ['--01-01', '--01-31'] },
  gMonth: { layout: '--M', noun: 'a month', examples: ['--01', '--12'] },
  gDay: { layout: '---D', noun: 'a day of the month', examples: ['---01', '---31'] },
} as const;

type TemporalName = keyof typeof KINDS;

/** A point in time. Without a zone, `instant` reads the fields as UTC. */
interface Moment {
  readonly instant: Exact;
  /** Seconds east of UTC. */
  readonly zone: bigint | undefined;
}

const WIDEST_ZONE = 14n * 3600n;
/** Stands in for a missing year. It is a leap year. */
const DEFAULT_YEAR = '2000';
/** There is no year 0, so earlier days move up by its length. */
const YEAR_ZERO_DAYS = 366n;

const MONTH = '(0[1-9]|1[0-2])';
const DAY = '(0[1-9]|[12][0-9]|3[01])';
const COMMON_MONTH_DAY = `(${MONTH}-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)`;
const CLOCK = '(([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\\.[0-9]+)?|24:00:00(\\.0+)?)';
const ZONE = '(Z|[+-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))?';
const YEAR = '-?([1-9][0-9]{3,}|0([1-9][0-9]{2}|0[1-9][0-9]|00[1-9]))';
const LEAP_YEAR = '.*(0[48]|[2468][048]|[13579][26]|([02468][048]|[13579][26])00)';

function lexicalOf(layout: string): Language {
  const pieces = layout.split(/(Y-M-D|M-D|[YMDC])/).map((piece) => {
    if (piece === 'Y-M-D') {
      const leapDay = concat([both([regex(YEAR), regex(LEAP_YEAR)]), regex('-02-29')]);
      return either([regex(`${YEAR}-${COMMON_MONTH_DAY}`), leapDay]);
    }
    return regex({ 'M-D': `${COMMON_MONTH_DAY}|02-29`, Y: YEAR, M: MONTH, D: DAY, C: CLOCK }[piece] ?? piece);
  });
  return concat([...pieces, regex(ZONE)]);
}

function readerOf(layout: string): (spelling: string) => Moment {
  const groups: Record<string, string> = {
    Y: '(?<year>-?\\d+)',
    M: '(?<month>\\d\\d)',
    D: '(?<day>\\d\\d)',
    C: '(?<hour>\\d\\d):(?<minute>\\d\\d):(?<second>[\\d.]+)',
  };
  const fields = new RegExp(`^${layout.replace(/[YMDC]/g, (field) => groups[field])}(?<zone>.+)?$`);
  return (spelling) => {
    const found: Partial<Record<string, string>> = fields.exec(spelling)?.groups ?? {};
    const { year = DEFAULT_YEAR, month = '1', day = '1', hour = '0', minute = '0', second = '0' } = found;
    const days =
      firstDayOf(BigInt(year) * 12n + BigInt(month) - 1n) +
      BigInt(day) -
      1n +
      (year[0] === '-' ? YEAR_ZERO_DAYS : 0n);
    const hours = layout === 'C' ? Number(hour) % 24 : Number(hour);
    const zone = found.zone === undefined ? undefined : readZone(found.zone);
    const start = days * DAY_SECONDS + BigInt(hours * 3600 + Number(minute) * 60) - (zone ?? 0n);
    return { instant: plus(exactOf(second), start), zone };
  };
}

function readZone(text: string): bigint {
  const seconds = BigInt(Number(text.slice(1, 3)) * 3600 + Number(text.slice(4)) * 60);
  return text[0] === '-' ? -seconds : seconds;
}

function padded(value: bigint, width = 2): string {
  return value < 0n ? `-${padded(-value, width)}` : String(value).padStart(width, '0');
}

function spellZone(zone: bigint | undefined): string {
  if (!zone) return zone === undefined ? '' : 'Z';
  const minutes = (zone < 0n ? -zone : zone) / 60n;
  return `${zone < 0n ? '-' : '+'}${padded(minutes / 60n)}:${padded(minutes % 60n)}`;
}

function wholeSeconds({ units, places }: Exact): bigint {
  return floorDivide(units, 10n ** BigInt(places));
}

/** The fields of the layout for the moment, as seen in its zone. Finer fields are dropped. */
function spell(layout: string, { instant, zone }: Moment): string {
  const local = plus(instant, zone ?? 0n);
  const seconds = wholeSeconds(local);
  const days = floorDivide(seconds, DAY_SECONDS);
  const clock = seconds - days * DAY_SECONDS;
  const day = days < YEAR_ZERO_DAYS ? days - YEAR_ZERO_DAYS : days;
  const month = monthOf(day);
  const year = floorDivide(month, 12n);
  const fraction = withoutTrailingZeros(padded(unitsAt(plus(local, -seconds), local.places), local.places));
  const fields: Record<string, string> = {
    Y: padded(year, 4),
    M: padded(month - 12n * year + 1n),
    D: padded(day - firstDayOf(month) + 1n),
    C:
      [clock / 3600n, (clock / 60n) % 60n, clock % 60n].map((part) => padded(part)).join(':') +
      (fraction && `.${fraction}`),
  };
  return layout.replace(/[YMDC]/g, (field) => fields[field]) + spellZone(zone);
}

/** A moment without a zone may be in any, so it is ordered only against those more than 14 hours away. */
function compare(a: Moment, b: Moment): Order {
  if ((a.zone === undefined) === (b.zone === undefined)) return compareExact(a.instant, b.instant);
  if (compareExact(plus(a.instant, WIDEST_ZONE), b.instant) < 0) return -1;
  return compareExact(plus(a.instant, -WIDEST_ZONE), b.instant) > 0 ? 1 : undefined;
}

/** The instants at which a comparison with the pivot can change its answer. */
function thresholds({ instant }: Moment): Exact[] {
  return [0n, WIDEST_ZONE, -WIDEST_ZONE].map((shift) => plus(instant, shift));
}

/** With a clock: each threshold and the instants just around it. A time needs the widest zones to leave its day. */
function momentsNear(pivot: Moment, places: number): Moment[] {
  const steps = [0n, 1n, -1n, 3600n, -3600n].map((units) => ({ units, places: 0 }));
  steps.push({ units: 1n, places }, { units: -1n, places });
  return thresholds(pivot).flatMap((threshold) =>
    steps.flatMap((step) =>
      [undefined, 0n, WIDEST_ZONE, -WIDEST_ZONE].map((zone) => ({ instant: plus(threshold, step), zone })),
    ),
  );
}

/** Without a clock: the periods around the pivot, in each zone that puts one at or next to a threshold. */
function periodsNear(pivot: Moment, layout: string, read: (spelling: string) => Moment): Moment[] {
  const longestDays = { Y: 366n, M: 31n }[layout.slice(-1)] ?? 1n;
  const offsets = [0n, 1n, -1n, 2n, -2n, 3n, -3n, longestDays, -longestDays];
  return offsets.flatMap((days) => {
    const { instant: start } = read(
      spell(layout, {
        instant: plus(pivot.instant, (pivot.zone ?? 0n) + days * DAY_SECONDS),
        zone: undefined,
      }),
    );
    const critical = thresholds(pivot).flatMap((threshold) =>
      [0n, 60n, -60n].map((step) => start.units - threshold.units + step),
    );
    const zones = [0n, ...critical, WIDEST_ZONE, -WIDEST_ZONE].filter(
      (zone) => -WIDEST_ZONE <= zone && zone <= WIDEST_ZONE,
    );
    return [undefined, ...zones].map((zone) => ({ instant: plus(start, -(zone ?? 0n)), zone }));
  });
}

export function temporalPrimitive(name: TemporalName): Primitive {
  const { layout, noun, examples } = KINDS[name];
  const lexical = lexicalOf(layout);
  const read = readerOf(layout);
  const inUtc = name === 'dateTime';
  function probes(pivots: readonly string[]): string[] {
    const moments = pivots.map(read);
    const places = moments.reduce((most, { instant }) => Math.max(most, instant.places), 0) + 1;
    return moments
      .flatMap((pivot) =>
        layout.includes('C') ? momentsNear(pivot, places) : periodsNear(pivot, layout, read),
      )
      .map((moment) => spell(layout, moment));
  }
  return {
    description: `${noun} such as ${examples[1]}`,
    examples,
    lexical,
    canonicalTexts: without(
      lexical,
      regex(`.*[+-]${inUtc ? '..:..' : '00:00'}|(.*T)?24:.*|.*\\.[0-9]*0([Z+-].*)?`),
    ),
    canonical(spelling) {
      const { instant, zone } = read(spelling);
      return spell(layout, { instant, zone: inUtc && zone !== undefined ? 0n : zone });
    },
    ambiguous: !inUtc,
    ...comparisons<Moment>({
      name,
      scale: { probes },
      parse: lastRemembered((text) => (matches(lexical, text) ? read(text) : undefined)),
      compare,
      bounds: () => ({ upper: lexical }),
    }),
  };
}
