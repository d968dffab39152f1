// AssemblyScript. The functions on strings, with the meaning that `sparql/src/functions/strings.ts` gives them.
import { BLANK, ERROR, INTEGER, IRI, LANGUAGE_STRING, OPEN, OTHER, ROUGH, STRING } from "../../storage/src/ids/kinds";
import { BEFORE, CONTAINS, ENDS_WITH, STARTS_WITH } from "../src/expression/operations";
import {
  compareBytes,
  copyBytes,
  countCharacters,
  endOfLanguage,
  findBytes,
  isSameLanguage,
  skipCharacters,
} from "./bytes";
import {
  copyCell,
  count,
  detailOf,
  endOf,
  idOf,
  isNumeric,
  isString,
  keepText,
  kindOf,
  numberOf,
  refusal,
  roomFor,
  setKind,
  setString,
  setValue,
  sizeOf,
  startOf,
  TEXTS,
} from "./cells";

/** A search takes at worst the size of the text times this. */
const LONGEST_PART: usize = 256;

/** 0 for a string whose text is at hand. Otherwise the result of a function that needs one. */
export function lackOfText(cell: i32): i32 {
  return !isString(kindOf(cell)) ? refusal(kindOf(cell)) : startOf(cell) === 0 ? OPEN : 0;
}

function lackOfTexts(a: i32, b: i32): i32 {
  return lackOfText(a) === ERROR ? ERROR : lackOfText(b) === ERROR ? ERROR : lackOfText(a) | lackOfText(b);
}

/** STR. With `isCast` it is xsd:string, which differs for the terms that have a value. */
export function lexicalForm(out: i32, operand: i32, isCast: bool): void {
  for (let at = 0; at < count; at++) {
    const cell = operand + at;
    const kind = kindOf(cell);
    if (kind === STRING) copyCell(out + at, cell);
    else if (kind === ERROR || kind === BLANK) setKind(out + at, ERROR);
    else if (kind === INTEGER && detailOf(cell) === 0 && (isCast || idOf(cell) === 0)) writeInteger(out + at, cell);
    else if (kind === OPEN || startOf(cell) === 0 || (isCast && kind <= OTHER)) setKind(out + at, OPEN);
    else setString(out + at, startOf(cell), endOf(cell), 0);
  }
}

function writeInteger(cell: i32, source: i32): void {
  const room = roomFor(16);
  setKind(cell, OPEN);
  if (room === 0) return;
  let start = room + 16;
  for (let rest = u64(abs(numberOf(source))); rest > 0 || start === room + 16; rest /= 10)
    store<u8>(--start, 0x30 + (rest % 10));
  if (numberOf(source) < 0) store<u8>(--start, 0x2d);
  keepText(room + 16);
  setString(cell, start, room + 16, 0);
}

export function language(out: i32, operand: i32): void {
  for (let at = 0; at < count; at++) {
    const cell = operand + at;
    const kind = kindOf(cell);
    if (kind === ERROR || kind === OPEN || kind >= IRI) setKind(out + at, refusal(kind));
    else if (kind !== LANGUAGE_STRING) setString(out + at, TEXTS, TEXTS, 0);
    else if (startOf(cell) === 0) setKind(out + at, OPEN);
    else setString(out + at, detailOf(cell), endOfLanguage(detailOf(cell)), 0);
  }
}

export function languageMatches(out: i32, tags: i32, ranges: i32): void {
  for (let at = 0; at < count; at++) {
    const tag = tags + at;
    const range = ranges + at;
    const lack = max(kindOf(tag), kindOf(range)) === LANGUAGE_STRING ? ERROR : lackOfTexts(tag, range);
    setKind(out + at, lack === 0 ? isInRange(tag, range) : lack);
  }
}

function isInRange(tag: i32, range: i32): i32 {
  const size = sizeOf(range);
  if (size === 1 && load<u8>(startOf(range)) === 0x2a) return i32(sizeOf(tag) > 0);
  let same: usize = 0;
  for (; same < min(size, sizeOf(tag)); same++) {
    const a = load<u8>(startOf(tag) + same);
    const b = load<u8>(startOf(range) + same);
    if ((a | b) >= 0x80) return OPEN;
    if (lowerCase(a) !== lowerCase(b)) break;
  }
  return i32(same === size && (sizeOf(tag) === size || load<u8>(startOf(tag) + size) === 0x2d));
}

function lowerCase(byte: u8): u8 {
  return u32(byte) - 0x41 < 26 ? byte | 0x20 : byte;
}

export function length(out: i32, operand: i32): void {
  for (let at = 0; at < count; at++) {
    const lack = lackOfText(operand + at);
    if (lack !== 0) setKind(out + at, lack);
    else setValue(out + at, INTEGER, countCharacters(startOf(operand + at), endOf(operand + at)), 0);
  }
}

/** The functions that look for one string in another. */
export function search(out: i32, texts: i32, parts: i32, operation: i32): void {
  for (let at = 0; at < count; at++) {
    const text = texts + at;
    const part = parts + at;
    const lack = lackOfTexts(text, part);
    if (lack !== 0) setKind(out + at, lack);
    else if (detailOf(part) !== 0 && !isSameLanguage(detailOf(text), detailOf(part))) setKind(out + at, ERROR);
    else if (operation === STARTS_WITH || operation === ENDS_WITH) {
      const start = operation === STARTS_WITH ? startOf(text) : endOf(text) - sizeOf(part);
      setKind(out + at, i32(sizeOf(part) <= sizeOf(text) && compareBytes(start, startOf(part), sizeOf(part)) === 0));
    } else if (sizeOf(part) > LONGEST_PART) setKind(out + at, OPEN);
    else {
      const found = findBytes(startOf(text), endOf(text), startOf(part), sizeOf(part));
      if (operation === CONTAINS) setKind(out + at, i32(found !== 0));
      else if (found === 0) setString(out + at, TEXTS, TEXTS, 0);
      else if (operation === BEFORE) setString(out + at, startOf(text), found, detailOf(text));
      else setString(out + at, found + sizeOf(part), endOf(text), detailOf(text));
    }
  }
}

function isWhole(cell: i32): bool {
  return isNumeric(kindOf(cell)) && detailOf(cell) < ROUGH && numberOf(cell) - floor(numberOf(cell)) === 0;
}

/** `sizes` is negative if the call has none. */
export function substring(out: i32, texts: i32, firsts: i32, sizes: i32): void {
  for (let at = 0; at < count; at++) {
    const text = texts + at;
    const lack = lackOfText(text);
    if (lack !== 0 || !isWhole(firsts + at) || (sizes >= 0 && !isWhole(sizes + at))) {
      setKind(out + at, lack === ERROR ? ERROR : OPEN);
      continue;
    }
    const first = numberOf(firsts + at);
    const start = skipCharacters(startOf(text), endOf(text), max(first - 1, 0));
    const size = sizes < 0 ? Infinity : first + numberOf(sizes + at) - max(first, 1);
    setString(out + at, start, skipCharacters(start, endOf(text), max(size, 0)), detailOf(text));
  }
}

export function concat(out: i32, left: i32, right: i32): void {
  for (let at = 0; at < count; at++) {
    const a = left + at;
    const b = right + at;
    const lack = lackOfTexts(a, b);
    const start: usize = lack === 0 ? roomFor(sizeOf(a) + sizeOf(b)) : 0;
    if (start === 0) {
      setKind(out + at, lack === 0 ? OPEN : lack);
      continue;
    }
    const end = copyBytes(copyBytes(start, startOf(a), endOf(a)), startOf(b), endOf(b));
    keepText(end);
    setString(out + at, start, end, isSameLanguage(detailOf(a), detailOf(b)) ? detailOf(a) : 0);
  }
}
