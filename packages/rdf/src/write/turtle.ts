import { Bytes, GREATER_THAN, type Output, QUOTE, SPACE } from "../bytes.ts";
import { NOT_IN_TURTLE_IRI } from "../iri.ts";
import { RDF } from "../term.ts";
import { type Change, GRAPH, type GraphSyntax, OBJECT, PREDICATE, type Statement, SUBJECT } from "./statement.ts";

const RDF_TYPE = new Bytes(`<${RDF}type>`);
const TEXT = {
  datatype: new Bytes('"^^<'),
  endStatement: new Bytes(" .\n"),
  nextPredicate: new Bytes(" ;\n  "),
  nextObject: new Bytes(" ,\n    "),
  type: new Bytes("a"),
  graph: new Bytes(" {\n"),
  endGraph: new Bytes("}\n"),
};

/** N-Quads, and N-Triples where no statement names a graph. */
export class NQuadsSyntax implements GraphSyntax {
  readonly header = "";

  write(output: Output, statement: Statement): void {
    statement.copyTo(output, SUBJECT);
    output.byte(SPACE);
    statement.copyTo(output, PREDICATE);
    output.byte(SPACE);
    const object = statement.cell(OBJECT);
    if (object.kind === "shorthand") {
      output.byte(QUOTE);
      statement.copyTo(output, OBJECT);
      output.copy(TEXT.datatype);
      output.copy(object.suffixSource);
      output.byte(GREATER_THAN);
    } else {
      statement.copyTo(output, OBJECT);
    }
    if (statement.named) {
      output.byte(SPACE);
      statement.copyTo(output, GRAPH);
    }
    output.copy(TEXT.endStatement);
  }

  footer(): string {
    return "";
  }
}

/** TriG, and Turtle where no statement names a graph. Neighbours share their subject and predicate. */
export class TrigSyntax implements GraphSyntax {
  readonly header = "";
  private started = false;
  private inGraph = false;

  write(output: Output, statement: Statement, change: Change): void {
    if (change === "object") {
      output.copy(TEXT.nextObject);
    } else {
      if (change === "predicate") output.copy(TEXT.nextPredicate);
      else this.beginSubject(output, statement, change);
      if (statement.has(PREDICATE, RDF_TYPE)) output.copy(TEXT.type);
      else statement.copyTo(output, PREDICATE);
      output.byte(SPACE);
    }
    statement.copyTo(output, OBJECT);
  }

  refusesIri(iri: string): boolean {
    return NOT_IN_TURTLE_IRI.test(iri);
  }

  footer(): string {
    return (this.started ? " .\n" : "") + (this.inGraph ? "}\n" : "");
  }

  private beginSubject(output: Output, statement: Statement, change: Change): void {
    if (this.started) output.copy(TEXT.endStatement);
    this.started = true;
    if (change !== "subject") {
      if (this.inGraph) output.copy(TEXT.endGraph);
      this.inGraph = statement.named;
      statement.copyTo(output, GRAPH);
      if (this.inGraph) output.copy(TEXT.graph);
    }
    statement.copyTo(output, SUBJECT);
    output.byte(SPACE);
  }
}
