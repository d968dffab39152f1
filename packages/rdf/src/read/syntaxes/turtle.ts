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
/** n3 names a term by a property that only its own terms have, and quotes a bad token up to the first space. */
const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/ on line \d+\.$/, ""],
  [/\beof$/, "the end of the file"],
  [/^Expected punctuation to follow.*/s, "a '.', ';' or ',' is missing after the last object before this point"],
  [
    /^Unexpected "(<\w[\w+.-]*:.*)"$/s,
    "the IRI $1 has no closing '>', or holds a space or another character that IRIs cannot",
  ],
  [/^Unexpected "(["'].*)"$/s, "the string $1 is not closed on its line, or has an escape that is not valid"],
];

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
    const reworded = REWORDINGS.reduce((text, [pattern, wording]) => text.replace(pattern, wording), message);
    const cause = excerpt(reworded, 160);
    if (this.syntax !== "turtle" || !NOTATION_3.test(message)) return new Refusal(cause);
    return new Refusal(`${cause}; graphs need the format trig, and Notation3 is read only as far as it is Turtle`);
  }
}
