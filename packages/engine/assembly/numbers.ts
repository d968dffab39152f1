// AssemblyScript. Arithmetic, rounding and casts, with the meaning that `rdf/src/xsd/arithmetic.ts` gives them.
import {
  DECIMAL,
  DOUBLE,
  ERROR,
  EXACT_LIMIT,
  FLOAT,
  INTEGER,
  MOST_FRACTION_DIGITS,
  OPEN,
  ROUGH,
  STRING,
  TRUE,
} from "../../storage/src/ids/kinds";
import { ABS, ADD, CEIL, DIVIDE, FLOOR, MULTIPLY, NEGATE, ROUND, SUBTRACT } from "../src/expression/operations";
import {
  count,
  detailOf,
  endOf,
  hasDetail,
  isAll,
  isNumeric,
  kindOf,
  NUMBERS,
  numberOf,
  numberPair,
  setAll,
  setId,
  setKind,
  setValue,
  startOf,
} from "./cells";
import { decimalId } from "./ids";

/** A rough number is within this share of the value, which is over twice what `ROUGH` roundings can come to. */
export const ROUGHNESS: f64 = 1e-12;

const POWERS = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);

function tenTo(exponent: i32): f64 {
  return load<f64>(POWERS + (exponent << 3));
}

/** An exact number in units of its `scale`-th fraction digit. It is exact while it is below `EXACT_LIMIT`. */
function unitsOf(cell: i32, scale: i32): f64 {
  return nearest(numberOf(cell) * tenTo(scale));
}

/** Adding zero drops the sign of -0, which exact numbers do not have. */
function setExact(cell: i32, kind: i32, units: f64, scale: i32): void {
  setValue(cell, kind, (scale === 0 ? units : units / tenTo(scale)) + 0, scale);
}

/** A bound on how far an exact number is from its double, in roundings. A rough detail holds it in its lower bits. */
function roundingsOf(cell: i32): f64 {
  return detailOf(cell) & ROUGH ? detailOf(cell) - ROUGH + 1 : 1;
}

/** For the result of one more rounding, after so many. */
function setRough(cell: i32, kind: i32, number: f64, roundings: f64): void {
  if (roundings < ROUGH - 1 && abs(number) > 1e-100 && abs(number) < 1e100)
    setValue(cell, kind, number, ROUGH + i32(ceil(roundings)));
  else setKind(cell, OPEN);
}

function operate(operation: i32, a: f64, b: f64): f64 {
  return operation === ADD ? a + b : operation === SUBTRACT ? a - b : operation === MULTIPLY ? a * b : a / b;
}

export function arithmetic(out: i32, left: i32, right: i32, operation: i32): void {
  if (operation !== DIVIDE && onIntegers(out, left, right, operation)) return;
  for (let at = 0; at < count; at++) {
    const a = left + at;
    const b = right + at;
    const kind = max(kindOf(a), kindOf(b));
    if (kindOf(a) === ERROR || kindOf(b) === ERROR) setKind(out + at, ERROR);
    else if (!isNumeric(kindOf(a)) || !isNumeric(kindOf(b))) setKind(out + at, OPEN);
    else if (kind <= DECIMAL) onExact(out + at, kind, a, b, operation);
    else if ((detailOf(a) | detailOf(b)) & ROUGH) setKind(out + at, OPEN);
    else if (kind === DOUBLE) setValue(out + at, DOUBLE, operate(operation, numberOf(a), numberOf(b)), 0);
    else setValue(out + at, FLOAT, f32(operate(operation, f32(numberOf(a)), f32(numberOf(b)))), 0);
  }
}

/** False unless all are integers, and all results exact. */
function onIntegers(out: i32, left: i32, right: i32, operation: i32): bool {
  if (!isAll(left, INTEGER) || !isAll(right, INTEGER) || hasDetail(left, ROUGH) || hasDetail(right, ROUGH))
    return false;
  // The last pair may reach a cell that is not in use.
  if (count & 1) for (let side = 0; side < 2; side++) setValue((side ? left : right) + count, INTEGER, 0, 0);
  let largest = f64x2.splat(0);
  for (let at = 0; at < count; at += 2) {
    const a = numberPair(left + at);
    const b = numberPair(right + at);
    const result = operation === ADD ? f64x2.add(a, b) : operation === SUBTRACT ? f64x2.sub(a, b) : f64x2.mul(a, b);
    v128.store((out + at) << 3, f64x2.add(result, f64x2.splat(0)), NUMBERS);
    largest = f64x2.pmax(largest, f64x2.abs(result));
  }
  setAll(out, INTEGER, 0);
  return i64x2.all_true(f64x2.lt(largest, f64x2.splat(EXACT_LIMIT)));
}

function onExact(cell: i32, kind: i32, a: i32, b: i32, operation: i32): void {
  const isRough = ((detailOf(a) | detailOf(b)) & ROUGH) !== 0;
  if (operation === DIVIDE) {
    if (numberOf(b) === 0) setKind(cell, ERROR);
    else if (isRough || !divideExactly(cell, a, b))
      setRough(cell, DECIMAL, numberOf(a) / numberOf(b), roundingsOf(a) + roundingsOf(b));
  } else if (operation === MULTIPLY) {
    const scale = detailOf(a) + detailOf(b);
    const units = scale > MOST_FRACTION_DIGITS ? Infinity : unitsOf(a, detailOf(a)) * unitsOf(b, detailOf(b));
    if (abs(units) < EXACT_LIMIT) setExact(cell, kind, units, scale);
    else setRough(cell, kind, numberOf(a) * numberOf(b), roundingsOf(a) + roundingsOf(b));
  } else {
    const scale = max(detailOf(a), detailOf(b));
    if (!isRough && abs(unitsOf(a, scale)) + abs(unitsOf(b, scale)) < EXACT_LIMIT) {
      setExact(cell, kind, operate(operation, unitsOf(a, scale), unitsOf(b, scale)), scale);
      return;
    }
    const result = operate(operation, numberOf(a), numberOf(b));
    setRough(cell, kind, result, (roundingsOf(a) * abs(numberOf(a)) + roundingsOf(b) * abs(numberOf(b))) / abs(result));
  }
}

/** False unless the quotient ends within six fraction digits. */
function divideExactly(cell: i32, a: i32, b: i32): bool {
  const common = max(detailOf(a), detailOf(b));
  const dividend = unitsOf(a, common);
  const divisor = unitsOf(b, common);
  for (let scale = 0; scale <= 6 && max(abs(dividend) * tenTo(scale), abs(divisor)) < EXACT_LIMIT; scale++) {
    const units = nearest((dividend * tenTo(scale)) / divisor);
    if (units * divisor !== dividend * tenTo(scale)) continue;
    setExact(cell, DECIMAL, units, scale);
    return true;
  }
  return false;
}

/** The functions of one number. */
export function adjustNumber(out: i32, operand: i32, operation: i32): void {
  for (let at = 0; at < count; at++) {
    const kind = kindOf(operand + at);
    const number = numberOf(operand + at);
    const detail = detailOf(operand + at);
    if (!isNumeric(kind)) setKind(out + at, kind === ERROR ? ERROR : OPEN);
    else if (operation === ABS) setValue(out + at, kind, abs(number), detail);
    else if (operation === NEGATE) setValue(out + at, kind, kind <= DECIMAL ? 0 - number : -number, detail);
    else if (detail >= ROUGH && isNearHalves(number)) setKind(out + at, OPEN);
    else setWhole(out + at, kind, rounded(number, operation));
  }
}

function isNearHalves(number: f64): bool {
  return abs(2 * number - nearest(2 * number)) <= 2 * abs(number) * ROUGHNESS;
}

/** Halves go towards positive infinity. */
function rounded(number: f64, operation: i32): f64 {
  if (operation === CEIL) return ceil(number);
  if (operation === FLOOR) return floor(number);
  return operation === ROUND && ceil(number) - 0.5 > number ? ceil(number) - 1 : ceil(number);
}

/** A rounded decimal is written with no point, which only its id can say. */
function setWhole(cell: i32, kind: i32, number: f64): void {
  setValue(cell, kind, kind <= DECIMAL ? number + 0 : number, 0);
  if (kind !== DECIMAL) return;
  setId(cell, decimalId(number, 0));
  if (decimalId(number, 0) === 0) setKind(cell, OPEN);
}

export function castToNumber(out: i32, operand: i32, target: i32): void {
  for (let at = 0; at < count; at++) {
    const cell = out + at;
    const kind = kindOf(operand + at);
    if (kind <= TRUE) setValue(cell, target, kind, 0);
    else if (kind === STRING) parseNumber(cell, startOf(operand + at), endOf(operand + at), target);
    else if (isNumeric(kind)) convert(cell, operand + at, target);
    else setKind(cell, kind === ERROR || kind > STRING ? ERROR : OPEN);
  }
}

function convert(cell: i32, source: i32, target: i32): void {
  const number = numberOf(source);
  const isRough = detailOf(source) >= ROUGH;
  if (target === DECIMAL) setValue(cell, kindOf(source) <= DECIMAL ? DECIMAL : OPEN, number, detailOf(source));
  else if (target !== INTEGER) setValue(cell, isRough ? OPEN : target, target === FLOAT ? f32(number) : number, 0);
  else if (abs(number) < EXACT_LIMIT && !(isRough && isNearHalves(number))) setExact(cell, INTEGER, trunc(number), 0);
  else setKind(cell, OPEN);
}

/** Reads the plain forms: perhaps a minus, and digits with perhaps a point among them. */
function parseNumber(cell: i32, start: usize, end: usize, target: i32): void {
  setKind(cell, OPEN);
  if (start === 0 || start === end) return;
  const first = start + usize(load<u8>(start) === 0x2d);
  let point: usize = 0;
  let units: f64 = 0;
  for (let at = first; at < end; at++) {
    const digit = u32(load<u8>(at)) - 0x30;
    if (digit <= 9) units = units * 10 + digit;
    else if (load<u8>(at) === 0x2e && point === 0 && at > first && target !== INTEGER) point = at;
    else return;
  }
  const scale = point === 0 ? 0 : i32(end - point - 1);
  if (first === end || units >= EXACT_LIMIT || scale > MOST_FRACTION_DIGITS) return;
  const signed = first > start ? -units : units;
  if (target <= DECIMAL) setExact(cell, target, signed, scale);
  else setValue(cell, target, target === FLOAT ? f32(signed / tenTo(scale)) : signed / tenTo(scale), 0);
}
