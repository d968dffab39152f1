import { buffer } from "node:stream/consumers";
import { gunzipSync, gzipSync } from "node:zlib";
import { openEmbeddedCatalog } from "@tartan/catalog";
import { Parser } from "n3";
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { startStore, temporaryFolder } from "../support/index.ts";
import { addGateway, metricSum, NUMBERS, open, posted, send, sparqlUrl } from "./gateways.ts";

const QUERY = "application/sparql-query";
const UPDATE = "application/sparql-update";
const FORM = "application/x-www-form-urlencoded";
const CSV = { accept: "text/csv" };

let store;
beforeAll(async () => {
  store = await startStore({ columns: 2 });
});
afterAll(() => store.stop());

const csv = async (query, parameters?) => (await send(sparqlUrl(store, query, parameters), { headers: CSV })).body;

describe("/sparql", () => {
  beforeAll(() => store.client.load({ data: NUMBERS, format: "ntriples" }));
  const CAFE = 'SELECT ?x { BIND("café + crème" AS ?x) }';
  const latin1Form = `query=${[...Buffer.from(CAFE, "latin1")].map((byte) => `%${byte.toString(16)}`).join("")}`;

  test.each([
    ["a body", QUERY, CAFE, {}],
    ["a form", FORM, new URLSearchParams({ query: CAFE }).toString(), {}],
    ["a body with a byte-order mark", `${QUERY}; charset=UTF-8`, `\ufeff${CAFE}`, {}],
    ["a Latin-1 body", `${QUERY};charset="ISO-8859-1"`, Buffer.from(CAFE, "latin1"), {}],
    ["a Latin-1 form", `${FORM}; charset=ISO-8859-1`, latin1Form, {}],
    ["a gzipped body", QUERY, gzipSync(CAFE), { "content-encoding": "gzip" }],
  ])("takes a query as %s", async (_, type, body, headers) => {
    const reply = await send(`${store.url}/sparql`, posted(type, body, { ...CSV, ...headers }));
    expect(reply).toMatchObject({ status: 200, body: "x\r\ncafé + crème\r\n" });
  });

  test.each([
    [400, /line 2/i, "", posted(QUERY, "SELECT *\n{ ?s ?p }")],
    [400, /not UTF-8/, "", posted(FORM, latin1Form)],
    [400, /not gzip/, "", posted(QUERY, "ASK {}", { "content-encoding": "gzip" })],
    [400, /more than once/, "?query=ASK{}&query=ASK{}", {}],
    [400, /exactly one/, "", posted(FORM, "query=ASK{}&update=CLEAR+ALL")],
    [400, /exactly one/, "", posted(FORM, "")],
    [400, /by POST/, "?update=CLEAR+ALL", {}],
    [400, /only a query/, "?explain", posted(UPDATE, "CLEAR ALL")],
    [400, /absolute IRI/, "?query=ASK{}&default-graph-uri=relative", {}],
    [400, /cost or dof/, "?query=ASK{}&planning=best", {}],
    [400, /takes seconds/, "?query=ASK{}&timeout=soon", {}],
    [405, /GET, POST/, "", { method: "PUT" }],
    [406, /text\/csv/, "?query=SELECT*{}", { headers: { accept: "text/turtle" } }],
    [413, /100000 parameters/, "", posted(FORM, "a&".repeat(100_001))],
    [415, /Content-Type/, "", posted("text/plain", "ASK {}")],
    [415, /UTF-8/, "", posted(`${QUERY}; charset=UTF-16`, Buffer.from("ASK {}", "utf16le"))],
    [415, /gzip is/, "", posted(QUERY, "ASK {}", { "content-encoding": "br" })],
  ])("refuses with %i and %s", async (status, message, search, sent) => {
    const reply = await send(`${store.url}/sparql${search}`, sent);
    expect(reply).toMatchObject({ status, body: expect.stringMatching(message) });
    expect(reply.headers["content-type"]).toBe("text/plain; charset=utf-8");
    expect(await store.client.ask("ASK { ?s ?p ?o }")).toBe(true);
  });

  test.each([
    ["SELECT * {}", undefined, "application/sparql-results+json"],
    ["SELECT * {}", "text/csv;q=0.4, application/sparql-results+xml;q=0.5", "application/sparql-results+xml"],
    ["SELECT * {}", "application/sparql-results+json;q=0, */*", "application/sparql-results+xml"],
    ["SELECT * {}", "text/*", "text/tab-separated-values; charset=utf-8"],
    ["SELECT * {}", "text/html, image/gif, *; q=.2, */*; q=.2", "application/sparql-results+json"],
    ["ASK {}", "application/json", "application/json"],
    ["CONSTRUCT {} {}", undefined, "text/turtle; charset=utf-8"],
    ["CONSTRUCT {} {}", 'application/ld+json;profile="a,b";q=0.9, text/turtle;q=0.1', "application/ld+json"],
    ["DESCRIBE <urn:x>", "application/sparql-results+xml, application/rdf+xml", "application/rdf+xml"],
  ])("answers %s under Accept %s as %s", async (query, accept, type) => {
    const { headers } = await send(sparqlUrl(store, query), { headers: accept ? { accept } : {} });
    expect(headers["content-type"]).toBe(type);
  });

  test("lets the format parameter overrule Accept where it fits the form", async () => {
    expect(await csv("SELECT (1 AS ?n) {}", { format: "tsv" })).toBe("?n\n1\n");
    expect(await csv("SELECT (1 AS ?n) {}", { format: "turtle" })).toBe("n\r\n1\r\n");
  });

  test("resolves relative IRIs against the endpoint, or the base given", async () => {
    expect(await csv("SELECT (<x> AS ?i) {}")).toBe(`i\r\n${store.url}/x\r\n`);
    expect(await csv("SELECT (<x> AS ?i) {}", { base: "http://example.org/a/" })).toContain("http://example.org/a/x");
  });

  test.each([
    ["a small answer", 100, true],
    ["a large answer", 20_000, false],
  ])("sends %s the same with and without gzip", async (_, limit, hasLength) => {
    const url = sparqlUrl(
      store,
      `SELECT * { ?a ?p ?x . ?b ?q ?y FILTER(STRLEN(?y) = 9) } ORDER BY ?a ?b LIMIT ${limit}`,
    );
    const plain = await send(url, { headers: { ...CSV, "accept-encoding": "gzip;q=0" } });
    const zipped = await open(url, { headers: { ...CSV, "accept-encoding": "br, gzip" } });
    expect(plain.body.split("\n")).toHaveLength(limit + 2);
    expect("content-length" in plain.headers).toBe(hasLength);
    expect(zipped.headers["content-encoding"]).toBe("gzip");
    expect(gunzipSync(await buffer(zipped)).toString()).toBe(plain.body);
  });

  test("takes a long query by GET, and says what to do with a longer one", async () => {
    expect(await csv(`SELECT (STRLEN("${"a".repeat(200_000)}") AS ?n) {}`)).toBe("n\r\n200000\r\n");
    const reply = await send(sparqlUrl(store, `ASK {} #${"a".repeat(2 ** 20)}`));
    expect(reply).toMatchObject({ status: 431, body: expect.stringContaining("POST") });
  });

  test("explains as text or JSON", async () => {
    const query = "SELECT * { ?s <urn:value> ?o }";
    const plan = await send(sparqlUrl(store, query, { explain: "", planning: "dof" }));
    const analyzed = await send(sparqlUrl(store, query, { analyze: "true" }), {
      headers: { accept: "application/json" },
    });
    expect(plan.headers["content-type"]).toBe("text/plain; charset=utf-8");
    expect(plan.body).toContain("urn:value");
    expect(JSON.stringify(JSON.parse(analyzed.body))).toContain("500");
  });

  test("describes itself under its public URL", async () => {
    const gateway = await addGateway(store, { publicUrl: "https://example.org/db/", unionDefaultGraph: true });
    const objects = new Parser().parse((await send(`${gateway.url}/sparql`)).body).map(({ object }) => object.value);
    expect(objects).toContain("https://example.org/db/sparql");
    expect(objects).toContain("http://www.w3.org/ns/sparql-service-description#UnionDefaultGraph");
  });
});

describe("/store", () => {
  beforeEach(() => store.client.update("DROP ALL"));
  const at = (rest) => `${store.url}/store${rest}`;
  const turtle = (method, body) => ({ ...posted("text/turtle", body), method });
  const lines = async (rest) =>
    (await send(at(rest), { headers: { accept: "application/n-quads" } })).body.split("\n").filter(Boolean).sort();

  test("creates, adds to, replaces and deletes a graph", async () => {
    const graph = "?graph=urn:g";
    expect((await send(at(graph), turtle("PUT", "<urn:a> <urn:p> <urn:1> ."))).status).toBe(201);
    expect((await send(at(graph), turtle("POST", "<urn:a> <urn:p> <urn:2> ."))).status).toBe(200);
    expect(await lines(graph)).toEqual(["<urn:a> <urn:p> <urn:1> .", "<urn:a> <urn:p> <urn:2> ."]);
    expect((await send(at(graph), turtle("PUT", "<urn:a> <urn:p> <urn:3> ."))).status).toBe(204);
    expect(await lines("")).toEqual(["<urn:a> <urn:p> <urn:3> <urn:g> ."]);
    expect(await lines("?default")).toEqual([]);
    expect((await send(at(graph), { method: "DELETE" })).status).toBe(200);
    for (const method of ["GET", "HEAD", "DELETE"]) expect((await send(at(graph), { method })).status).toBe(404);
  });

  test("names a graph by its path, which is also its base", async () => {
    await send(at("/people/1"), turtle("PUT", "<#me> <urn:p> <2> ."));
    expect(await lines("")).toEqual([`<${at("/people/1#me")}> <urn:p> <${at("/people/2")}> <${at("/people/1")}> .`]);
  });

  test("puts triples posted to the store itself in a new graph, and quads where they say", async () => {
    const { status, headers } = await send(at(""), turtle("POST", "<urn:a> <urn:p> <urn:1> ."));
    await send(at(""), posted("application/trig", "<urn:a> <urn:p> <urn:2> . <urn:g> { <urn:a> <urn:p> <urn:3> }"));
    expect(status).toBe(201);
    expect(await lines("")).toEqual([
      `<urn:a> <urn:p> <urn:1> <${headers.location}> .`,
      "<urn:a> <urn:p> <urn:2> .",
      "<urn:a> <urn:p> <urn:3> <urn:g> .",
    ]);
    const trig = await send(at(""), { headers: { accept: "application/trig" } });
    expect(new Parser().parse(trig.body)).toHaveLength(3);
  });

  test("loads the parts of a form as one transaction, each in its own format", async () => {
    const upload = (last) => {
      const body = new FormData();
      body.append("file", new Blob([gzipSync("<urn:a> <urn:p> <urn:1>, <urn:2> .")]), "first.ttl.gz");
      body.append("file", new Blob([last], { type: "application/n-triples" }), "second");
      return fetch(at("?default"), { method: "POST", body });
    };
    expect(await (await upload("\nnonsense")).text()).toMatch(/second.*line 2/);
    expect(await lines("")).toEqual([]);
    expect(await (await upload("<urn:a> <urn:p> <urn:3> .")).json()).toMatchObject({ quads: 3 });
  });

  test.each([undefined, "text/plain", "application/octet-stream", "application/gzip"])(
    "goes by the content of a body whose type is %s",
    async (type) => {
      const headers = type ? { "content-type": type } : {};
      const body = gzipSync("@prefix : <urn:> . :a :p :1 .");
      expect((await fetch(at("?graph=urn:g"), { method: "PUT", headers, body })).status).toBe(201);
      expect(await lines("")).toEqual(["<urn:a> <urn:p> <urn:1> <urn:g> ."]);
    },
  );

  test("reports the lines that it was told to skip", async () => {
    const body = gzipSync("<urn:a> <urn:p> <urn:1> .\nnonsense\n");
    const reply = await send(
      at("?default&skip-invalid"),
      posted("application/n-triples", body, { "content-encoding": "gzip" }),
    );
    expect(JSON.parse(reply.body)).toMatchObject({ quads: 1, skipped: 1, skippedLines: [{ line: 2 }] });
  });

  const PART = '--b\r\nContent-Disposition: form-data; name="f"; filename="f.nt"\r\n\r\n<urn:b> <urn:p> <urn:1> .\n';
  test.each([
    [400, "?default", turtle("PUT", "<urn:b> <urn:p> <urn:1> . nonsense")],
    [400, "?default", turtle("PUT", `nonsense\n${NUMBERS.repeat(500)}`)],
    [400, "?default", posted("multipart/form-data; boundary=b", PART)],
    [400, "?default", posted("multipart/form-data", PART)],
    [400, "?graph=urn:g", posted("application/n-quads", "<urn:b> <urn:p> <urn:1> <urn:other> .")],
    [400, "?graph=relative", turtle("PUT", "")],
    [400, "?graph=", { method: "DELETE" }],
    [400, "?grahp=urn:g", { method: "DELETE" }],
    [400, "?default&graph=urn:g", { method: "DELETE" }],
    [415, "?default", { method: "PUT" }],
    [415, "?default", { ...posted("text/plain", "a,b,c"), method: "PUT" }],
    [415, "", posted("application/octet-stream", "<urn:b> <urn:p> <urn:1> .")],
    [415, "?default", { ...posted(FORM, "<urn:b> <urn:p> <urn:1> ."), method: "PUT" }],
  ])("answers %i to a bad request for %s, and changes nothing", async (status, rest, sent) => {
    await store.client.update("INSERT DATA { <urn:a> <urn:p> <urn:1> }");
    const response = await fetch(at(rest), sent);
    expect(response.status, await response.text()).toBe(status);
    expect(await lines("")).toEqual(["<urn:a> <urn:p> <urn:1> ."]);
  });

  test("keeps named graphs out of ?default where queries see their union", async () => {
    const union = await startStore({ unionDefaultGraph: true });
    await union.client.update("INSERT DATA { <urn:a> <urn:p> <urn:1> GRAPH <urn:g> { <urn:a> <urn:p> <urn:2> } }");
    const { body } = await send(`${union.url}/store?default&format=ntriples`);
    await union.stop();
    expect(body).toBe("<urn:a> <urn:p> <urn:1> .\n");
  });
});

test("/status marks one row of each column as the session's", async () => {
  const { body } = await send(`${store.url}/status?distribution`, { headers: { "tartan-session": "mine" } });
  const { columns, distribution } = JSON.parse(body);
  expect(columns.map(({ rows }) => rows.map((row) => row.servesSession))).toEqual([[true], [true]]);
  expect(distribution.quads).toHaveLength(2);
});

test("a gateway with no store behind it is alive, not ready, and asks to be tried again", async () => {
  const catalog = await openEmbeddedCatalog(temporaryFolder());
  onTestFinished(() => catalog.close());
  const gateway = await addGateway({ ...store, catalog });
  expect((await send(`${gateway.url}/healthz`)).status).toBe(200);
  expect((await send(`${gateway.url}/readyz`)).status).toBe(503);
  expect(await send(sparqlUrl(gateway, "ASK {}"))).toMatchObject({ status: 503, headers: { "retry-after": "1" } });
});

test("a port that is taken is named with its flag", async () => {
  await expect(addGateway(store, { port: Number(new URL(store.url).port) })).rejects.toThrow("with --port");
  await expect(addGateway(store, { grpcPort: Number(store.grpcEndpoint.split(":")[1]) })).rejects.toThrow(
    "with --grpc-port",
  );
});

test("/metrics counts requests by kind and outcome", async () => {
  const gateway = await addGateway(store);
  await send(sparqlUrl(gateway, "ASK {}"));
  await gateway.client().ask("ASK {}");
  await send(sparqlUrl(gateway, "ASK {"));
  const { body } = await send(`${gateway.url}/metrics`);
  expect(metricSum(body, "tartan_requests_total", 'kind="query"', 'outcome="ok"')).toBe(2);
  expect(metricSum(body, "tartan_requests_total", 'outcome="refused"')).toBe(1);
  expect(metricSum(body, "tartan_request_duration_seconds_count")).toBe(3);
  expect(metricSum(body, "tartan_requests_running")).toBe(0);
});
