import { Explain, Planning } from "@tartan/proto/internal/query";
import { decodeText } from "@tartan/rdf";
import { TartanError } from "@tartan/runtime";
import { requireRole } from "../access/caller.ts";
import { checkedDataset, type Dataset } from "../iris.ts";
import type { QueryRequest } from "../store.ts";
import { sendAnswer, sendExplanation } from "./answer.ts";
import type { Exchange } from "./exchange.ts";
import type { Parameters } from "./parameters.ts";
import { type BodyReader, contentTypeOf } from "./request-body.ts";
import { sendServiceDescription } from "./service-description.ts";

const FORM = "application/x-www-form-urlencoded";
const QUERY = "application/sparql-query";
const UPDATE = "application/sparql-update";

// https://www.w3.org/TR/sparql11-protocol/

export function getSparql(exchange: Exchange): Promise<void> {
  if (exchange.parameters.all("update").length > 0) throw invalid("an update must be sent by POST");
  const text = exchange.parameters.one("query");
  return text === undefined ? sendServiceDescription(exchange) : query(exchange, text);
}

export async function postSparql(exchange: Exchange, bodies: BodyReader): Promise<void> {
  const { parameters, caller } = exchange;
  const { mediaType, charset } = contentTypeOf(exchange.request);
  if (mediaType !== FORM && mediaType !== QUERY && mediaType !== UPDATE) {
    throw new TartanError("unsupported-media-type", `the Content-Type must be ${QUERY}, ${UPDATE} or ${FORM}`);
  }
  // The protocol wants UTF-8 and its tests want this refusal. Clients do send the likes of ISO-8859-1.
  if (charset && /^utf-?(16|32)/i.test(charset)) {
    throw new TartanError("unsupported-media-type", `the SPARQL protocol takes UTF-8, not ${charset}`);
  }
  if (mediaType === UPDATE) requireRole(caller, "write");
  if (mediaType !== QUERY && parameters.all("update").length > 0) throw invalid("an update goes in the body");

  const body = await bodies.read(exchange);
  if (mediaType === FORM) parameters.add(body, charset);
  const direct = mediaType === FORM ? [] : [decodeText(body, { name: "the request", charset })];
  const queries = [...parameters.all("query"), ...(mediaType === QUERY ? direct : [])];
  const updates = [...parameters.all("update"), ...(mediaType === UPDATE ? direct : [])];
  if (queries.length + updates.length !== 1) throw invalid("a request must hold exactly one query or one update");
  await (queries.length === 1 ? query(exchange, queries[0]) : update(exchange, updates[0]));
}

function query(exchange: Exchange, text: string): Promise<void> {
  const { parameters } = exchange;
  const request: QueryRequest = {
    text,
    baseIri: exchange.baseIri(),
    dataset: datasetOf(parameters, "default-graph-uri", "named-graph-uri"),
    session: exchange.session,
    planning: planningOf(parameters),
    disabled: parameters.all("disable").flatMap((names) => names.split(",")),
  };
  if (parameters.flag("analyze")) return sendExplanation(exchange, { ...request, explain: Explain.ANALYZE });
  if (parameters.flag("explain")) return sendExplanation(exchange, { ...request, explain: Explain.PLAN });
  return sendAnswer(exchange, request);
}

async function update(exchange: Exchange, text: string): Promise<void> {
  const { parameters, gateway } = exchange;
  requireRole(exchange.caller, "write");
  // Running it instead would change a store that the caller meant only to ask about.
  if (parameters.flag("explain") || parameters.flag("analyze")) throw invalid("only a query can be explained");
  const dataset = datasetOf(parameters, "using-graph-uri", "using-named-graph-uri");
  const request = { text, baseIri: exchange.baseIri(), dataset };
  await exchange.run("update", text, ({ context }) => gateway.store.update(request, context));
  exchange.response.writeHead(204).end();
}

function datasetOf(parameters: Parameters, defaultName: string, namedName: string): Dataset | undefined {
  // Web forms send their empty fields too.
  const [defaultGraphs, namedGraphs] = [defaultName, namedName].map((name) => parameters.all(name).filter(Boolean));
  return checkedDataset(defaultGraphs, namedGraphs);
}

function planningOf(parameters: Parameters): Planning {
  const name = parameters.one("planning");
  if (!name) return Planning.UNSPECIFIED;
  if (name === "cost") return Planning.COST;
  if (name === "dof") return Planning.DOF;
  throw invalid("the parameter planning takes cost or dof");
}

function invalid(message: string): TartanError {
  return new TartanError("invalid-argument", message);
}
