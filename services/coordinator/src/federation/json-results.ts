import { Tokenizer, TokenParser } from "@streamparser/json";
import type { RemoteSolution, RemoteTerm, ResultReader } from "./result-reader.ts";

/** https://www.w3.org/TR/sparql11-results-json/ */
export function createJsonReader(onSolution: (solution: RemoteSolution) => void): ResultReader {
  let sawTable = false;
  const tokenizer = new Tokenizer();
  const parser = new TokenParser({ paths: ["$.results.bindings.*", "$.results.bindings"] });
  tokenizer.onToken = (token): void => parser.write(token);
  parser.onValue = ({ value, key, parent }): void => {
    if (key === "bindings") {
      sawTable = Array.isArray(value);
    } else if (Array.isArray(parent)) {
      onSolution(toSolution(value));
      parent.length = 0;
    }
  };
  return {
    write: (text: string): void => tokenizer.write(text),
    end(): void {
      tokenizer.end();
      if (!parser.isEnded) throw new Error("the document ends early");
      if (!sawTable) throw new Error("there is no results.bindings array");
    },
  };
}

function toSolution(value: unknown): RemoteSolution {
  if (!isObject(value)) throw new Error("a solution is not an object");
  return new Map(Object.entries(value).map(([name, term]) => [name, toTerm(name, term)]));
}

function toTerm(name: string, term: unknown): RemoteTerm {
  if (!isObject(term) || typeof term.type !== "string" || typeof term.value !== "string") {
    throw new Error(`the value of ?${name} is not an RDF 1.1 term`);
  }
  return {
    // Virtuoso still writes the "typed-literal" of an early draft.
    type: term.type === "typed-literal" ? "literal" : term.type,
    value: term.value,
    datatype: typeof term.datatype === "string" ? term.datatype : undefined,
    language: typeof term["xml:lang"] === "string" ? term["xml:lang"] : undefined,
  };
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
