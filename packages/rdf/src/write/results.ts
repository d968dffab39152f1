import { Bytes, LINE_FEED, Output } from "../bytes.ts";
import type { ResultFormatName } from "../formats.ts";
import { CELL_END, Cell } from "./cell.ts";
import { CsvResults, JsonResults, type ResultSyntax, XML_RESULTS_ROOT, XmlResults } from "./result-syntaxes.ts";
import type { Writer } from "./writer.ts";

const SYNTAXES = { json: JsonResults, xml: XmlResults, csv: CsvResults };

/** Writes the answer to a SELECT from solution lines that have one cell for each variable. */
export function createResultWriter(format: ResultFormatName, variables: readonly string[]): Writer {
  if (format !== "tsv") return new ResultWriter(new SYNTAXES[format](variables));
  return {
    begin: (): Uint8Array => Buffer.from(`${variables.map((name) => `?${name}`).join("\t")}\n`),
    write: (lines: Uint8Array): Uint8Array => lines,
    end: (): Uint8Array => new Uint8Array(0),
  };
}

/** The whole answer to an ASK. CSV and TSV have no standard form for it, and get the bare word. */
export function writeBoolean(format: ResultFormatName, truth: boolean): Uint8Array {
  if (format === "json") return Buffer.from(`{"head":{},"boolean":${truth}}\n`);
  if (format === "xml") return Buffer.from(`${XML_RESULTS_ROOT}<head/>\n<boolean>${truth}</boolean>\n</sparql>\n`);
  return Buffer.from(format === "csv" ? `${truth}\r\n` : `${truth}\n`);
}

class ResultWriter implements Writer {
  private readonly syntax: ResultSyntax;
  private readonly output = new Output();
  private readonly cell = new Cell();
  /** Bytes out per byte in, as last seen: it sizes the next piece so that it need not grow. */
  private growth = 2;

  constructor(syntax: ResultSyntax) {
    this.syntax = syntax;
  }

  begin(): Uint8Array {
    return Buffer.from(this.syntax.header);
  }

  write(lines: Uint8Array): Uint8Array {
    const source = new Bytes(lines);
    this.output.reserve(Math.ceil(source.length * this.growth));
    for (let at = 0; at < source.length; ) at = this.writeSolution(source, at);
    this.growth = Math.min(8, (1.1 * this.output.length) / (source.length + 1));
    return this.output.take();
  }

  end(): Uint8Array {
    return Buffer.from(this.syntax.footer);
  }

  private writeSolution(source: Bytes, lineStart: number): number {
    const { syntax, output, cell } = this;
    let previous = -1;
    syntax.beginSolution(output);
    for (let start = lineStart, variable = 0; ; variable++) {
      const end = CELL_END.find(source, start, source.length);
      if (end > start) {
        cell.read(source, start, end);
        syntax.binding(output, variable, previous, cell);
        previous = variable;
      }
      start = end + 1;
      if (end === source.length || source.array[end] === LINE_FEED) {
        syntax.endSolution(output, previous);
        return start;
      }
    }
  }
}
