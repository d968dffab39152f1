// AssemblyScript. REGEX, by the automaton that `sparql/src/regex/automaton.ts` describes.
import { characterSize, codePointAt } from "./bytes";
import { count, endOf, setKind, startOf } from "./cells";
import { lackOfText } from "./strings";

const ASCII = 128;
/** The last column of a state's row says whether a text may end there. */
const AT_END = 255;
/** Below this are the states that nothing leaves: that of failure, and that of a match. */
const START: usize = 2;

/** The caller's side: the automaton's `moves`, and its `stretches`. */
export const MOVES: usize = memory.data(256 * 256, 16);
export const STRETCHES: usize = memory.data(4 * 4096, 16);

export function matches(out: i32, operand: i32, stretches: i32): void {
  for (let at = 0; at < count; at++) {
    const lack = lackOfText(operand + at);
    setKind(out + at, lack === 0 ? accepts(startOf(operand + at), endOf(operand + at), stretches) : lack);
  }
}

function accepts(start: usize, end: usize, stretches: i32): i32 {
  let state = START;
  for (let at = start; at < end && state >= START; ) {
    // Most bytes leave the state as it is, and passing those need not wait for each load in turn.
    const row = MOVES + (state << 8);
    let next = state;
    while (next === state && at < end) {
      const byte = i32(load<u8>(at));
      next = load<u8>(row + (byte < ASCII ? byte : stretches === 1 ? columnAt(0) : columnOf(at, stretches)));
      at += byte < ASCII ? 1 : characterSize(at);
    }
    state = next;
  }
  return load<u8>(MOVES + (state << 8) + AT_END);
}

function columnAt(stretch: i32): i32 {
  return load<u8>(STRETCHES + 4 * stretch);
}

function columnOf(at: usize, stretches: i32): i32 {
  const key = (codePointAt(at) << 8) | 0xff;
  let found = 0;
  for (let left = stretches; left > 1; left -= left >> 1) {
    found += select(left >> 1, 0, load<i32>(STRETCHES + 4 * (found + (left >> 1))) <= key);
  }
  return columnAt(found);
}
