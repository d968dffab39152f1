import { Bytes, type Output, QUOTE, StopBytes, TAB } from "../bytes.ts";
import { parseTermText } from "../term-text.ts";
import { CELL_END, Cell } from "./cell.ts";

export const SUBJECT = 0;
export const PREDICATE = 1;
export const OBJECT = 2;
export const GRAPH = 3;

const TERM_END = new StopBytes(/[ \n]/);

/** The outermost part in which a statement differs from the one before it. */
export type Change = "first" | "graph" | "subject" | "predicate" | "object";

export type IriRole = "node" | "predicate" | "datatype";

/** How one format spells statements. */
export interface GraphSyntax {
  readonly header: string;
  write(output: Output, statement: Statement, change: Change): void;
  footer(): string;
  /** Whether it cannot spell this IRI so that it is read back. Asked only of those that term text has to escape. */
  refusesIri?(iri: string, role: IriRole): boolean;
}

/** Where the terms of one line are. It is read again for each line. */
export class Statement {
  private source = new Bytes("");
  private readonly starts = new Int32Array(4);
  private readonly ends = new Int32Array(4);
  private readonly parts = new Cell();

  get named(): boolean {
    return this.ends[GRAPH] > this.starts[GRAPH];
  }

  /** Reads a line of three or four cells, and returns where the next line starts. */
  readCells(source: Bytes, lineStart: number): number {
    this.source = source;
    let end = lineStart - 1;
    for (let position = SUBJECT; position <= GRAPH; position++) {
      const start = position < GRAPH || source.array[end] === TAB ? end + 1 : end;
      end = CELL_END.find(source, start, source.length);
      this.starts[position] = start;
      this.ends[position] = end;
    }
    return end + 1;
  }

  /** Reads a line of canonical N-Quads, and returns where the next line starts. */
  readNQuads(source: Bytes, lineStart: number): number {
    this.source = source;
    const lineEnd = CELL_END.find(source, lineStart, source.length);
    const termsEnd = lineEnd - " .".length;
    let end = lineStart - 1;
    for (let position = SUBJECT; position <= GRAPH; position++) {
      const start = Math.min(end + 1, termsEnd);
      // Only a literal holds spaces, and the last quote of the line closes it.
      const from = source.array[start] === QUOTE ? source.array.lastIndexOf(QUOTE, termsEnd) : start;
      end = TERM_END.find(source, from, termsEnd);
      this.starts[position] = start;
      this.ends[position] = end;
    }
    return lineEnd + 1;
  }

  /** Stops depending on the caller's bytes. */
  detach(): void {
    const offset = this.starts[SUBJECT];
    this.source = new Bytes(Buffer.from(this.source.array.subarray(offset, this.ends[GRAPH])));
    for (let position = SUBJECT; position <= GRAPH; position++) {
      this.starts[position] -= offset;
      this.ends[position] -= offset;
    }
  }

  changeFrom(previous: Statement): Change {
    if (!this.shares(GRAPH, previous)) return "graph";
    if (!this.shares(SUBJECT, previous)) return "subject";
    return this.shares(PREDICATE, previous) ? "object" : "predicate";
  }

  has(position: number, termText: Bytes): boolean {
    return this.source.matches(this.starts[position], this.ends[position], termText);
  }

  text(position: number): string {
    return this.source.array.toString("utf8", this.starts[position], this.ends[position]);
  }

  *iris(): Iterable<[iri: string, role: IriRole]> {
    for (let position = SUBJECT; position <= (this.named ? GRAPH : OBJECT); position++) {
      const term = parseTermText(this.text(position));
      if (term.kind === "iri") yield [term.value, position === PREDICATE ? "predicate" : "node"];
      else if (term.kind === "literal") yield [term.datatype, "datatype"];
    }
  }

  copyTo(output: Output, position: number): void {
    output.copy(this.source, this.starts[position], this.ends[position]);
  }

  /** Valid until the next call. */
  cell(position: number): Cell {
    this.parts.read(this.source, this.starts[position], this.ends[position]);
    return this.parts;
  }

  private shares(position: number, other: Statement): boolean {
    const { source, starts, ends } = other;
    return this.source.matches(this.starts[position], this.ends[position], source, starts[position], ends[position]);
  }
}
