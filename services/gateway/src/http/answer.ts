import type { QueryForm } from "@tartan/proto/internal/query";
import type { Format } from "@tartan/rdf";
import { documentOf, formatsOf } from "../document.ts";
import type { QueryRequest } from "../store.ts";
import type { Exchange } from "./exchange.ts";
import { negotiate, preferredType } from "./negotiate.ts";
import { ResponseBody } from "./response-body.ts";

export function sendAnswer(exchange: Exchange, request: QueryRequest): Promise<void> {
  const body = new ResponseBody(exchange.response);
  const choose = (form: QueryForm): Format => {
    const { format, mediaType } = negotiate(exchange, formatsOf(form));
    body.mediaType = mediaType;
    return format;
  };
  return exchange.run("query", request.text, ({ context }) =>
    body.send(documentOf(exchange.gateway.store.query(request, context), choose), context.signal),
  );
}

/** As a tree for people, unless the client asks for JSON. */
export async function sendExplanation(exchange: Exchange, request: QueryRequest): Promise<void> {
  const { gateway, parameters } = exchange;
  const plan = await exchange.run("query", request.text, ({ context }) => gateway.store.explain(request, context));
  const preferred = preferredType(exchange.request.headers.accept || "*/*", ["text/plain", "application/json"]);
  const json = parameters.all("format").includes("json") || preferred === "application/json";
  const body = new ResponseBody(exchange.response);
  body.mediaType = json ? "application/json" : "text/plain";
  await body.send([Buffer.from(`${(json ? plan.json : plan.text).trimEnd()}\n`)]);
}
