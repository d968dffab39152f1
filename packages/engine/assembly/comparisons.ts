// AssemblyScript. The comparisons, with the meaning that `sparql/src/functions/value.ts` gives them.
import {
  BLANK,
  DATE,
  DATE_TIME,
  ERROR,
  FALSE,
  FLOAT,
  INTEGER,
  LANGUAGE_STRING,
  OPEN,
  OTHER,
  ROUGH,
  STRING,
  TRUE,
  YEAR,
} from "../../storage/src/ids/kinds";
import { EQUAL, GREATER, LESS } from "../src/expression/operations";
import { compareBytes, isSameLanguage } from "./bytes";
import {
  count,
  detailOf,
  hasDetail,
  idOf,
  isAll,
  isNumeric,
  isString,
  isTemporal,
  KINDS,
  kindOf,
  numberOf,
  numberPair,
  setKind,
  sizeOf,
  startOf,
} from "./cells";
import { ROUGHNESS } from "./numbers";

/** The outcomes beside `LESS`, `EQUAL`, `GREATER`, and the 0 of a NaN. */
const FAILS = -ERROR;
const UNKNOWN = -OPEN;

function outcomeOf(a: f64, b: f64): i32 {
  return i32(a < b) * LESS + i32(a === b) * EQUAL + i32(a > b) * GREATER;
}

function truthOf(outcome: i32, wanted: i32): i32 {
  return outcome < 0 ? -outcome : i32((outcome & wanted) !== 0);
}

export function compare(out: i32, left: i32, right: i32, wanted: i32): void {
  if (byNumbersAlone(out, left, right, wanted)) return;
  for (let at = 0; at < count; at++) setKind(out + at, truthOf(order(left + at, right + at), wanted));
}

export function equal(out: i32, left: i32, right: i32): void {
  if (byNumbersAlone(out, left, right, EQUAL)) return;
  for (let at = 0; at < count; at++) setKind(out + at, equality(left + at, right + at));
}

export function sameTerm(out: i32, left: i32, right: i32): void {
  for (let at = 0; at < count; at++) {
    const failure = failureOf(kindOf(left + at), kindOf(right + at));
    setKind(out + at, failure === 0 ? identity(left + at, right + at) : failure);
  }
}

/** False unless all are integers or all are dateTimes, and none is rough. */
function byNumbersAlone(out: i32, left: i32, right: i32, wanted: i32): bool {
  const kind = kindOf(left);
  if ((kind !== INTEGER && kind !== DATE_TIME) || !isAll(left, kind) || !isAll(right, kind)) return false;
  if (hasDetail(left, ROUGH) || hasDetail(right, ROUGH)) return false;
  const less = i64x2.splat(wanted & LESS ? -1 : 0);
  const same = i64x2.splat(wanted & EQUAL ? -1 : 0);
  const greater = i64x2.splat(wanted & GREATER ? -1 : 0);
  for (let at = 0; at < count; at += 2) {
    const a = numberPair(left + at);
    const b = numberPair(right + at);
    const bits = i64x2.bitmask(v128.bitselect(less, v128.bitselect(same, greater, f64x2.eq(a, b)), f64x2.lt(a, b)));
    store<u16>(out + at, (bits | (bits << 7)) & 0x101, KINDS);
  }
  return true;
}

/** 0 if both are terms. */
function failureOf(left: i32, right: i32): i32 {
  return left === ERROR || right === ERROR ? ERROR : left === OPEN || right === OPEN ? OPEN : 0;
}

function order(a: i32, b: i32): i32 {
  const left = kindOf(a);
  const right = kindOf(b);
  if (isNumeric(left) && isNumeric(right)) return orderOfNumbers(a, b, max(left, right) === FLOAT);
  if (isTemporal(left) && isTemporal(right))
    return left === right ? orderOfTimes(a, b) : min(left, right) === YEAR ? UNKNOWN : FAILS;
  if (isString(left) && left === right) return orderOfStrings(a, b);
  if (max(left, right) <= TRUE) return outcomeOf(left, right);
  const failure = failureOf(left, right);
  return failure !== 0 ? -failure : max(left, right) === OTHER ? UNKNOWN : FAILS;
}

function orderOfNumbers(a: i32, b: i32, asFloats: bool): i32 {
  const left = numberOf(a);
  const right = numberOf(b);
  const isRough = ((detailOf(a) | detailOf(b)) & ROUGH) !== 0;
  if (isRough && (asFloats || abs(left - right) <= 2 * abs(left) * ROUGHNESS)) return UNKNOWN;
  return asFloats ? outcomeOf(f32(left), f32(right)) : outcomeOf(left, right);
}

/** A missing zone can leave two dates without an order. */
function orderOfTimes(a: i32, b: i32): i32 {
  if (kindOf(a) === DATE && (detailOf(a) === 0) !== (detailOf(b) === 0) && abs(numberOf(a) - numberOf(b)) < 1e11)
    return UNKNOWN;
  const outcome = outcomeOf(numberOf(a), numberOf(b));
  return outcome === EQUAL && (detailOf(a) | detailOf(b)) & ROUGH ? UNKNOWN : outcome;
}

function orderOfStrings(a: i32, b: i32): i32 {
  if (startOf(a) === 0 || startOf(b) === 0) return UNKNOWN;
  if (!isSameLanguage(detailOf(a), detailOf(b))) return FAILS;
  const difference = compareBytes(startOf(a), startOf(b), min(sizeOf(a), sizeOf(b)));
  return difference === 0 ? outcomeOf(sizeOf(a), sizeOf(b)) : outcomeOf(difference, 0);
}

function equality(a: i32, b: i32): i32 {
  const left = kindOf(a);
  const right = kindOf(b);
  const failure = failureOf(left, right);
  if (failure !== 0) return failure;
  if (max(left, right) >= LANGUAGE_STRING || min(left, right) === STRING) return identity(a, b);
  if (left === OTHER || right === OTHER) return OPEN;
  const isAlike = left === right || max(left, right) <= TRUE || (isNumeric(left) && isNumeric(right));
  return isAlike ? truthOf(order(a, b), EQUAL) : FALSE;
}

function identity(a: i32, b: i32): i32 {
  if (idOf(a) > 0 && idOf(b) > 0) return i32(idOf(a) === idOf(b));
  const kind = max(kindOf(a), kindOf(b));
  if (kind < STRING) return OPEN;
  if (kindOf(a) !== kindOf(b)) return FALSE;
  if (kind === BLANK || startOf(a) === 0 || startOf(b) === 0) return OPEN;
  if (sizeOf(a) !== sizeOf(b) || compareBytes(startOf(a), startOf(b), sizeOf(a)) !== 0) return FALSE;
  return i32(kind !== LANGUAGE_STRING || isSameLanguage(detailOf(a), detailOf(b)));
}
