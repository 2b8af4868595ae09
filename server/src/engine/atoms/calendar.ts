import { floorDivide } from './decimal';

// The proleptic Gregorian calendar. Months are counted from January of year 0, and days from its first.

export const DAY_SECONDS = 86_400n;

export function firstDayOf(month: bigint): bigint {
  // A year that starts in March has its leap day last.
  const year = floorDivide(month - 2n, 12n);
  const leapDays = floorDivide(year, 4n) - floorDivide(year, 100n) + floorDivide(year, 400n);
  return 365n * year + leapDays + (153n * (month - 2n - 12n * year) + 2n) / 5n + 60n;
}

export function monthOf(day: bigint): bigint {
  const monthsInCycle = 4800n;
  const daysInCycle = 146_097n;
  let month = floorDivide(day * monthsInCycle, daysInCycle) + 1n;
  while (firstDayOf(month) > day) month--;
  return month;
}
