import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { factory } from "@tartan/client";
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { startStore } from "../support/index.ts";
import { addGateway, all, ENDLESS, NUMBERS, open, posted, send } from "./gateways.ts";

const QUERY = "application/sparql-query";
const UPDATE = "application/sparql-update";
const repeated = (count, make, separator = " ") => Array.from({ length: count }, (_, n) => make(n)).join(separator);

describe("past a limit comes an error that names its flag, and the store goes on", () => {
  let store;
  beforeAll(async () => {
    store = await startStore({
      maxRequestSize: 200_000,
      maxQuerySize: 100_000,
      maxQueryDepth: 20,
      maxLiteralSize: 10_000,
      maxDecompressedSize: 100_000,
      maxEntityExpansion: 1_000,
      queryMemory: 1 << 20,
    });
    await store.client.load({ data: NUMBERS, format: "ntriples" });
  });
  afterEach(async () => {
    const [{ count }] = await all(store.client.select("SELECT (COUNT(*) AS ?count) { ?s ?p ?o }"));
    expect(count.value).toBe("500");
  });
  afterAll(() => store.stop());

  const GZIP = { "content-encoding": "gzip" };
  const padded = (operation, bytes) => `${operation} #${"-".repeat(bytes)}`;
  const nested = `${"{".repeat(30)}${"}".repeat(30)}`;
  const longLiteral = `<urn:a> <urn:p> "${"a".repeat(10_001)}" .`;
  const entities = `<!DOCTYPE r [<!ENTITY e0 "laughs">${repeated(3, (n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`)}]>
    <r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><r:Description>${"<r:value>&e3;</r:value>".repeat(9)}</r:Description></r:RDF>`;

  test.each([
    ["--max-request-size", "/sparql", posted(QUERY, padded("ASK {}", 200_000))],
    ["--max-request-size", "/sparql", posted(QUERY, gzipSync(padded("ASK {}", 20_000_000)), GZIP)],
    ["--max-query-size", "/sparql", posted(QUERY, padded("ASK {}", 100_000))],
    ["--max-query-size", "/sparql", posted(UPDATE, padded("CLEAR ALL", 100_000))],
    ["--max-query-depth", "/sparql", posted(QUERY, `ASK ${nested}`)],
    ["--max-query-depth", "/sparql", posted(UPDATE, `INSERT {} WHERE ${nested}`)],
    ["--max-literal-size", "/store?default", posted("application/n-triples", longLiteral)],
    ["--max-literal-size", "/store?default", posted("text/turtle", longLiteral)],
    ["--max-literal-size", "/sparql", posted(UPDATE, `INSERT DATA { ${longLiteral} }`)],
    ["--max-decompressed-size", "/store?default", posted("text/turtle", gzipSync("#\n".repeat(100_000)), GZIP)],
    ["--max-entity-expansion", "/store?default", posted("application/rdf+xml", entities)],
    ["--query-memory", "/sparql", posted(QUERY, `SELECT (GROUP_CONCAT(?w) AS ?all) { ${ENDLESS} }`)],
  ])("%s at %s", async (flag, path, sent) => {
    const response = await fetch(store.url + path, sent);
    expect([response.status, await response.text()]).toEqual([413, expect.stringContaining(flag)]);
  });

  test.each([
    [
      "parameters",
      (client) => client.ask("ASK { ?s ?p ?o }", { parameters: { o: factory.literal("a".repeat(200_000)) } }),
    ],
    ["a whole message", (client) => client.update(padded("CLEAR ALL", 6_000_000))],
  ])("--max-request-size over gRPC, for %s", async (_, call) => {
    await expect(call(store.client)).rejects.toMatchObject({
      code: "limit-exceeded",
      message: expect.stringContaining("--max-request-size"),
    });
  });

  function beginPost({ url }, bytes) {
    const socket = connect(new URL(url).port, "127.0.0.1");
    onTestFinished(() => socket.destroy());
    const head = `POST /sparql HTTP/1.1\r\nHost: localhost\r\nContent-Type: ${QUERY}\r\nContent-Length: ${bytes + 1}`;
    socket.write(`${head}\r\n\r\n${" ".repeat(bytes)}`);
    return socket;
  }

  test("the bodies under way share one budget, which their end gives back", async () => {
    const gateway = await addGateway(store, { maxRequestSize: 1000 });
    const status = async () => (await send(`${gateway.url}/sparql`, posted(QUERY, padded("ASK {}", 500)))).status;
    const unfinished = [1, 2, 3, 4].map(() => beginPost(gateway, 870));
    await vi.waitUntil(
      async () => (await send(`${gateway.url}/sparql`, posted(QUERY, padded("ASK {}", 900)))).status === 503,
    );
    for (const socket of unfinished) socket.destroy();
    await vi.waitUntil(async () => (await status()) === 200);
  });

  test("--timeout bounds the wait for a body", async () => {
    const gateway = await addGateway(store, { timeout: 100 });
    expect(await text(beginPost(gateway, 10))).toMatch(/^HTTP\/1.1 408.*--timeout/s);
  });
});

describe("ordinary large requests succeed with the default limits", () => {
  let store;
  beforeAll(async () => {
    store = await startStore({ columns: 2, timeout: 0 });
    const chain = repeated(100_000, (n) => `<urn:n:${n}> <urn:next> <urn:n:${n + 1}> .`, "\n");
    const { status, body } = await send(`${store.url}/sparql`, posted(UPDATE, `INSERT DATA { ${chain} }`));
    expect([status, body]).toEqual([204, ""]);
  });
  afterAll(() => store.stop());

  test.each([
    ["INSERT DATA of 100,000 triples", "?s <urn:next> ?o", 100_000],
    [
      "100,000 rows of VALUES",
      `VALUES ?s { ${repeated(100_000, (n) => `<urn:n:${2 * n}>`)} } ?s <urn:next> ?o`,
      50_000,
    ],
    ["1,000 branches of a UNION", repeated(1000, (n) => `{ <urn:n:${n}> <urn:next> ?o }`, " UNION "), 1000],
    ["1,000 terms of ||", `?s <urn:next> ?o FILTER(${repeated(1000, (n) => `?s = <urn:n:${n}>`, " || ")})`, 1000],
    ["a path over a chain of 100,000 nodes", "<urn:n:0> <urn:next>+ ?o", 100_000],
  ])("%s", async (_, where, count) => {
    const sent = posted(QUERY, `SELECT (COUNT(*) AS ?n) { ${where} }`, { accept: "text/csv" });
    expect((await send(`${store.url}/sparql`, sent)).body).toBe(`n\r\n${count}\r\n`);
  });

  test("a literal of 10 MB", async () => {
    const long = `${"é".padEnd(998, ".")}\n`.repeat(10_000);
    const reply = await send(
      `${store.url}/sparql`,
      posted(UPDATE, `INSERT DATA { <urn:long> <urn:is> ${JSON.stringify(long)} }`),
    );
    expect([reply.status, reply.body]).toEqual([204, ""]);
    const [{ o }] = await all(store.client.select("SELECT ?o { <urn:long> <urn:is> ?o }"));
    expect(o.value === long).toBe(true);
    expect(await store.client.ask("ASK { ?s <urn:is> ?o }", { parameters: { o } })).toBe(true);
  });

  test("an export that nobody reads is cut off at --timeout", async () => {
    const gateway = await addGateway(store, { timeout: 500 });
    const stalled = await open(`${gateway.url}/store`);
    await vi.waitUntil(async () => (await store.client.admin.queries()).length === 0, { timeout: 60_000 });
    await expect(text(stalled)).rejects.toThrow("aborted");
  });
});
