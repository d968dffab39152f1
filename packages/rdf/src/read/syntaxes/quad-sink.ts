import type * as RdfJs from "@rdfjs/types";
import { type BlankNode, DataFactory } from "rdf-data-factory";
import { Output } from "../../bytes.ts";
import { hasScheme } from "../../iri.ts";
import { iri, languageLiteral, literal } from "../../term.ts";
import { termText } from "../../term-text.ts";
import { pastLimit } from "../limits.ts";
import { excerpt, noBase, Refusal, rdf12 } from "../refusal.ts";

const LANGUAGE_TAG = /^[a-z]+(-[a-z0-9]+)*$/i;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** Keeps the labels in a file apart from those made up for it, and makes both valid in N-Quads. */
class LabellingFactory extends DataFactory {
  private readonly prefix: string;
  private unlabelled = 0;

  constructor(prefix: string) {
    super();
    this.prefix = prefix;
  }

  override blankNode(label?: string): BlankNode {
    if (label === undefined) return super.blankNode(`${this.prefix}g${this.unlabelled++}`);
    return super.blankNode(`${this.prefix}n${label.replace(/\W/g, (unit) => `-${unit.charCodeAt(0).toString(16)}-`)}`);
  }
}

/** Takes the quads of a parser library, refuses what is not RDF 1.1, and gathers the rest as N-Quads. */
export class QuadSink {
  /** That of the current document. */
  factory: RdfJs.DataFactory = new LabellingFactory("");
  readonly output = new Output();
  count = 0;
  private readonly maxSize: number;
  private documents = 0;

  constructor(maxSize: number) {
    this.maxSize = maxSize;
  }

  /** A further document in the same file shares no blank node with those before it. */
  beginDocument(): void {
    this.factory = new LabellingFactory(`d${++this.documents}`);
  }

  add({ subject, predicate, object, graph }: RdfJs.Quad): void {
    const last = graph.termType === "DefaultGraph" ? "" : `${this.node(graph)} `;
    const objectText = object.termType === "Literal" ? this.literal(object) : this.node(object);
    const line = `${this.node(subject)} ${this.iri(predicate)} ${objectText} ${last}.\n`;
    if (LONE_SURROGATE.test(line)) throw new Refusal("an escape stands for half of a surrogate pair");
    this.output.text(line);
    this.count++;
  }

  private node(term: RdfJs.Term): string {
    return term.termType === "BlankNode" ? `_:${term.value}` : this.iri(term);
  }

  private iri(term: RdfJs.Term): string {
    if (term.termType === "Quad") throw rdf12("a triple term");
    if (term.termType !== "NamedNode") throw new Refusal(`expected an IRI, found ${excerpt(term.value)}`);
    if (!hasScheme(term.value)) throw noBase(term.value);
    return termText(iri(this.withinLimit("an IRI", term.value)));
  }

  private literal({ value, language, datatype, direction }: RdfJs.Literal): string {
    this.withinLimit("a literal", value);
    if (direction) throw rdf12("a base direction");
    if (language === "") {
      if (!hasScheme(datatype.value)) throw noBase(datatype.value);
      return termText(literal(value, datatype.value));
    }
    if (!LANGUAGE_TAG.test(language)) throw new Refusal(`${excerpt(language)} is not a language tag`);
    return termText(languageLiteral(value, language));
  }

  private withinLimit(subject: string, value: string): string {
    if (3 * value.length <= this.maxSize || Buffer.byteLength(value) <= this.maxSize) return value;
    throw new Refusal(pastLimit(subject, "maxLiteralSize", this.maxSize), "limit-exceeded");
  }
}
