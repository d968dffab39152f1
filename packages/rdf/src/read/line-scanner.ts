import { isUtf8 } from "node:buffer";
import { Bytes, COLON, DOT, HASH, LESS_THAN, LINE_FEED, QUOTE, RETURN, UNDERSCORE } from "../bytes.ts";
import { firstInvalidByte, notUtf8 } from "./encoding.ts";
import { leftoverLength } from "./leftovers.ts";
import type { LineFault } from "./limits.ts";
import { Refusal } from "./refusal.ts";
import { type Scanned, Statements } from "./statements.ts";
import { LINE_END, TermScanner } from "./term-scanner.ts";

export interface ScanOptions {
  /** N-Quads or TriG, rather than N-Triples or Turtle. */
  readonly quads: boolean;
  /** Goes on after a faulty line. */
  readonly skipInvalid: boolean;
  readonly maxLiteralSize: number;
}

/** Validates N-Triples or N-Quads and finds their terms, with no allocation per statement. */
export class LineScanner {
  private readonly quads: boolean;
  private readonly skipInvalid: boolean;
  private readonly terms: TermScanner;
  private readonly statements = new Statements();

  constructor(options: ScanOptions) {
    this.quads = options.quads;
    this.skipInvalid = options.skipInvalid;
    this.terms = new TermScanner(options.maxLiteralSize);
  }

  /** Takes any run of whole lines, so that threads can share a file. The last line need not be ended. */
  scan(chunk: Uint8Array): Scanned {
    const ended = chunk.at(-1) === LINE_FEED || chunk.at(-1) === RETURN;
    const source = new Bytes(ended ? chunk : Buffer.concat([chunk, Uint8Array.of(LINE_FEED)]));
    const { array } = source;
    const wellEncoded = isUtf8(array);
    const faults: LineFault[] = [];
    this.terms.reset(source);
    const { statements } = this;
    statements.count = 0;
    let line = 0;
    for (let at = 0; at < source.length; at++) {
      line++;
      const countBefore = statements.count;
      try {
        if (!wellEncoded) requireUtf8Line(source, at);
        at = this.scanLine(source, at, line);
      } catch (caught) {
        if (!(caught instanceof Refusal)) throw caught;
        statements.count = countBefore;
        faults.push({ code: caught.code, line, cause: caught.message });
        if (!this.skipInvalid) break;
        at = LINE_END.find(source, at, source.length);
      }
      if (array[at] === RETURN && at + 1 < source.length && array[at + 1] === LINE_FEED) at++;
    }
    const { spans, count, lineNumbers } = statements;
    const [skipped, fault] = this.skipInvalid ? [faults] : [[], faults[0]];
    return { bytes: this.terms.bytes, spans, count, lineNumbers, lines: ended ? line : line - 1, skipped, fault };
  }

  /** Returns the offset of the line's end. */
  private scanLine(source: Bytes, lineStart: number, line: number): number {
    const { terms } = this;
    const { array } = source;
    let at = terms.skipSpace(lineStart);
    if (array[at] !== LESS_THAN) at = this.skipLeftovers(source, at);
    while (!endsLine(array[at])) {
      const end = this.scanStatement(source, at, line);
      at = terms.skipSpace(end);
      if (array[at] === LINE_FEED) return at;
      // Where a file had no final newline, `cat` puts the next one's first statement right after its last.
      const next = this.skipLeftovers(source, at);
      const isJoined = next > at || (at === end && (array[at] === LESS_THAN || array[at] === UNDERSCORE));
      if (!isJoined && !endsLine(array[at])) throw terms.expected("the end of the line", at);
      at = next;
    }
    return LINE_END.find(source, at, source.length);
  }

  private skipLeftovers(source: Bytes, start: number): number {
    for (let at = start; ; ) {
      const length = leftoverLength(source.array, at);
      if (length === 0) return at;
      at = this.terms.skipSpace(at + length);
    }
  }

  /** Returns the offset after the statement's dot. */
  private scanStatement(source: Bytes, start: number, line: number): number {
    const { terms, statements } = this;
    const { array } = source;
    let at = start;
    const positions = this.quads ? 4 : 3;
    statements.set(3, 0, 0);
    for (let position = 0; position < positions; position++) {
      const byte = array[at];
      if (byte === LESS_THAN) at = terms.iri(at);
      else if (byte === QUOTE && position === 2) at = terms.literal(at);
      else if (byte === UNDERSCORE && position !== 1) at = terms.blankNode(at);
      else if (position === 3) break;
      else throw terms.expected(EXPECTED[position], at);
      statements.set(position, terms.start, terms.end);
      at = terms.skipSpace(at);
    }
    if (array[at] !== DOT) {
      const graph = !this.quads && (array[at] === LESS_THAN || (array[at] === UNDERSCORE && array[at + 1] === COLON));
      throw terms.expected(graph ? "a dot (a fourth term needs the format nquads)" : "a dot", at);
    }
    statements.add(line);
    return at + 1;
  }
}

const EXPECTED = [
  "an IRI or a blank node as the subject",
  "an IRI as the predicate",
  "an IRI, a blank node or a literal as the object",
];

function endsLine(byte: number): boolean {
  return byte === LINE_FEED || byte === RETURN || byte === HASH;
}

function requireUtf8Line(source: Bytes, start: number): void {
  const line = source.array.subarray(start, LINE_END.find(source, start, source.length));
  if (!isUtf8(line)) throw new Refusal(notUtf8(line[firstInvalidByte(line)]));
}
