import { EventEmitter } from "node:events";
import type { Quad } from "@rdfjs/types";
import { Parser } from "n3";
import { resolveIri } from "../../iri.ts";
import { excerpt, Refusal, rdf12 } from "../refusal.ts";
import { noBase, type QuadSink } from "./quad-sink.ts";
import type { ReaderSettings, SyntaxReader } from "./reader.ts";

interface Token {
  readonly type: string;
  readonly line: number;
}

type ParseError = Error & { readonly context: { readonly line: number } };

/** What n3 has beyond its published types. */
interface N3Parser {
  readonly _base: string;
  _resolveRelativeIRI(reference: string): string;
  parse(
    input: EventEmitter,
    callbacks: { onQuad(error: ParseError | null, quad: Quad | null): void; onToken(token: Token): void },
  ): void;
}

/** n3 reads RDF 1.2 with no way to turn that off. */
const RDF_12_TOKENS = new Map([
  ["<<", "a reified triple"],
  ["<<(", "a triple term"],
  ["{|", "an annotation"],
  ["~", "a reifier"],
  ["dircode", "a base direction"],
  ["VERSION", "a version directive"],
  ["@version", "a version directive"],
]);
const NOTATION_3 = /^Unexpected "(=|<=|\?\w|!)|@for(All|Some)|@keywords|Unexpected graph|but got \{/;

/** Turtle and TriG, through n3. */
export class TurtleReader implements SyntaxReader {
  line = 1;
  readonly prompt = true;
  /** n3 parses within `emit`, so whatever a callback throws comes out of `write` or `end`. */
  private readonly input = new EventEmitter();
  private readonly syntax: string;

  constructor(syntax: "turtle" | "trig", sink: QuadSink, { baseIri }: ReaderSettings) {
    this.syntax = syntax;
    const options = { format: syntax, baseIRI: baseIri, factory: sink.factory, blankNodePrefix: "" };
    const parser = new Parser(options) as unknown as N3Parser;
    // n3 lets a relative IRI through when there is no base, and resolves against `http://host` wrongly.
    parser._resolveRelativeIRI = (reference: string): string => {
      const resolved = resolveIri(reference, parser._base);
      if (resolved === undefined) throw noBase(reference);
      return resolved;
    };
    parser.parse(this.input, {
      onQuad: (error: ParseError | null, quad: Quad | null): void => {
        if (error !== null) throw this.refusal(error);
        if (quad !== null) sink.add(quad);
      },
      onToken: ({ type, line }: Token): void => {
        this.line = line;
        const feature = RDF_12_TOKENS.get(type);
        if (feature !== undefined) throw rdf12(feature);
      },
    });
  }

  write(text: string): void {
    this.input.emit("data", text);
  }

  end(): void {
    this.input.emit("end");
  }

  private refusal({ message, context }: ParseError): Refusal {
    this.line = context.line;
    const cause = excerpt(message.replace(/ on line \d+\.$/, "").replace(/\beof$/, "the end of the file"), 160);
    if (this.syntax !== "turtle" || !NOTATION_3.test(message)) return new Refusal(cause);
    return new Refusal(`${cause}; graphs need the format trig, and Notation3 is read only as far as it is Turtle`);
  }
}
