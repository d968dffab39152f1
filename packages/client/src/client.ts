import type { MessageInitShape } from "@bufbuild/protobuf";
import type * as RDF from "@rdfjs/types";
import {
  Planning,
  QueryForm,
  type QueryRequestSchema,
  type QueryResponse,
  SparqlService,
} from "@tartan/proto/public/sparql";
import type { Admin } from "./admin.ts";
import { adminOver } from "./admin-calls.ts";
import type { GraphExpression } from "./algebra.ts";
import { expressionMessage } from "./algebra-message.ts";
import { TartanError } from "./errors.ts";
import type { LoadOptions, LoadSource, LoadSummary } from "./load.ts";
import { load } from "./load-call.ts";
import type {
  CallOptions,
  ClientOptions,
  ExplainOptions,
  MatchOptions,
  QueryOptions,
  UpdateOptions,
} from "./options.ts";
import type { Explanation, QueryResult, ResultFormat, Solution } from "./results.ts";
import { quadOfMessage, termOfMessage, termToMessage } from "./terms.ts";
import { Transport } from "./transport.ts";

type Responses = AsyncGenerator<QueryResponse, void>;

const { method } = SparqlService;

/**
 * Talks to a Tartan store through its gateways. It connects at the first call.
 * Every stream has backpressure, and leaving its loop cancels the work on the server.
 */
export class TartanClient {
  /** Looks at and manages the store. */
  readonly admin: Admin;
  readonly #transport: Transport;

  constructor(options: ClientOptions = {}) {
    this.#transport = new Transport(options);
    this.admin = adminOver(this.#transport);
  }

  async *select(text: string, options: QueryOptions = {}): AsyncGenerator<Solution, void> {
    const { responses, variables } = await this.#open(text, options, QueryForm.SELECT);
    yield* solutionsOf(responses, variables);
  }

  async ask(text: string, options: QueryOptions = {}): Promise<boolean> {
    return truthOf((await this.#open(text, options, QueryForm.ASK)).responses);
  }

  /** Runs a CONSTRUCT or a DESCRIBE. */
  async *construct(text: string, options: QueryOptions = {}): AsyncGenerator<RDF.Quad, void> {
    yield* quadsOf((await this.#open(text, options, QueryForm.GRAPH)).responses);
  }

  /** Runs a query whose form is not known beforehand, or a SELECT whose variables are needed. */
  async query(text: string, options: QueryOptions = {}): Promise<QueryResult> {
    const { responses, form, variables } = await this.#open(text, options);
    if (form === QueryForm.ASK) return { form: "ask", truth: await truthOf(responses) };
    if (form === QueryForm.GRAPH) return { form: "graph", quads: quadsOf(responses) };
    return { form: "select", variables, solutions: solutionsOf(responses, variables) };
  }

  /** The answer as the bytes of a document, in the first of the formats that fits the query's form. */
  async *queryAs(
    text: string,
    formats: ResultFormat | readonly ResultFormat[],
    options: QueryOptions = {},
  ): AsyncGenerator<Uint8Array, void> {
    const request = { ...queryRequest(text, options), formats: [formats].flat() };
    for await (const { part } of this.#transport.stream(method.query, [request], "read", options)) {
      if (part.case === "data") yield part.value;
    }
  }

  async explain(text: string, options: ExplainOptions = {}): Promise<Explanation> {
    const request = { query: queryRequest(text, options), analyze: options.analyze };
    const response = await this.#transport.unary(method.explain, [request], "read", options);
    return { text: response.text, plan: JSON.parse(response.json) };
  }

  /** Evaluates an expression of the graph algebra, and gives each of its graphs once. */
  async *match(expression: GraphExpression, options: MatchOptions = {}): AsyncGenerator<RDF.Quad[], void> {
    const request = {
      expression: expressionMessage(expression.operation),
      defaultGraphs: options.defaultGraphs?.slice(),
    };
    for await (const { graphs } of this.#transport.stream(method.match, [request], "read", options)) {
      for (const graph of graphs) yield graph.triples.map(quadOfMessage);
    }
  }

  /** Every quad of one version of the store, as whole lines of N-Quads. */
  async *export(options: CallOptions = {}): AsyncGenerator<Uint8Array, void> {
    for await (const { nquads } of this.#transport.stream(method.export, [{}], "read", options)) yield nquads;
  }

  /** Runs all the operations as one transaction, and resolves once that is durable. */
  async update(text: string, options: UpdateOptions = {}): Promise<void> {
    await this.#transport.unary(method.update, [operationRequest(text, options)], "write", options);
  }

  /** Loads all the sources as one transaction, or changes nothing. */
  async load(sources: LoadSource | readonly LoadSource[], options: LoadOptions = {}): Promise<LoadSummary> {
    return load(this.#transport, [sources].flat().map(checkedSource), options);
  }

  /** Closes the connections once the calls under way have ended. */
  close(): void {
    this.#transport.close();
  }

  async #open(
    text: string,
    options: QueryOptions,
    expected?: QueryForm,
  ): Promise<{ responses: Responses; form: QueryForm; variables: string[] }> {
    const responses = this.#transport.stream(method.query, [queryRequest(text, options)], "read", options);
    const part = (await responses.next()).value?.part;
    if (part?.case === "head" && (expected === undefined || part.value.form === expected)) {
      return { responses, form: part.value.form, variables: part.value.variables };
    }
    await responses.return();
    if (part?.case !== "head") throw new TartanError("internal", "the answer came without its head");
    const fitting = part.value.form === QueryForm.GRAPH ? "construct" : QueryForm[part.value.form].toLowerCase();
    throw new TartanError("invalid-argument", `this query's form needs ${fitting}() or query()`);
  }
}

function checkedSource(source: LoadSource): LoadSource {
  if (["file", "data", "quads"].filter((key) => key in Object(source)).length === 1) return source;
  throw new TartanError("invalid-argument", "a source to load is one of { file }, { data } and { quads }");
}

function operationRequest(
  text: string,
  { baseIri, parameters = {}, defaultGraphs = [], namedGraphs = [] }: UpdateOptions,
): Pick<MessageInitShape<typeof QueryRequestSchema>, "text" | "baseIri" | "dataset" | "parameters"> {
  // An absent text would go out as the empty update, which succeeds.
  if (typeof text !== "string") throw new TartanError("invalid-argument", `expected SPARQL text, found ${typeof text}`);
  const namesGraphs = defaultGraphs.length + namedGraphs.length > 0;
  return {
    text,
    baseIri,
    dataset: namesGraphs ? { defaultGraphs: [...defaultGraphs], namedGraphs: [...namedGraphs] } : undefined,
    parameters: Object.fromEntries(Object.entries(parameters).map(([name, term]) => [name, termToMessage(term)])),
  };
}

function queryRequest(
  text: string,
  options: QueryOptions,
): ReturnType<typeof operationRequest> & { planning?: Planning; disabled?: string[] } {
  const planning = options.planning && { cost: Planning.COST, dof: Planning.DOF }[options.planning];
  return { ...operationRequest(text, options), planning, disabled: options.disable?.slice() };
}

async function* solutionsOf(responses: Responses, variables: readonly string[]): AsyncGenerator<Solution, void> {
  for await (const { part } of responses) {
    if (part.case !== "solutions") continue;
    for (const { terms } of part.value.solutions) {
      // Without a prototype, a variable may be called `constructor` or `__proto__`.
      const solution: Record<string, Solution[string]> = Object.create(null);
      for (let index = 0; index < variables.length; index++) {
        const term = termOfMessage(terms[index]);
        if (term) solution[variables[index]] = term;
      }
      yield solution;
    }
  }
}

async function* quadsOf(responses: Responses): AsyncGenerator<RDF.Quad, void> {
  for await (const { part } of responses) {
    if (part.case === "graph") yield* part.value.triples.map(quadOfMessage);
  }
}

async function truthOf(responses: Responses): Promise<boolean> {
  let truth: boolean | undefined;
  for await (const { part } of responses) {
    if (part.case === "truth") truth = part.value;
  }
  if (truth === undefined) throw new TartanError("internal", "the ASK ended without an answer");
  return truth;
}
