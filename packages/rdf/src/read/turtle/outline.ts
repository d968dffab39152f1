import {
  APOSTROPHE,
  AT_SIGN,
  BACKSLASH,
  type Bytes,
  byteTable,
  DOT,
  HASH,
  LESS_THAN,
  LINE_FEED,
  QUOTE,
  RETURN,
  SPACE,
  StopBytes,
  TAB,
} from "../../bytes.ts";
import { leftoverLength } from "../leftovers.ts";
import { LINE_END } from "../term-scanner.ts";

const NOTABLE = new StopBytes(/["'<#.\\{}\r\n]/);
const IRI_END = new StopBytes(/[>\r\n]/);
const STRING_STOP = new StopBytes(/["'\\\r\n]/);
const ENDS_TOKEN = byteTable(/[ \t\n,;]/);
const IS_FIRST_OF_DIRECTIVE = byteTable(/[pb]/i);
const IS_SECOND_OF_DIRECTIVE = byteTable(/[ra]/i);
const DIRECTIVE = /^(prefix|base)(?![a-z:])/i;

/** Where some bytes of Turtle may be cut. Each is the last such offset, or 0. */
export interface Outline {
  /** After a line that ends with a statement's dot. */
  readonly statementEnd: number;
  readonly lineEnd: number;
  readonly tokenEnd: number;
  /** No directive or brace comes before this. */
  readonly plainEnd: number;
}

/** Tells only strings, IRIs and comments from the rest, and so is many times as fast as reading. */
export function outlineOf(source: Bytes): Outline {
  const { array } = source;
  // Two bytes decide what a quote or a return is.
  const end = source.length - 2;
  let statementEnd = 0;
  let lineEnd = 0;
  let plainEnd = mayStartDirective(array, 0) ? 0 : source.length;
  let tokenStart = 0;
  let afterDot = -1;
  let at = 0;
  for (;;) {
    const stop = NOTABLE.find(source, at, end);
    if (stop >= end) return { statementEnd, lineEnd, plainEnd, tokenEnd: lastTokenEnd(array, at, end, tokenStart) };
    const byte = array[stop];
    if (byte !== DOT && byte !== BACKSLASH) tokenStart = stop;
    at = stop + 1;
    if (byte === LINE_FEED || byte === RETURN) {
      if (byte === RETURN && array[at] === LINE_FEED) at++;
      lineEnd = at;
      if (afterDot === stop) statementEnd = at;
      if (at < plainEnd && mayStartDirective(array, at)) plainEnd = at;
    } else if (byte === DOT) {
      for (afterDot = at; array[afterDot] === SPACE || array[afterDot] === TAB; ) afterDot++;
      if (at < plainEnd && mayStartDirective(array, afterDot)) plainEnd = at;
    } else if (byte === BACKSLASH) {
      if (array[at] > SPACE) at++;
    } else if (byte === QUOTE || byte === APOSTROPHE || byte === LESS_THAN || byte === HASH) {
      if (byte === LESS_THAN) at = IRI_END.find(source, at, end);
      else at = byte === HASH ? LINE_END.find(source, at, end) : endOfString(source, stop, end);
      if (at >= end) return { statementEnd, lineEnd, plainEnd, tokenEnd: stop };
      if (byte === LESS_THAN && array[at] > SPACE) at++;
      if (byte === HASH && afterDot === stop) afterDot = at;
    } else {
      plainEnd = Math.min(plainEnd, stop);
    }
  }
}

/** The offset after the string. A short one that is not closed ends with its line. */
function endOfString(source: Bytes, start: number, end: number): number {
  const { array } = source;
  const quote = array[start];
  const isLong = array[start + 1] === quote && array[start + 2] === quote;
  for (let at = start + (isLong ? 3 : 1); ; at++) {
    at = STRING_STOP.find(source, at, end);
    if (at >= end) return end;
    const byte = array[at];
    if (byte === BACKSLASH && array[at + 1] > SPACE) at++;
    else if (byte === quote && !isLong) return at + 1;
    else if (byte === quote && array[at + 1] === quote && array[at + 2] === quote) return at + 3;
    else if (!isLong && (byte === LINE_FEED || byte === RETURN)) return at;
  }
}

function mayStartDirective(array: Buffer, start: number): boolean {
  for (let at = start; at < array.length; ) {
    const byte = array[at];
    const passed = byte === SPACE || byte === TAB ? 1 : leftoverLength(array, at);
    if (passed > 0) at += passed;
    else if (IS_FIRST_OF_DIRECTIVE[byte] === 0) return byte === AT_SIGN;
    else return IS_SECOND_OF_DIRECTIVE[array[at + 1]] === 1 && DIRECTIVE.test(array.toString("latin1", at, at + 7));
  }
  return false;
}

/** From `start` to `end` is no string, IRI or comment. */
function lastTokenEnd(array: Buffer, start: number, end: number, otherwise: number): number {
  for (let at = end - 1; at >= start; at--) if (ENDS_TOKEN[array[at]] === 1) return at + 1;
  return otherwise;
}
