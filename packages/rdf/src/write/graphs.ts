import { TartanError } from "@tartan/runtime/errors";
import { Bytes, Output } from "../bytes.ts";
import { findFormat, GRAPH_FORMATS, type GraphFormat, type GraphFormatName } from "../formats.ts";
import { iri } from "../term.ts";
import { termText } from "../term-text.ts";
import { JsonLdSyntax } from "./json-ld.ts";
import { RdfXmlSyntax } from "./rdf-xml.ts";
import { GRAPH, type GraphSyntax, Statement } from "./statement.ts";
import { NQuadsSyntax, TrigSyntax } from "./turtle.ts";
import type { Writer } from "./writer.ts";

/**
 * `cells` are solution lines of subject, predicate, object and perhaps a graph, which is empty for the default one.
 * `nquads` are lines of term text with single spaces, as an export has them.
 */
export type LineKind = "cells" | "nquads";

const ESCAPE = Buffer.from("\\u00");

const SYNTAXES = {
  ntriples: NQuadsSyntax,
  nquads: NQuadsSyntax,
  turtle: TrigSyntax,
  trig: TrigSyntax,
  rdfxml: RdfXmlSyntax,
  jsonld: JsonLdSyntax,
};

/** Writes a graph or a dataset. A named graph in a format that has none is an error. */
export function createGraphWriter(format: GraphFormatName, lineKind: LineKind): Writer {
  return new GraphWriter(format, lineKind);
}

class GraphWriter implements Writer {
  private readonly syntax: GraphSyntax;
  private readonly lineKind: LineKind;
  private readonly format: GraphFormat;
  private readonly unchanged: boolean;
  private readonly output = new Output();
  private current = new Statement();
  private previous = new Statement();
  private started = false;

  constructor(format: GraphFormatName, lineKind: LineKind) {
    this.syntax = new SYNTAXES[format]();
    this.lineKind = lineKind;
    this.format = findFormat(GRAPH_FORMATS, format) as GraphFormat;
    this.unchanged = format === "nquads" && lineKind === "nquads";
  }

  begin(): Uint8Array {
    return Buffer.from(this.syntax.header);
  }

  write(lines: Uint8Array): Uint8Array {
    if (this.unchanged) return lines;
    const source = new Bytes(lines);
    this.output.reserve(source.length + (source.length >> 2));
    let nextEscape = this.syntax.refusesIri ? source.array.indexOf(ESCAPE) : -1;
    for (let at = 0; at < source.length; ) {
      const { current, previous } = this;
      at = this.lineKind === "cells" ? current.readCells(source, at) : current.readNQuads(source, at);
      if (current.named && !this.format.quads) throw cannotName(current.text(GRAPH));
      if (nextEscape >= 0 && nextEscape < at) {
        this.checkIris(current);
        nextEscape = source.array.indexOf(ESCAPE, at);
      }
      this.syntax.write(this.output, current, this.started ? current.changeFrom(previous) : "first");
      this.started = true;
      this.current = previous;
      this.previous = current;
    }
    this.previous.detach();
    return this.output.take();
  }

  end(): Uint8Array {
    return Buffer.from(this.syntax.footer());
  }

  private checkIris(statement: Statement): void {
    for (const [value, role] of statement.iris()) {
      if (!this.syntax.refusesIri?.(value, role)) continue;
      const message = `${this.format.title} has no way to write the IRI ${termText(iri(value))}`;
      throw new TartanError("invalid-argument", `${message}; ask for N-Triples or N-Quads`);
    }
  }
}

function cannotName(graph: string): TartanError {
  return new TartanError(
    "invalid-argument",
    `this format cannot name the graph ${graph}; use N-Quads, TriG or JSON-LD`,
  );
}
