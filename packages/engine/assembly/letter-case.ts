// AssemblyScript. LCASE and UCASE.
import { OPEN } from "../../storage/src/ids/kinds";
import { LOWER } from "../src/expression/operations";
import { bitsBefore, characterSize, codePointAt, writeCodePoint } from "./bytes";
import { count, detailOf, endOf, keepText, roomFor, setKind, setString, sizeOf, startOf } from "./cells";
import { lackOfText } from "./strings";

/** The host's: a character of the basic plane in the other case, or `NO_CHARACTER` unless that is always one such. */
declare function inCase(code: i32, wanted: i32): i32;

const NO_CHARACTER = 0xffff;
/** What the host has said, by case and character. */
const KNOWN: usize = memory.data(2 * 2 * 0x10000);

export function changeCase(out: i32, operand: i32, wanted: i32): void {
  for (let at = 0; at < count; at++) {
    const text = operand + at;
    const lack = lackOfText(text);
    const start: usize = lack === 0 ? roomFor(2 * sizeOf(text)) : 0;
    const end: usize = start === 0 ? 0 : writeInCase(start, startOf(text), endOf(text), wanted);
    if (end === 0) setKind(out + at, lack === 0 ? OPEN : lack);
    else {
      keepText(end);
      setString(out + at, start, end, detailOf(text));
    }
  }
}

/** Gives the end of what it wrote, or 0. */
function writeInCase(target: usize, start: usize, end: usize, wanted: i32): usize {
  const firstLetter = i8x16.splat(wanted === LOWER ? 0x41 : 0x61);
  let out = target;
  for (let at = start; at < end; ) {
    const bytes = v128.load(at);
    const letters = i8x16.lt_u(i8x16.sub(bytes, firstLetter), i8x16.splat(26));
    v128.store(out, v128.xor(bytes, v128.and(letters, i8x16.splat(0x20))));
    const ascii: usize = ctz(i8x16.bitmask(bytes) | ~bitsBefore(at, end));
    at += ascii;
    out += ascii;
    for (; at < end && load<u8>(at) >= 0x80; at += characterSize(at)) {
      const code = otherCase(codePointAt(at), wanted);
      if (code === NO_CHARACTER) return 0;
      out = writeCodePoint(out, code);
    }
  }
  return out;
}

function otherCase(code: i32, wanted: i32): i32 {
  if (code >= NO_CHARACTER) return NO_CHARACTER;
  const entry = KNOWN + 2 * ((wanted << 16) + code);
  if (load<u16>(entry) === 0) store<u16>(entry, inCase(code, wanted));
  return load<u16>(entry);
}
