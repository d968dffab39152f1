import { Bytes, type Output } from "../bytes.ts";
import { isJsonLdIri } from "../iri.ts";
import type { Cell } from "./cell.ts";
import {
  type Change,
  GRAPH,
  type GraphSyntax,
  type IriRole,
  OBJECT,
  PREDICATE,
  type Statement,
  SUBJECT,
} from "./statement.ts";

const TEXT = {
  node: new Bytes('\n{"@id":"'),
  nextNode: new Bytes("]},"),
  graph: new Bytes('","@graph":['),
  endGraph: new Bytes("]}"),
  firstPredicate: new Bytes('","'),
  nextPredicate: new Bytes('],"'),
  objects: new Bytes('":['),
  nextObject: new Bytes(","),
  id: new Bytes('{"@id":"'),
  value: new Bytes('{"@value":"'),
  language: new Bytes('","@language":"'),
  datatype: new Bytes('","@type":"'),
  endObject: new Bytes('"}'),
};
/** A subject with more is spread over several node objects, so that memory stays bounded. */
const MAX_KEYS = 1000;

/** Expanded JSON-LD, which needs no context. A subject or a graph that comes back gets another node object. */
export class JsonLdSyntax implements GraphSyntax {
  readonly header = "[";
  /** Those of the open node object: JSON does not allow one twice. */
  private readonly keys = new Set<string>();
  private inGraph = false;

  write(output: Output, statement: Statement, change: Change): void {
    if (change === "object") {
      output.copy(TEXT.nextObject);
    } else {
      const key = statement.text(PREDICATE);
      if (change === "predicate" && !this.keys.has(key) && this.keys.size < MAX_KEYS) output.copy(TEXT.nextPredicate);
      else this.beginNode(output, statement, change);
      this.keys.add(key);
      writeId(output, statement.cell(PREDICATE));
      output.copy(TEXT.objects);
    }
    writeObject(output, statement.cell(OBJECT));
  }

  refusesIri(iri: string, role: IriRole): boolean {
    return role !== "node" && !isJsonLdIri(iri);
  }

  footer(): string {
    return `${this.keys.size > 0 ? "]}" : ""}${this.inGraph ? "]}" : ""}\n]\n`;
  }

  private beginNode(output: Output, statement: Statement, change: Change): void {
    if (change === "graph" && this.inGraph) output.copy(TEXT.endGraph);
    if (change !== "first") output.copy(TEXT.nextNode);
    this.inGraph = statement.named;
    if (this.inGraph && (change === "first" || change === "graph")) {
      output.copy(TEXT.node);
      writeId(output, statement.cell(GRAPH));
      output.copy(TEXT.graph);
    }
    output.copy(TEXT.node);
    writeId(output, statement.cell(SUBJECT));
    output.copy(TEXT.firstPredicate);
    this.keys.clear();
  }
}

function writeId(output: Output, cell: Cell): void {
  output.copy(cell.source, cell.kind === "blank" ? cell.valueStart - 2 : cell.valueStart, cell.valueEnd);
}

function writeObject(output: Output, cell: Cell): void {
  if (cell.kind === "iri" || cell.kind === "blank") {
    output.copy(TEXT.id);
    writeId(output, cell);
  } else {
    output.copy(TEXT.value);
    output.copy(cell.source, cell.valueStart, cell.valueEnd);
    if (cell.kind !== "string") {
      output.copy(cell.kind === "language" ? TEXT.language : TEXT.datatype);
      output.copy(cell.suffixSource, cell.suffixStart, cell.suffixEnd);
    }
  }
  output.copy(TEXT.endObject);
}
