// AssemblyScript. From term text to the bytes that an expression sees, and back.
import { BLANK, IRI, LANGUAGE_STRING } from "../../storage/src/ids/kinds";
import { BACKSLASH, bitsBefore, bitsOfByte, compareBytes, copyBytes, endOfLanguage, findByte, QUOTE } from "./bytes";
import {
  CELLS,
  count,
  DETAILS,
  detailOf,
  endOf,
  idOf,
  keepText,
  kindOf,
  roomFor,
  setId,
  setSpan,
  sizeOf,
  startOf,
} from "./cells";
import { OPEN_ID, STRING_ID } from "./ids";

/** The caller's side of `readTexts`: where the text of each cell starts, and the last one ends. */
export const OFFSETS: usize = memory.data(4 * (CELLS + 1), 16);

/** The characters from 8 to 13, as they follow a backslash. Term text has no short escape for the fourth. */
const SHORT_ESCAPES = memory.data<u8>([0x62, 0x74, 0x6e, 0, 0x66, 0x72]);

/**
 * Gives each cell the span of what its term says. The texts are cells of solution lines, packed as `PackedTexts` are,
 * at their offsets plus `shift`.
 */
export function readTexts(register: i32, shift: usize): void {
  for (let at = 0; at < count; at++) {
    const cell = register + at;
    const start = shift + load<u32>(at << 2, OFFSETS);
    const next = shift + load<u32>((at + 1) << 2, OFFSETS);
    if (next > start) readText(cell, start, next - 1);
    else if (at > 0 && idOf(cell) > 0 && idOf(cell) === idOf(cell - 1)) {
      setSpan(cell, startOf(cell - 1), endOf(cell - 1));
      store<i32>(cell << 2, detailOf(cell - 1), DETAILS);
    }
  }
}

function readText(cell: i32, start: usize, end: usize): void {
  const kind = kindOf(cell);
  if (kind === BLANK || (kind !== IRI && load<u8>(start) !== QUOTE)) {
    setSpan(cell, start, end);
    return;
  }
  let close = end - 1;
  if (kind !== IRI) while (load<u8>(close) !== QUOTE) close--;
  if (kind === LANGUAGE_STRING) {
    store<u8>(end, 0);
    store<i32>(cell << 2, close + 2, DETAILS);
  }
  const escaped = findByte(start + 1, close, BACKSLASH);
  setSpan(cell, start + 1, escaped === close ? close : unescapeFrom(escaped, close));
}

/** In place, giving the new end. Term text escapes nothing but ASCII. */
function unescapeFrom(start: usize, end: usize): usize {
  let out = start;
  for (let at = start; at < end; out++) {
    let byte = load<u8>(at++);
    if (byte === BACKSLASH) {
      byte = load<u8>(at++);
      if (byte === 0x75) {
        byte = (hexadecimal(at + 2) << 4) | hexadecimal(at + 3);
        at += 4;
      } else if (byte !== BACKSLASH && byte !== QUOTE) {
        byte = u8(8 + findByte(SHORT_ESCAPES, SHORT_ESCAPES + 6, byte) - SHORT_ESCAPES);
      }
    }
    store<u8>(out, byte);
  }
  return out;
}

function hexadecimal(at: usize): u8 {
  const digit = load<u8>(at);
  return (digit & 15) + (digit >> 6) * 9;
}

/** Where the cells start whose texts `writeTexts` has seen, plus one, by hash. */
const SEEN: usize = memory.data(2 * 4 * CELLS, 16);
/** A longer search would only be for texts that were made to collide. */
const MOST_PROBES = 16;
const MIXER: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

/**
 * Turns the span of each settled string into its term text. With `once`, equal strings mostly share one span. A string
 * that finds no room, or needs a rare escape, is left open.
 */
export function writeTexts(register: i32, once: bool): void {
  const mask = (8 << (31 - clz(count))) / 2 - 1;
  if (once) memory.fill(SEEN, 0, 2 * (mask + 1));
  for (let cell = register; cell < register + count; cell++) {
    if (idOf(cell) !== STRING_ID) continue;
    const start = roomFor(2 * sizeOf(cell) + languageSize(cell) + 3);
    const end: usize = start === 0 ? 0 : writeText(cell, start);
    setSpan(cell, start, end);
    if (end === 0) setId(cell, OPEN_ID);
    else if (!once || !takeEarlierSpan(register, cell, mask)) keepText(end);
  }
}

function languageSize(cell: i32): usize {
  return detailOf(cell) === 0 ? 0 : endOfLanguage(detailOf(cell)) - detailOf(cell);
}

function writeText(cell: i32, target: usize): usize {
  store<u8>(target, QUOTE);
  let out = target + 1;
  for (let at = startOf(cell), end = endOf(cell); at < end; ) {
    const controls = i8x16.bitmask(i8x16.lt_u(v128.load(at), i8x16.splat(0x20)));
    const stops = controls | bitsOfByte(at, QUOTE) | bitsOfByte(at, BACKSLASH) | ~bitsBefore(at, end);
    const plain: usize = ctz(stops);
    v128.store(out, v128.load(at));
    at += plain;
    out += plain;
    if (plain === 16 || at === end) continue;
    const byte = load<u8>(at++);
    const letter = byte >= 0x20 ? byte : byte >= 8 && byte <= 13 ? load<u8>(SHORT_ESCAPES + byte - 8) : 0;
    if (letter === 0) return 0;
    store<u8>(out++, BACKSLASH);
    store<u8>(out++, letter);
  }
  store<u8>(out++, QUOTE);
  if (detailOf(cell) === 0) return out;
  store<u8>(out, 0x40);
  return copyBytes(out + 1, detailOf(cell), endOfLanguage(detailOf(cell)));
}

function takeEarlierSpan(register: i32, cell: i32, mask: i32): bool {
  const start = startOf(cell);
  const size = sizeOf(cell);
  store<u64>(start + size, 0);
  let hash: u64 = 0;
  for (let at: usize = 0; at < size; at += 8) hash = (rotl<u64>(hash, 23) ^ load<u64>(start + at)) * MIXER;
  for (let probe = 0; probe < MOST_PROBES; probe++) {
    const bucket = SEEN + 2 * ((i32(hash >> 48) + probe) & mask);
    const earlier = register + load<u16>(bucket) - 1;
    if (earlier < register) {
      store<u16>(bucket, cell - register + 1);
      return false;
    }
    if (sizeOf(earlier) !== size || compareBytes(startOf(earlier), start, size) !== 0) continue;
    setSpan(cell, startOf(earlier), endOf(earlier));
    return true;
  }
  return false;
}
