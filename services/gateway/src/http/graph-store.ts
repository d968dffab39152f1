import { randomUUID } from "node:crypto";
import type { LoadResult } from "@tartan/proto/internal/partitioner";
import {
  findFormat,
  formatOfFile,
  GRAPH_FORMATS,
  iri,
  isArchiveName,
  isArchiveType,
  namesNoFormat,
  termText,
} from "@tartan/rdf";
import { createGraphWriter } from "@tartan/rdf/write";
import { type CallContext, TartanError } from "@tartan/runtime";
import { absoluteIri } from "../iris.ts";
import type { LoadRequest, QueryRequest, Store } from "../store.ts";
import type { Exchange } from "./exchange.ts";
import { negotiate } from "./negotiate.ts";
import { ResponseBody } from "./response-body.ts";
import { type UploadedDocument, uploadedDocuments } from "./upload.ts";

// https://www.w3.org/TR/sparql11-http-rdf-update/

type Target =
  { readonly kind: "dataset" | "default"; readonly iri?: undefined } | { readonly kind: "named"; readonly iri: string };

interface Loaded {
  readonly result: LoadResult;
  readonly skippedLines: { file: string; line: number; cause: string }[];
}

const DATASET_FORMATS = GRAPH_FORMATS.filter((format) => format.quads);

export function getGraph(exchange: Exchange): Promise<void> {
  const target = targetOf(exchange);
  const { format, mediaType } = negotiate(exchange, target.kind === "dataset" ? DATASET_FORMATS : GRAPH_FORMATS);
  const writer = createGraphWriter(format.name, target.kind === "dataset" ? "nquads" : "cells");
  async function* document(context: CallContext): AsyncGenerator<Uint8Array> {
    let begun = false;
    for await (const lines of linesOf(exchange, target, context)) {
      if (lines.length === 0) continue;
      if (!begun) yield writer.begin();
      begun = true;
      yield writer.write(lines);
    }
    if (!begun && target.kind === "named") throw noSuchGraph(target.iri);
    if (!begun) yield writer.begin();
    yield writer.end();
  }
  const body = new ResponseBody(exchange.response);
  body.mediaType = mediaType;
  return exchange.run("export", summaryOf(exchange, target), (running) =>
    body.send(document(running.context), running.context.signal, () => running.progressed()),
  );
}

export async function putGraph(exchange: Exchange): Promise<void> {
  const target = targetOf(exchange);
  const loaded = await load(exchange, target, () => target.iri);
  if (target.kind !== "dataset" && !loaded.result.graphExisted) sendLoaded(exchange, 201, loaded);
  else if (loaded.result.skipped + loaded.result.skippedMemberCount > 0) sendLoaded(exchange, 200, loaded);
  else exchange.response.writeHead(204).end();
}

/** Triples posted to the store itself make a new graph, which the Location header names. */
export async function postGraph(exchange: Exchange): Promise<void> {
  const target = targetOf(exchange);
  let created: string | undefined;
  const loaded = await load(exchange, target, (document, label) => {
    if (target.kind !== "dataset") return target.iri;
    // An archive may hold any format, and so is taken for a dataset.
    if (isArchiveType(document.mediaType) || isArchiveName(document.name)) return undefined;
    // Where the statements go depends on the format, so it cannot be left for the loader to find.
    const format =
      findFormat(GRAPH_FORMATS, label) ?? formatOfFile(document.name) ?? findFormat(GRAPH_FORMATS, document.mediaType);
    if (format === undefined) throw unknownFormat(document);
    if (format.quads) return undefined;
    created ??= `${exchange.root}/store/${randomUUID()}`;
    return created;
  });
  if (created) exchange.response.setHeader("location", created);
  const isNew = created !== undefined || (target.kind === "named" && !loaded.result.graphExisted);
  sendLoaded(exchange, isNew ? 201 : 200, loaded, created);
}

export async function deleteGraph(exchange: Exchange): Promise<void> {
  const { store } = exchange.gateway;
  const target = targetOf(exchange);
  const graph = target.kind === "named" ? `GRAPH ${termText(iri(target.iri))}` : undefined;
  const text = `DROP SILENT ${graph ?? (target.kind === "dataset" ? "ALL" : "DEFAULT")}`;
  await exchange.run("update", text, async ({ context }) => {
    if (target.iri && !(await store.ask({ text: `ASK { ${graph} { ?s ?p ?o } }` }, context)))
      throw noSuchGraph(target.iri);
    await store.update({ text }, context);
  });
  exchange.response.writeHead(200, { "content-length": 0 }).end();
}

function targetOf(exchange: Exchange): Target {
  const { parameters } = exchange;
  const graph = parameters.one("graph");
  const targets: Target[] = [];
  if (!/^\/store\/?$/.test(exchange.path)) targets.push({ kind: "named", iri: absoluteIri(exchange.url, "the URL") });
  if (graph !== undefined) targets.push({ kind: "named", iri: absoluteIri(graph, "the graph's name") });
  if (parameters.flag("default")) targets.push({ kind: "default" });
  if (targets.length > 1)
    throw new TartanError("invalid-argument", "name one graph: by ?default, by ?graph= or by the path");
  // A misspelt `graph` would otherwise replace or delete everything.
  const unknown = parameters.names().find((name) => !["base", "format", "skip-invalid", "timeout"].includes(name));
  if (targets.length === 0 && unknown !== undefined) {
    throw new TartanError("invalid-argument", `unknown parameter ${unknown}: name a graph by ?default or ?graph=IRI`);
  }
  return targets[0] ?? { kind: "dataset" };
}

async function* linesOf(
  { gateway, session }: Exchange,
  target: Target,
  context: CallContext,
): AsyncGenerator<Uint8Array> {
  if (target.kind === "dataset") {
    for await (const { nquads } of gateway.store.export(context)) yield nquads;
    return;
  }
  const request: QueryRequest =
    target.kind === "named"
      ? { text: "SELECT ?s ?p ?o { GRAPH ?g { ?s ?p ?o } }", parameters: { g: termText(iri(target.iri)) }, session }
      : { text: "SELECT ?s ?p ?o { ?s ?p ?o }", storedDefaultGraph: true, session };
  for await (const { part } of gateway.store.query(request, context)) {
    if (part.case === "lines") yield part.value;
  }
}

/** `graphFor` gives the graph for the statements of a document that name none. */
function load(
  exchange: Exchange,
  target: Target,
  graphFor: (document: UploadedDocument, format: string) => string | undefined,
): Promise<Loaded> {
  const replaces = exchange.request.method === "PUT";
  const settings = {
    baseIri: exchange.baseIri(target.iri),
    skipInvalid: exchange.parameters.flag("skip-invalid"),
    singleGraph: target.kind === "named" || (target.kind === "default" && replaces),
  };
  async function* requests(): AsyncGenerator<LoadRequest> {
    if (replaces) {
      const replace =
        target.kind === "dataset"
          ? ({ case: "replaceDataset", value: true } as const)
          : ({ case: "replaceGraph", value: target.iri ?? "" } as const);
      yield { part: { case: "options", value: { replace } } };
    }
    let documents = 0;
    for await (const document of uploadedDocuments(exchange.request)) {
      const format = formatOf(exchange, document);
      const file = { ...settings, name: document.name, charset: document.charset, format };
      yield { part: { case: "file", value: { ...file, graph: graphFor(document, format) } } };
      for await (const value of document.content) yield { part: { case: "data", value } };
      documents++;
    }
    if (documents === 0) throw new TartanError("invalid-argument", "the multipart body has no part");
  }
  return exchange.run("load", summaryOf(exchange, target), ({ context }) =>
    collect(exchange.gateway.store, requests(), context),
  );
}

async function collect(store: Store, requests: AsyncIterable<LoadRequest>, context: CallContext): Promise<Loaded> {
  const skippedLines: Loaded["skippedLines"] = [];
  let result: LoadResult | undefined;
  for await (const { part } of store.load(requests, context)) {
    if (part.case === "skipped")
      skippedLines.push({ file: part.value.file, line: part.value.line, cause: part.value.cause });
    if (part.case === "result") result = part.value;
  }
  if (result === undefined) throw new TartanError("internal", "the load ended without a result");
  return { result, skippedLines };
}

/** Empty where the label says nothing, as when a client does not know the file: the loader then goes by name and content. */
function formatOf({ parameters, request }: Exchange, document: UploadedDocument): string {
  const label = parameters.one("format") ?? document.mediaType;
  // A PUT that has neither a type nor a body is a mistake, which would empty the graph.
  const hasBody = "transfer-encoding" in request.headers || Number(request.headers["content-length"]) > 0;
  if (namesNoFormat(label) && (hasBody || label !== "")) return "";
  if (findFormat(GRAPH_FORMATS, label) !== undefined) return label;
  if (formatOfFile(document.name) === undefined && !isArchiveName(document.name)) throw unknownFormat(document);
  return "";
}

function unknownFormat({ name }: UploadedDocument): TartanError {
  const known = GRAPH_FORMATS.map(({ mediaTypes }) => mediaTypes[0]).join(", ");
  return new TartanError("unsupported-media-type", `the Content-Type of ${name} must be one of ${known}`);
}

function sendLoaded({ response }: Exchange, status: number, { result, skippedLines }: Loaded, graph?: string): void {
  const { quads, skipped, skippedMemberCount } = result;
  const skippedMembers = result.skippedMembers.map(({ name, cause }) => ({ name, cause }));
  const members = skippedMemberCount > 0 ? { skippedMemberCount, skippedMembers } : {};
  const body = `${JSON.stringify({ quads, graph, skipped, skippedLines, ...members })}\n`;
  const headers = { "content-type": "application/json", "content-length": Buffer.byteLength(body) };
  response.writeHead(status, headers).end(body);
}

function summaryOf({ request }: Exchange, target: Target): string {
  return `${request.method} ${target.iri ?? target.kind}`;
}

function noSuchGraph(name: string): TartanError {
  return new TartanError("not-found", `the store has no graph <${name}>`);
}
