import { isUtf8 } from "node:buffer";
import { Bytes, HASH, LINE_FEED, RETURN, SPACE, TAB } from "../../bytes.ts";
import { firstInvalidByte, notUtf8 } from "../encoding.ts";
import { leftoverLength } from "../leftovers.ts";
import { excerpt, Refusal, rdf12 } from "../refusal.ts";
import { LINE_END } from "../term-scanner.ts";

/** In place of a byte, at the end of the chunk. */
export const END = -1;
/** Thrown where what is being read may go on in the next chunk. */
export const CUT_SHORT = new Error("the chunk ends within a step");

const RDF_12: readonly (readonly [RegExp, string])[] = [
  [/^<<\(/, "a triple term"],
  [/^<</, "a reified triple"],
  [/^\{\|/, "an annotation"],
  [/^~/, "a reifier"],
  [/^(@version|VERSION)(?![\w:.-])/i, "a version directive"],
];
const NOTATION_3 = /^(=|<=|\?\w|!|\{|@for(All|Some)|@keywords)/;

/** A place in a chunk of Turtle, and the line that it is on. */
export class Cursor {
  /** Ends in a line feed, even where the chunk does not, so that every token ends within it. */
  readonly source: Bytes;
  at = 0;
  /** Counted from 1 within the chunk. */
  line = 1;
  private readonly length: number;
  private readonly goesOn: boolean;
  /** The offset of the next byte that is not UTF-8, or one beyond the source. */
  private strayByte: number;

  /** With `goesOn`, the chunk may end anywhere between two tokens. */
  constructor(chunk: Uint8Array, goesOn: boolean) {
    this.source = new Bytes(chunk.at(-1) === LINE_FEED ? chunk : Buffer.concat([chunk, Uint8Array.of(LINE_FEED)]));
    this.length = chunk.length;
    this.goesOn = goesOn;
    this.strayByte = isUtf8(this.source.array) ? this.source.length : firstInvalidByte(this.source.array);
  }

  /** Passes blanks and a comment, and gives the byte after them. */
  nextOnLine(): number {
    const { source, length } = this;
    for (; this.at < length; this.at++) {
      const byte = source.array[this.at];
      if (byte === SPACE || byte === TAB) continue;
      const passed = byte === HASH ? this.lineEnd(this.at) - this.at : leftoverLength(source.array, this.at);
      if (passed === 0) return byte;
      this.at += passed - 1;
    }
    return END;
  }

  /** The first byte of a further token of the same step. */
  next(): number {
    for (;;) {
      const byte = this.nextOnLine();
      if (byte === END && this.goesOn) throw CUT_SHORT;
      if (byte !== LINE_FEED && byte !== RETURN) return byte;
      this.passLineEnd();
    }
  }

  passLineEnd(): void {
    this.requireUtf8();
    this.at = this.afterLine(this.at);
    this.line++;
  }

  /** Of all that has been passed. */
  requireUtf8(): void {
    if (this.strayByte < this.at) throw new Refusal(notUtf8(this.source.array[this.strayByte]));
  }

  /** A byte that is not UTF-8 explains whatever else seems wrong with its line. */
  causeOf(refusal: Refusal): Refusal {
    return this.strayByte < this.lineEnd(this.at) ? new Refusal(notUtf8(this.source.array[this.strayByte])) : refusal;
  }

  moveTo(at: number, line: number): void {
    this.at = at;
    this.line = line;
    if (this.strayByte < at) this.strayByte = at + firstInvalidByte(this.source.array.subarray(at));
  }

  lineEnd(from: number): number {
    return Math.min(LINE_END.find(this.source, from, this.source.length), this.length);
  }

  /** Where the line after the one at `from` starts. */
  afterLine(from: number): number {
    const { array } = this.source;
    const end = this.lineEnd(from);
    return Math.min(array[end] === RETURN && array[end + 1] === LINE_FEED ? end + 2 : end + 1, this.length);
  }

  text(start: number, end: number): string {
    return this.source.array.toString("utf8", start, end);
  }

  /** What stands here up to the next space, as a message may show it. */
  get word(): string {
    return excerpt(this.text(this.at, Math.min(this.length, this.at + 200)).replace(/[ \t\r\n].*/s, ""));
  }

  /** The refusal of whatever stands here. */
  expected(what: string): Refusal {
    const { word } = this;
    const feature = RDF_12.find(([start]) => start.test(word))?.[1];
    if (feature) return rdf12(feature);
    const cause = `expected ${what}, found ${this.at < this.length ? `"${word}"` : "the end of the file"}`;
    const hint = "; graphs need the format trig, and Notation3 is read only as far as it is Turtle";
    return new Refusal(NOTATION_3.test(word) ? cause + hint : cause);
  }
}
