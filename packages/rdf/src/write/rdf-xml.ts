import { TartanError } from "@tartan/runtime/errors";
import { Bytes, GREATER_THAN, Output } from "../bytes.ts";
import { NAME_PART, NAME_START } from "../names.ts";
import { RDF } from "../term.ts";
import { parseTermText } from "../term-text.ts";
import type { Cell } from "./cell.ts";
import { type Change, type GraphSyntax, OBJECT, PREDICATE, type Statement, SUBJECT } from "./statement.ts";
import { writeXmlSuffix, writeXmlText, XML_DECLARATION } from "./xml-text.ts";

const TEXT = {
  description: new Bytes("<rdf:Description"),
  endDescription: new Bytes("</rdf:Description>\n"),
  about: new Bytes(' rdf:about="'),
  resource: new Bytes(' rdf:resource="'),
  // An XML name cannot start with a digit, and a label can.
  nodeId: new Bytes(' rdf:nodeID="b'),
  endSubject: new Bytes('">\n'),
  endResource: new Bytes('"/>\n'),
  language: new Bytes(' xml:lang="'),
  datatype: new Bytes(' rdf:datatype="'),
};
const NOT_NAME_PART = new RegExp(`[^${NAME_PART}]`, "u");
const IS_NAME_START = new RegExp(`[${NAME_START}]`, "u");
const SYNTAX_NAMES = new Set(
  "RDF Description ID about parseType resource nodeID datatype li aboutEach aboutEachPrefix bagID"
    .split(" ")
    .map((name) => RDF + name),
);
/** XML parsers trim a namespace, and keep that of `xmlns` for themselves. */
const UNFIT_NAMESPACE = /\s$|^http:\/\/www\.w3\.org\/2000\/xmlns\/$/;
const MAX_REMEMBERED = 10_000;

interface Tags {
  readonly opening: Bytes;
  readonly closing: Bytes;
}

/** https://www.w3.org/TR/rdf-syntax-grammar/. Each property element declares its own namespace, so that it streams. */
export class RdfXmlSyntax implements GraphSyntax {
  readonly header = `${XML_DECLARATION}<rdf:RDF xmlns:rdf="${RDF}">\n`;
  private readonly tags = new Map<string, Tags>();
  private started = false;

  write(output: Output, statement: Statement, change: Change): void {
    if (change !== "predicate" && change !== "object") {
      if (this.started) output.copy(TEXT.endDescription);
      this.started = true;
      output.copy(TEXT.description);
      writeNode(output, TEXT.about, statement.cell(SUBJECT));
      output.copy(TEXT.endSubject);
    }
    const { opening, closing } = this.tagsOf(statement.text(PREDICATE));
    const object = statement.cell(OBJECT);
    output.copy(opening);
    if (object.kind === "iri" || object.kind === "blank") {
      writeNode(output, TEXT.resource, object);
      output.copy(TEXT.endResource);
      return;
    }
    if (object.kind !== "string")
      writeXmlSuffix(output, object.kind === "language" ? TEXT.language : TEXT.datatype, object);
    output.byte(GREATER_THAN);
    writeXmlText(output, object.source, object.valueStart, object.valueEnd);
    output.copy(closing);
  }

  footer(): string {
    return `${this.started ? "</rdf:Description>\n" : ""}</rdf:RDF>\n`;
  }

  private tagsOf(predicate: string): Tags {
    if (this.tags.size > MAX_REMEMBERED) this.tags.clear();
    const tags = this.tags.get(predicate) ?? propertyTags(predicate);
    this.tags.set(predicate, tags);
    return tags;
  }
}

function writeNode(output: Output, iriAttribute: Bytes, cell: Cell): void {
  output.copy(cell.kind === "blank" ? TEXT.nodeId : iriAttribute);
  writeXmlText(output, cell.source, cell.valueStart, cell.valueEnd);
}

/** Splits the predicate's term text before the longest XML name that ends it. */
function propertyTags(predicate: string): Tags {
  const body = predicate.slice(1, -1);
  const tail =
    body
      .split(/\\u..../)
      .at(-1)
      ?.split(NOT_NAME_PART)
      .at(-1) ?? "";
  const start = tail.search(IS_NAME_START);
  const name = tail.slice(start);
  const namespaceText = body.slice(0, -name.length);
  if (start < 0 || SYNTAX_NAMES.has(body) || UNFIT_NAMESPACE.test(parseTermText(`<${namespaceText}>`).value)) {
    const message = `RDF/XML has no element name for the predicate ${predicate}; ask for another format`;
    throw new TartanError("invalid-argument", message);
  }
  const namespace = new Bytes(namespaceText);
  const opening = new Output();
  opening.text(`  <${name} xmlns="`);
  writeXmlText(opening, namespace, 0, namespace.length);
  opening.text('"');
  return { opening: new Bytes(opening.take()), closing: new Bytes(`</${name}>\n`) };
}
