import { randomBytes } from "node:crypto";
import { blankNode, iri, languageLiteral, literal, type Term, termText } from "@tartan/rdf";
import { type CallContext, type Outbound, TartanError } from "@tartan/runtime";
import { createJsonReader } from "./json-results.ts";
import type { RemoteSolution, RemoteTerm, ResultReader } from "./result-reader.ts";
import { createXmlReader } from "./xml-results.ts";

/** One value per variable, undefined where it is unbound. */
type Solution = (Term | undefined)[];

export interface RemoteSelect {
  readonly endpoint: string;
  /** The group as self-contained SPARQL, with or without its braces. */
  readonly text: string;
  readonly variables: readonly string[];
  /**
   * Joined with the group at the endpoint. SPARQL cannot name a blank node, so one goes as UNDEF:
   * the caller must still drop the answers that bind its variable.
   */
  readonly bindings?: {
    readonly variables: readonly string[];
    readonly solutions: readonly Readonly<Solution>[];
  };
}

const ACCEPT = "application/sparql-results+json, application/sparql-results+xml;q=0.9";
const LANGUAGE_TAG = /^[a-z]+(-[a-z0-9]+)*$/i;

/** The client side of SERVICE. */
export class Federation {
  readonly #outbound: Outbound;

  constructor(outbound: Outbound) {
    this.#outbound = outbound;
  }

  /** Yields solutions in the order of `variables` as they arrive. A response that stops short throws. */
  async *selectRemote(request: RemoteSelect, context: CallContext): AsyncGenerator<Solution[]> {
    const form = new URLSearchParams({ query: queryText(request) });
    const response = await this.#outbound.fetch({ url: request.endpoint, accept: ACCEPT, form }, context.signal);
    const scope = `r${randomBytes(12).toString("hex")}`;
    const decoder = new TextDecoder("utf-8", { fatal: true });
    const solutions: Solution[] = [];
    const collect = (solution: RemoteSolution): void => {
      solutions.push(request.variables.map((name) => toTerm(solution.get(name), scope)));
    };
    let reader: ResultReader | undefined;
    try {
      for await (const chunk of response.body) {
        reader ??= createReader(response.contentType, collect);
        reader.write(decoder.decode(chunk, { stream: true }));
        if (solutions.length > 0) yield solutions.splice(0);
      }
      if (reader === undefined) throw new Error("the response is empty");
      reader.end();
    } catch (caught) {
      if (caught instanceof TartanError) throw caught;
      const { origin, pathname } = new URL(response.url);
      const cause = TartanError.from(caught).message;
      throw new TartanError("failed-precondition", `<${origin}${pathname}> did not send SPARQL results: ${cause}`);
    }
  }
}

function queryText({ text, variables, bindings }: RemoteSelect): string {
  const list = (names: readonly string[]): string => names.map((name) => `?${name}`).join(" ");
  const cell = (term: Term | undefined): string => (!term || term.kind === "blank" ? "UNDEF" : termText(term));
  const lines = bindings?.solutions.map((solution) => `(${solution.map(cell).join(" ")})\n`).join("");
  const values = bindings === undefined ? "" : `VALUES (${list(bindings.variables)}) {\n${lines}}\n`;
  // The group keeps braces of its own, so that its filters and optionals do not see the bindings.
  return `SELECT ${list(variables) || "*"} WHERE {\n${values}{ ${text}\n}\n}`;
}

function createReader(contentType: string, onSolution: (solution: RemoteSolution) => void): ResultReader {
  if (/^[^;]*[/+]json\s*(;|$)/i.test(contentType)) return createJsonReader(onSolution);
  if (/^[^;]*[/+]xml\s*(;|$)/i.test(contentType)) return createXmlReader(onSolution);
  throw new Error(`its content type is "${contentType}"`);
}

/** `scope` keeps the blank nodes of one response apart from all others. */
function toTerm(term: RemoteTerm | undefined, scope: string): Term | undefined {
  if (term === undefined) return undefined;
  const { type, value, datatype, language } = term;
  if (type === "uri") return iri(value);
  // A remote label may hold any character, as in Virtuoso's "nodeID://b1".
  if (type === "bnode") return blankNode(scope + Buffer.from(value).toString("hex"));
  if (type !== "literal") throw new Error(`"${type}" is not a kind of RDF 1.1 term`);
  if (!language) return literal(value, datatype);
  if (!LANGUAGE_TAG.test(language)) throw new Error(`"${language}" is not a language tag`);
  return languageLiteral(value, language);
}
