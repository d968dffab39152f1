// The proleptic Gregorian calendar for the years 1 to 9999. Years are counted from March, which
// puts the leap day last.

const DAYS_TO_1970 = 719_468;

function daysBeforeYear(year: number): number {
  return 365 * year + (year >> 2) - ((year / 100) | 0) + ((year / 400) | 0);
}

function daysBeforeMonth(monthsSinceMarch: number): number {
  return ((153 * monthsSinceMarch + 2) / 5) | 0;
}

/** Days since 1970-01-01. A day past the end of its month runs on into the next. */
export function daysOfDate(year: number, month: number, day: number): number {
  const isEarly = month < 3;
  const sinceMarch = daysBeforeMonth(isEarly ? month + 9 : month - 3) + day - 1;
  return daysBeforeYear(isEarly ? year - 1 : year) + sinceMarch - DAYS_TO_1970;
}

/** The date as the number YYYYMMDD. */
export function dateOfDays(days: number): number {
  const total = days + DAYS_TO_1970;
  let year = (total / 365.2425 + 1) | 0;
  while (daysBeforeYear(year) > total) year--;
  const sinceMarch = total - daysBeforeYear(year);
  const months = ((5 * sinceMarch + 2) / 153) | 0;
  const day = sinceMarch - daysBeforeMonth(months) + 1;
  return months < 10 ? year * 10_000 + (months + 3) * 100 + day : (year + 1) * 10_000 + (months - 9) * 100 + day;
}
