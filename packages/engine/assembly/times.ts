// AssemblyScript. The parts of dates and times.
import { DATE, DATE_TIME, DECIMAL, ERROR, INTEGER, OPEN, ROUGH, YEAR, ZONE_BIAS } from "../../storage/src/ids/kinds";
import { DAYS, HOURS, MINUTES, MONTHS, YEARS } from "../src/expression/operations";
import { count, detailOf, isTemporal, kindOf, numberOf, setId, setKind, setValue } from "./cells";
import { DAY, decimalId, SECOND } from "./ids";

/** The calendar repeats every 400 years. Counting from March of a year this many eras back keeps all positive. */
const ERAS_BACK: u32 = 50;
const DAYS_PER_ERA: u32 = 146097;
const DAYS_TO_1970: u32 = 719468 + ERAS_BACK * DAYS_PER_ERA;

function zoneOf(cell: i32): i32 {
  return detailOf(cell) & ~ROUGH;
}

/** Microseconds since 1970 on the value's own clock. */
function localTime(cell: i32): f64 {
  return numberOf(cell) + (zoneOf(cell) === 0 ? 0 : f64(zoneOf(cell) - ZONE_BIAS) * (60 * SECOND));
}

/** Years start in March here, which puts the leap day last. */
function partOfDate(days: i32, part: i32): i32 {
  const quarterDays = 4 * (u32(days) + DAYS_TO_1970) + 3;
  const ofCentury = (quarterDays % DAYS_PER_ERA) | 3;
  const sinceMarch = (ofCentury % 1461) / 4;
  if (part === YEARS)
    return 100 * (quarterDays / DAYS_PER_ERA) + ofCentury / 1461 + u32(sinceMarch >= 306) - 400 * ERAS_BACK;
  const months = (5 * sinceMarch + 2) / 153;
  return part === MONTHS ? ((months + 2) % 12) + 1 : sinceMarch - (153 * months + 2) / 5 + 1;
}

export function timePart(out: i32, operand: i32, part: i32): void {
  const coarsest = part === YEARS ? YEAR : part <= DAYS ? DATE : DATE_TIME;
  for (let at = 0; at < count; at++) {
    const kind = kindOf(operand + at);
    if (!isTemporal(kind) || kind < coarsest) {
      setKind(out + at, kind === ERROR || isTemporal(kind) ? ERROR : OPEN);
      continue;
    }
    const local = localTime(operand + at);
    const days = floor(local / DAY);
    if (part <= DAYS) setValue(out + at, INTEGER, partOfDate(i32(days), part), 0);
    else setPartOfDay(out + at, local - days * DAY, part, (detailOf(operand + at) & ROUGH) !== 0);
  }
}

function setPartOfDay(cell: i32, time: f64, part: i32, isRough: bool): void {
  const minutes = u32(time / (60 * SECOND));
  if (part === HOURS || part === MINUTES) {
    setValue(cell, INTEGER, part === HOURS ? minutes / 60 : minutes % 60, 0);
    return;
  }
  const seconds = (time - f64(minutes) * (60 * SECOND)) / SECOND;
  setValue(cell, isRough ? OPEN : DECIMAL, seconds, 6);
  setId(cell, decimalId(seconds, 0));
}

export function castToDate(out: i32, operand: i32): void {
  for (let at = 0; at < count; at++) {
    const cell = operand + at;
    const local = localTime(cell);
    if (!isTemporal(kindOf(cell))) setKind(out + at, kindOf(cell) === ERROR ? ERROR : OPEN);
    else setValue(out + at, DATE, numberOf(cell) - (local - floor(local / DAY) * DAY), zoneOf(cell));
  }
}
