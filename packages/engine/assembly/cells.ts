// AssemblyScript. A register is `CELLS` cells, one for each solution, and is named by the number of its first cell.
import { DATE_TIME, DOUBLE, ERROR, INTEGER, LANGUAGE_STRING, OPEN, STRING, YEAR } from "../../storage/src/ids/kinds";

export const CELLS: i32 = 2048;
export const REGISTERS: i32 = 32;
export const TEXT_BYTES: i32 = 2 << 20;
/** Loops over vectors of 16 bytes read and write a little past the end. */
const SLACK: i32 = 64;

export const KINDS: usize = memory.data(CELLS * REGISTERS + SLACK, 16);
export const NUMBERS: usize = memory.data(8 * CELLS * REGISTERS + SLACK, 16);
/** As `kinds.ts` says, and for a string the address of its language, which ends with a zero, or 0. */
export const DETAILS: usize = memory.data(4 * CELLS * REGISTERS + SLACK, 16);
/** The term's id; 0 for a computed value, which is written in canonical form; or `UNNUMBERED`. */
export const IDS: usize = memory.data(8 * CELLS * REGISTERS + SLACK, 16);
/** The addresses of the IRI or the lexical form, in UTF-8 with no escapes. The start is 0 if it is not at hand. */
export const STARTS: usize = memory.data(4 * CELLS * REGISTERS + SLACK, 16);
export const ENDS: usize = memory.data(4 * CELLS * REGISTERS + SLACK, 16);
export const TEXTS: usize = memory.data(TEXT_BYTES + SLACK, 16);

/** In place of the id of a term that has a spelling of its own, but no id that could be compared. */
export const UNNUMBERED: f64 = -1;

/** How many cells of each register are in use. */
export let count: i32 = 0;
let freeText: usize = TEXTS;

export function begin(solutions: i32): void {
  count = solutions;
  freeText = TEXTS;
}

/** Makes a register ready to take computed values. */
export function clear(register: i32): void {
  memory.fill(IDS + (register << 3), 0, count << 3);
  memory.fill(STARTS + (register << 2), 0, count << 2);
}

/** The address of room for a text, or 0. What `keepText` does not claim is used again. */
export function roomFor(bytes: usize): usize {
  return freeText + bytes <= TEXTS + TEXT_BYTES ? freeText : 0;
}

export function keepText(end: usize): void {
  freeText = end;
}

export function kindOf(cell: i32): i32 {
  return load<u8>(cell, KINDS);
}

export function numberOf(cell: i32): f64 {
  return load<f64>(cell << 3, NUMBERS);
}

export function detailOf(cell: i32): i32 {
  return load<i32>(cell << 2, DETAILS);
}

export function idOf(cell: i32): f64 {
  return load<f64>(cell << 3, IDS);
}

export function startOf(cell: i32): usize {
  return load<u32>(cell << 2, STARTS);
}

export function endOf(cell: i32): usize {
  return load<u32>(cell << 2, ENDS);
}

export function sizeOf(cell: i32): usize {
  return endOf(cell) - startOf(cell);
}

export function setKind(cell: i32, kind: i32): void {
  store<u8>(cell, kind, KINDS);
}

export function setId(cell: i32, id: f64): void {
  store<f64>(cell << 3, id, IDS);
}

export function setSpan(cell: i32, start: usize, end: usize): void {
  store<u32>(cell << 2, start, STARTS);
  store<u32>(cell << 2, end, ENDS);
}

export function setValue(cell: i32, kind: i32, number: f64, detail: i32): void {
  setKind(cell, kind);
  store<f64>(cell << 3, number, NUMBERS);
  store<i32>(cell << 2, detail, DETAILS);
}

export function setString(cell: i32, start: usize, end: usize, language: i32): void {
  setKind(cell, language === 0 ? STRING : LANGUAGE_STRING);
  store<i32>(cell << 2, language, DETAILS);
  setSpan(cell, start, end);
}

export function copyCell(cell: i32, source: i32): void {
  setValue(cell, kindOf(source), numberOf(source), detailOf(source));
  setId(cell, idOf(source));
  setSpan(cell, startOf(source), endOf(source));
}

export function isNumeric(kind: i32): bool {
  return u32(kind - INTEGER) <= u32(DOUBLE - INTEGER);
}

export function isTemporal(kind: i32): bool {
  return u32(kind - YEAR) <= u32(DATE_TIME - YEAR);
}

export function isString(kind: i32): bool {
  return u32(kind - STRING) <= u32(LANGUAGE_STRING - STRING);
}

/** What a function gives for an argument of a kind that it does not take. */
export function refusal(kind: i32): i32 {
  return kind === OPEN ? OPEN : ERROR;
}

/** Whether a whole register is of one kind, which lets a kernel take its cells two at a time. */
export function isAll(register: i32, kind: i32): bool {
  let cell = register;
  for (const wanted = i8x16.splat(i8(kind)); cell + 16 <= register + count; cell += 16) {
    if (v128.any_true(v128.xor(v128.load(cell, KINDS), wanted))) return false;
  }
  for (; cell < register + count; cell++) if (kindOf(cell) !== kind) return false;
  return true;
}

/** Whether any detail of a register has one of these bits. */
export function hasDetail(register: i32, bits: i32): bool {
  let cell = register;
  let seen = i32x4.splat(0);
  for (; cell + 4 <= register + count; cell += 4) seen = v128.or(seen, v128.load(cell << 2, DETAILS));
  for (; cell < register + count; cell++) seen = v128.or(seen, i32x4.splat(detailOf(cell)));
  return v128.any_true(v128.and(seen, i32x4.splat(bits)));
}

export function numberPair(cell: i32): v128 {
  return v128.load(cell << 3, NUMBERS);
}

export function setAll(register: i32, kind: i32, detail: i32): void {
  memory.fill(KINDS + register, u8(kind), count);
  for (let cell = register; cell < register + count; cell += 4) v128.store(cell << 2, i32x4.splat(detail), DETAILS);
}
