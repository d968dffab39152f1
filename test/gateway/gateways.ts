import { type IncomingMessage, type OutgoingHttpHeaders, request } from "node:http";
import { text } from "node:stream/consumers";
import { type ClientOptions, TartanClient } from "@tartan/client";
import { type GatewaySettings, type RunningGateway, startGateway } from "@tartan/gateway";
import { quietRuntime } from "@tartan/runtime";
import { pino } from "pino";
import { onTestFinished } from "vitest";
import type { TestStore } from "../support/index.ts";

export interface TestGateway extends RunningGateway {
  /** Every line it has logged, at any level. */
  readonly log: string[];
  client(options?: ClientOptions): TartanClient;
}

export interface Reply {
  readonly status: number;
  readonly headers: IncomingMessage["headers"];
  readonly body: string;
}

export interface Sent {
  readonly method?: string;
  readonly headers?: OutgoingHttpHeaders;
  readonly body?: string | Uint8Array;
}

/** 500 triples, enough for the two queries below never to end. */
export const NUMBERS = Array.from({ length: 500 }, (_, n) => `<urn:n:${n}> <urn:value> "number ${n}" .\n`).join("");

const PRODUCT = "?a <urn:value> ?w . ?b <urn:value> ?x . ?c <urn:value> ?y . ?d <urn:value> ?z";
export const ENDLESS = `SELECT * { ${PRODUCT} }`;
export const ENDLESS_AND_SILENT = `SELECT * { ${PRODUCT} FILTER(STRLEN(CONCAT(?w, ?x, ?y, ?z)) > 99) }`;

let gateways = 0;

/** A further gateway to the same store, which stops when the test ends. */
export async function addGateway(store: TestStore, settings: Partial<GatewaySettings> = {}): Promise<TestGateway> {
  const log: string[] = [];
  const clients: TartanClient[] = [];
  const logger = pino({ level: "trace" }, { write: (line) => log.push(line) });
  const runtime = { ...quietRuntime(store.network, `gateway-${++gateways}`), logger };
  const gateway = await startGateway({ runtime, catalog: store.catalog, port: 0, grpcPort: 0, warmUp: 0, ...settings });
  onTestFinished(async () => {
    for (const client of clients) client.close();
    await gateway.stop();
  });
  const client = (options?: ClientOptions): TartanClient => {
    clients.push(new TartanClient({ endpoint: gateway.grpcEndpoint, ...options }));
    return clients[clients.length - 1];
  };
  return { ...gateway, log, client };
}

/** Unlike fetch, it adds no header of its own and refuses none. Resolves at the response's head, and reads no body. */
export function open(url: string, { method = "GET", headers, body }: Sent = {}): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    request(url, { method, headers, agent: false }, resolve).on("error", reject).end(body);
  });
}

export async function send(url: string, sent?: Sent): Promise<Reply> {
  const response = await open(url, sent);
  return { status: response.statusCode as number, headers: response.headers, body: await text(response) };
}

export function sparqlUrl({ url }: { url: string }, query: string, parameters: Record<string, string> = {}): string {
  return `${url}/sparql?${new URLSearchParams({ query, ...parameters })}`;
}

export function posted(type: string, body: string | Uint8Array, headers: OutgoingHttpHeaders = {}): Sent {
  return { method: "POST", headers: { "content-type": type, ...headers }, body };
}

export async function all<Item>(items: AsyncIterable<Item>): Promise<Item[]> {
  const found: Item[] = [];
  for await (const item of items) found.push(item);
  return found;
}

/** The sum of a metric's series whose labels include all of `labels`, such as `kind="query"`. */
export function metricSum(exposition: string, name: string, ...labels: string[]): number {
  const series = exposition.split("\n").filter((line) => line.startsWith(`${name}{`));
  if (series.length === 0) throw new Error(`there is no metric ${name}`);
  return series
    .filter((line) => labels.every((label) => line.includes(label)))
    .reduce((sum, line) => sum + Number(line.slice(line.lastIndexOf(" "))), 0);
}
