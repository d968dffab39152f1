import type { LineFault } from "./limits.ts";

/** A start and an end for each of subject, predicate, object and graph. */
export const SPANS_PER_STATEMENT = 8;

/** What a chunk holds, or a portion of it. The arrays are valid until the next, and lines count from 1 within the chunk. */
export interface Scanned {
  readonly bytes: Uint8Array;
  /** Ranges of `bytes` that hold term text. The range of the default graph is empty. */
  readonly spans: Int32Array;
  /** Statements. */
  readonly count: number;
  /** The line of each statement. */
  readonly lineNumbers: Int32Array;
  /** Line ends passed in the chunk so far, which at its end is what the next chunk's lines are offset by. */
  readonly lines: number;
  /** Lines that were left out. */
  readonly skipped: LineFault[];
  /** What ended the scan early. */
  readonly fault?: LineFault;
}

/** Gathers the ranges of statements. */
export class Statements {
  count = 0;
  spans = new Int32Array(64 * SPANS_PER_STATEMENT);
  lineNumbers = new Int32Array(64);

  /** Gives the next statement its subject, predicate, object or graph. */
  set(position: number, start: number, end: number): void {
    const at = this.count * SPANS_PER_STATEMENT + 2 * position;
    this.spans[at] = start;
    this.spans[at + 1] = end;
  }

  /** Takes the statement whose four positions have been set. */
  add(line: number): void {
    this.lineNumbers[this.count++] = line;
    if (this.count < this.lineNumbers.length) return;
    const { spans, lineNumbers } = this;
    this.spans = new Int32Array(2 * spans.length);
    this.spans.set(spans);
    this.lineNumbers = new Int32Array(2 * lineNumbers.length);
    this.lineNumbers.set(lineNumbers);
  }
}
