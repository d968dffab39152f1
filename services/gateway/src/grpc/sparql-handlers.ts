import type { MessageInitShape } from "@bufbuild/protobuf";
import { Explain, QueryForm, type QueryResponse } from "@tartan/proto/internal/query";
import type * as pb from "@tartan/proto/public/sparql";
import { type Format, findFormat } from "@tartan/rdf";
import { type CallContext, type Handlers, TartanError } from "@tartan/runtime";
import type { GrpcContext } from "@tartan/runtime/grpc";
import { compileMatch } from "../algebra/compile.ts";
import { GraphSet } from "../algebra/graph-set.ts";
import { documentOf, formatsOf } from "../document.ts";
import type { Gateway } from "../gateway.ts";
import { absoluteIri, checkedDataset, type Dataset } from "../iris.ts";
import { requestTooLarge } from "../request-size.ts";
import type { QueryRequest } from "../store.ts";
import { describe, sessionOf } from "./call.ts";
import { loadRequests, loadResponses } from "./load.ts";
import { groupsOfCells } from "./solution-lines.ts";
import { messageOfCell, termTextOfMessage, tripleOfCells } from "./terms.ts";

type Response = MessageInitShape<typeof pb.QueryResponseSchema>;

/** What a query and an update have in common. */
interface Operation {
  readonly text: string;
  readonly baseIri: string;
  readonly dataset: Dataset | undefined;
  readonly parameters: Record<string, string>;
}

const DATA_BYTES = 1 << 20;

export function sparqlHandlers({ requests, store, settings }: Gateway): Handlers<typeof pb.SparqlService, GrpcContext> {
  function operationOf(request: pb.QueryRequest | pb.UpdateRequest): Operation {
    const { text, baseIri, dataset } = request;
    const parameters = Object.entries(request.parameters).map(([name, term]) => [name, termTextOfMessage(term)]);
    const size = parameters.reduce((sum, [, term]) => sum + Buffer.byteLength(term), Buffer.byteLength(text));
    if (size > settings.maxRequestSize) throw requestTooLarge(settings.maxRequestSize);
    return {
      text,
      baseIri: baseIri && absoluteIri(baseIri, "the base"),
      dataset: checkedDataset(dataset?.defaultGraphs, dataset?.namedGraphs),
      parameters: Object.fromEntries(parameters),
    };
  }

  function queryOf(request: pb.QueryRequest, call: GrpcContext): QueryRequest {
    // The public and the internal enums have the same numbers.
    const planning = request.planning as number;
    return { ...operationOf(request), session: sessionOf(call), planning, disabled: request.disabled };
  }

  return {
    query: (request, call) =>
      requests.stream(describe(call, "query", request.text), ({ context }) => {
        const responses = store.query(queryOf(request, call), context);
        return request.formats.length > 0 ? asDocument(responses, request.formats) : asTerms(responses, context);
      }),

    explain: ({ query, analyze }, call) =>
      requests.run(describe(call, "query", query?.text), async ({ context }) => {
        if (query === undefined) throw new TartanError("invalid-argument", "the request has no query");
        const explain = analyze ? Explain.ANALYZE : Explain.PLAN;
        const { text, json } = await store.explain({ ...queryOf(query, call), explain }, context);
        return { text, json };
      }),

    match({ expression, defaultGraphs }, call) {
      const match = compileMatch(expression);
      const { text, parameters } = match;
      const request = { text, parameters, dataset: checkedDataset(defaultGraphs), session: sessionOf(call) };
      return requests.stream(describe(call, "query", text), async function* ({ context }) {
        let set: GraphSet | undefined;
        for await (const { part } of store.query(request, context)) {
          if (part.case === "head") set = new GraphSet(match, part.value.variables, settings.maxMatchGraphs);
          if (part.case !== "lines") continue;
          for await (const group of groupsOfCells(part.value, context.signal)) {
            const graphs = group.map((cells) => set?.add(cells)).filter((graph) => graph !== undefined);
            if (graphs.length > 0) yield { graphs: graphs.map((graph) => ({ triples: graph.map(tripleOfCells) })) };
          }
        }
      });
    },

    export: (_request, call) =>
      requests.stream(describe(call, "export"), async function* ({ context }) {
        for await (const { nquads } of store.export(context)) yield { nquads };
      }),

    update: (request, call) =>
      requests.run(describe(call, "update", request.text), async ({ context }) => {
        await store.update(operationOf(request), context);
        return {};
      }),

    load: (parts, call) =>
      requests.stream(describe(call, "load"), ({ context }) => loadResponses(store.load(loadRequests(parts), context))),
  };
}

async function* asTerms(responses: AsyncIterable<QueryResponse>, context: CallContext): AsyncGenerator<Response> {
  let form = QueryForm.UNSPECIFIED;
  let variables: string[] = [];
  for await (const { part } of responses) {
    if (part.case === "head") {
      form = part.value.form;
      variables = form === QueryForm.SELECT ? part.value.variables : [];
      yield { part: { case: "head", value: { form: form as number, variables } } };
    } else if (part.case === "truth") {
      yield { part };
    } else if (part.case === "lines") {
      for await (const group of groupsOfCells(part.value, context.signal)) {
        if (form === QueryForm.GRAPH) {
          yield { part: { case: "graph", value: { triples: group.map(tripleOfCells) } } };
        } else {
          const solutions = group.map((cells) => ({ terms: variables.map((_, index) => messageOfCell(cells[index])) }));
          yield { part: { case: "solutions", value: { solutions } } };
        }
      }
    }
  }
}

async function* asDocument(
  responses: AsyncIterable<QueryResponse>,
  labels: readonly string[],
): AsyncGenerator<Response> {
  let head: Response | undefined;
  const choose = (form: QueryForm, variables: string[]): Format => {
    const format = labels.map((label) => findFormat(formatsOf(form), label)).find(Boolean);
    if (format === undefined) {
      const names = formatsOf(form).map(({ name }) => name);
      throw new TartanError(
        "invalid-argument",
        `this answer can be ${names.join(", ")}, but not ${labels.join(" or ")}`,
      );
    }
    head = { part: { case: "head", value: { form: form as number, variables, mediaType: format.mediaTypes[0] } } };
    return format;
  };
  for await (const bytes of documentOf(responses, choose)) {
    if (head) yield head;
    head = undefined;
    for (let start = 0; start < bytes.length; start += DATA_BYTES) {
      yield { part: { case: "data", value: bytes.subarray(start, start + DATA_BYTES) } };
    }
  }
}
