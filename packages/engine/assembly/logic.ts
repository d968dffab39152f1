// AssemblyScript. The connectives, and the functions that choose among terms or ask what they are.
import { ERROR, FALSE, OPEN, OTHER, TRUE } from "../../storage/src/ids/kinds";
import {
  copyCell,
  count,
  ENDS,
  IDS,
  isNumeric,
  isString,
  KINDS,
  kindOf,
  NUMBERS,
  numberOf,
  STARTS,
  setAll,
  setKind,
  sizeOf,
  startOf,
} from "./cells";

/** The effective boolean value. */
function truthOf(cell: i32): i32 {
  const kind = kindOf(cell);
  if (kind <= OPEN) return kind;
  if (isNumeric(kind)) return i32(abs(numberOf(cell)) > 0);
  if (isString(kind)) return startOf(cell) === 0 ? OPEN : i32(sizeOf(cell) > 0);
  return kind === OTHER ? OPEN : ERROR;
}

export function test(out: i32, operand: i32): void {
  for (let at = 0; at < count; at++) setKind(out + at, truthOf(operand + at));
}

/** Like `connect`, it takes only truths. */
export function not(out: i32, operand: i32): void {
  for (let at = 0; at < count; at += 16) {
    const truths = v128.load(operand + at, KINDS);
    v128.store(out + at, v128.xor(truths, v128.andnot(i8x16.splat(1), i8x16.shr_u(truths, 1))), KINDS);
  }
}

/** An operand with the `decisive` truth settles it. Otherwise what is open outranks an error, and that the other truth. */
export function connect(out: i32, left: i32, right: i32, decisive: i32): void {
  const settling = i8x16.splat(i8(decisive));
  for (let at = 0; at < count; at += 16) {
    const a = v128.load(left + at, KINDS);
    const b = v128.load(right + at, KINDS);
    const isSettled = v128.or(i8x16.eq(a, settling), i8x16.eq(b, settling));
    v128.store(out + at, v128.bitselect(settling, i8x16.max_u(a, b), isSettled), KINDS);
  }
}

export function choose(out: i32, condition: i32, ifTrue: i32, ifFalse: i32): void {
  for (let at = 0; at < count; at++) {
    const truth = kindOf(condition + at);
    if (truth > TRUE) setKind(out + at, truth);
    else copyCell(out + at, (truth === TRUE ? ifTrue : ifFalse) + at);
  }
}

export function coalesce(out: i32, first: i32, second: i32): void {
  for (let at = 0; at < count; at++) copyCell(out + at, (kindOf(first + at) === ERROR ? second : first) + at);
}

export function isBound(out: i32, operand: i32): void {
  for (let at = 0; at < count; at++) {
    const kind = kindOf(operand + at);
    setKind(out + at, kind === ERROR ? FALSE : kind === OPEN ? OPEN : TRUE);
  }
}

/** Each of the two has a bit for each kind. */
export function isOfKind(out: i32, operand: i32, wanted: i32, doubtful: i32): void {
  for (let at = 0; at < count; at++) {
    const kind = kindOf(operand + at);
    setKind(out + at, kind === ERROR ? ERROR : ((doubtful | (1 << OPEN)) >> kind) & 1 ? OPEN : (wanted >> kind) & 1);
  }
}

export function fill(out: i32, kind: i32, number: f64, detail: i32, id: f64, start: i32, end: i32): void {
  setAll(out, kind, detail);
  for (let cell = out; cell < out + count; cell += 4) {
    v128.store(cell << 3, f64x2.splat(number), NUMBERS);
    v128.store(cell << 3, f64x2.splat(number), NUMBERS + 16);
    v128.store(cell << 3, f64x2.splat(id), IDS);
    v128.store(cell << 3, f64x2.splat(id), IDS + 16);
    v128.store(cell << 2, i32x4.splat(start), STARTS);
    v128.store(cell << 2, i32x4.splat(end), ENDS);
  }
}
