import type { DataFactory, Quad } from "@rdfjs/types";
import { excerpt, Refusal, rdf12 } from "../../refusal.ts";
import type { SyntaxReader } from "../reader.ts";
import { type Declarations, N3Parser, type ParseError, type Token } from "./n3.ts";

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

export interface QuadTarget {
  readonly factory: DataFactory;
  add(quad: Quad): void;
}

/** Turtle and TriG, through n3. It may start in the middle of a file, between two statements. */
export class TurtleReader implements SyntaxReader {
  line: number;
  readonly prompt = true;
  readonly parser: N3Parser;
  private readonly syntax: string;

  constructor(syntax: "turtle" | "trig", target: QuadTarget, declared: Declarations, line = 1) {
    this.syntax = syntax;
    this.line = line;
    this.parser = new N3Parser(syntax, target.factory, declared, line, {
      onQuad: (error: ParseError | null, quad: Quad | null): void => {
        if (error !== null) throw this.refusal(error);
        if (quad !== null) target.add(quad);
      },
      onToken: (token: Token): void => {
        this.line = token.line;
        const feature = RDF_12_TOKENS.get(token.type);
        if (feature !== undefined) throw rdf12(feature);
      },
    });
  }

  write(text: string): void {
    this.parser.write(text);
  }

  end(): void {
    this.parser.end();
  }

  private refusal({ message, context }: ParseError): Refusal {
    this.line = context.line;
    const reworded = REWORDINGS.reduce((text, [pattern, wording]) => text.replace(pattern, wording), message);
    const cause = excerpt(reworded, 160);
    if (this.syntax !== "turtle" || !NOTATION_3.test(message)) return new Refusal(cause);
    return new Refusal(`${cause}; graphs need the format trig, and Notation3 is read only as far as it is Turtle`);
  }
}
