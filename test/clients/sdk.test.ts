import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { format } from "node:util";
import { factory, TartanClient, TartanError } from "@tartan/client";
import { DataFactory as n3 } from "n3";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { all, ENDLESS, ENDLESS_AND_SILENT, NUMBERS } from "../gateway/gateways.ts";
import { CHECKOUT, startServer, startStore, temporaryFolder } from "../support/index.ts";

const { namedNode, literal, blankNode, quad } = factory;
const xsd = (name) => namedNode(`http://www.w3.org/2001/XMLSchema#${name}`);

let cluster;
let client;
beforeAll(async () => {
  cluster = await startServer("cluster", ["--columns", "2"]);
  client = cluster.client;
  await client.load({ data: NUMBERS, name: "numbers.nt" });
});
afterAll(() => cluster.stop());

const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 50 });
const nothingRuns = () => until(async () => (await client.admin.queries()).length === 0);
const graphIsEmpty = async (graph) => !(await client.ask(`ASK { GRAPH <${graph}> { ?s ?p ?o } }`));

function clientOf(options) {
  const made = new TartanClient(options);
  onTestFinished(() => made.close());
  return made;
}

test("the examples of docs/sdk.md print what their comments say", async () => {
  const page = readFileSync(join(CHECKOUT, "docs/sdk.md"), "utf8");
  const code = [...page.matchAll(/```ts\n(.*?)```/gs)].map(([, block]) => block).join("\n");
  const script = join(temporaryFolder(), "examples.ts");
  const sdk = JSON.stringify(join(CHECKOUT, "packages/client/src/index.ts"));
  writeFileSync(
    script,
    code.replaceAll('from "tartan"', `from ${sdk}`).replace("127.0.0.1:7071", cluster.grpcEndpoint),
  );
  const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
  onTestFinished(() => log.mockRestore());
  await import(script);
  const promised = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line);
  expect(promised.length).toBeGreaterThan(5);
  expect(
    log.mock.calls.flatMap((values) =>
      format(...values)
        .trimEnd()
        .split(/\r?\n/),
    ),
  ).toEqual(promised);
});

describe("terms", () => {
  const OBJECTS = [
    namedNode("urn:é#%20"),
    literal(""),
    literal('" } ; DROP ALL ; # \\u0022 \t\r\n\0 😀'),
    literal("colour", "en-gb"),
    literal("42", xsd("integer")),
    literal("007", xsd("integer")),
    literal("1.50", xsd("decimal")),
    literal("true", xsd("boolean")),
  ];

  test("come back as they went in, from any RDF/JS factory", async () => {
    const graph = namedNode("urn:terms");
    await client.load({ quads: OBJECTS.map((object, n) => n3.quad(n3.namedNode(`urn:t:${n}`), graph, object, graph)) });
    const defaultGraphs = [graph.value];
    const solutions = await all(client.select("SELECT ?o { ?s ?p ?o } ORDER BY ?s", { defaultGraphs }));
    expect(solutions.map(({ o }) => o)).toEqual(OBJECTS);
    for (const [n, o] of OBJECTS.entries()) {
      const found = await all(client.construct("CONSTRUCT WHERE { ?s ?p ?o }", { defaultGraphs, parameters: { o } }));
      expect(found).toEqual([quad(namedNode(`urn:t:${n}`), graph, o)]);
    }
  });

  test("of one blank node are one node in a load, whatever its label", async () => {
    const [odd, link] = [blankNode("a b."), namedNode("urn:link")];
    await client.load({ quads: [quad(odd, link, odd)], graph: "urn:blank" });
    expect(await client.ask("ASK { GRAPH <urn:blank> { ?s ?p ?s FILTER(isBlank(?s)) } }")).toBe(true);
  });

  test("are absent where a variable is unbound, whatever its name", async () => {
    const result = await client.query("SELECT ?constructor (1 AS ?__proto__) {}");
    expect(result.variables).toEqual(["constructor", "__proto__"]);
    const [solution] = await all(result.solutions);
    expect(solution.constructor).toBeUndefined();
    expect(Object.keys(solution)).toEqual(["__proto__"]);
    expect(await all(client.select("SELECT * {}"))).toEqual([{}]);
  });
});

test.each([
  [/line 1/i, () => client.ask("ASK {")],
  [/needs select\(\)/, () => client.ask(ENDLESS)],
  [/needs construct\(\)/, () => all(client.select("DESCRIBE <urn:x>"))],
  [/not turtle/, () => all(client.queryAs("ASK {}", "turtle"))],
  [/found string/, () => client.ask("ASK { ?s ?p ?o }", { parameters: { s: "urn:x" } })],
  [/absolute IRI/, () => client.ask("ASK { ?s ?p ?o }", { parameters: { s: namedNode("urn:x> <urn:y") } })],
  [/language tag/, () => client.ask("ASK { ?s ?p ?o }", { parameters: { o: literal("", "en .") } })],
  [/typo/, () => client.update("DELETE WHERE { ?s ?p ?o }", { parameters: { typo: namedNode("urn:x") } })],
  [/bad\.ttl.*line 2/, () => client.load({ name: "bad.ttl", data: "\nnonsense" })],
  [/^a token must be printable ASCII$/, () => clientOf({ endpoint: cluster.grpcEndpoint, token: "a\n" }).ask("ASK {}")],
])("a bad request fails with a typed error: %s", async (message, call) => {
  const error = await call().catch((caught) => caught);
  expect(error).toBeInstanceOf(TartanError);
  expect(error).toMatchObject({ code: "invalid-argument", message: expect.stringMatching(message) });
  await nothingRuns();
});

describe("a query stops on the server", () => {
  test("when its loop is left", async () => {
    for await (const solution of client.select(ENDLESS)) {
      expect(solution.w.value).toMatch(/^number/);
      break;
    }
    await nothingRuns();
  });

  test("when its signal aborts", async () => {
    const leaving = new AbortController();
    const failure = all(client.select(ENDLESS_AND_SILENT, { signal: leaving.signal })).catch((error) => error);
    await until(async () => (await client.admin.queries()).length === 1);
    leaving.abort();
    expect(await failure).toMatchObject({ code: "cancelled" });
    await nothingRuns();
  });

  test.each([
    ["timeout", () => ({ timeout: 200 })],
    ["AbortSignal.timeout", () => ({ signal: AbortSignal.timeout(200) })],
  ])("at its %s", async (_, options) => {
    await expect(all(client.select(ENDLESS_AND_SILENT, options()))).rejects.toMatchObject({
      code: "deadline-exceeded",
    });
    await nothingRuns();
  });
});

test.each([
  ["expected SPARQL text, found undefined", () => client.update(undefined)],
  ["one of { file }, { data } and { quads }", () => client.load("people.ttl")],
  ["one of { file }, { data } and { quads }", () => client.load({ path: "people.ttl" })],
])("a caller without types is told: %s", async (message, call) => {
  await expect(call()).rejects.toMatchObject({ code: "invalid-argument", message: expect.stringContaining(message) });
});

test("a timeout is reported in plain words, whichever side sees it first", async () => {
  await expect(client.ask("ASK {}", { timeout: 0 })).rejects.toThrow(/ran past its .*own timeout/);
});

describe("a load", () => {
  test("reports its progress and its skipped lines", async () => {
    const [onProgress, onSkipped] = [vi.fn(), vi.fn()];
    const file = join(temporaryFolder(), "dump.nt");
    writeFileSync(file, `nonsense\n${NUMBERS.repeat(10)}`);
    const summary = await client.load({ file, graph: "urn:dump", skipInvalid: true }, { onProgress, onSkipped });
    expect(summary).toEqual({ quads: 5000, skipped: 1 });
    expect(onProgress).toHaveBeenLastCalledWith(expect.objectContaining({ quads: 5000 }));
    expect(onSkipped.mock.calls).toMatchObject([[{ source: file, line: 1 }]]);
  });

  test("takes a string as the text it is, whatever encoding its XML declares", async () => {
    const data = `<?xml version="1.0" encoding="ISO-8859-1"?>
      <e:T xmlns:e="urn:e:" e:name="café"/>`;
    await client.load({ data, graph: "urn:declared" });
    expect(await client.ask('ASK { GRAPH <urn:declared> { ?s <urn:e:name> "café" } }')).toBe(true);
  });

  test("whose source fails gives that failure, and loads nothing", async () => {
    const failure = new Error("the source broke");
    async function* data() {
      yield NUMBERS;
      throw failure;
    }
    await expect(client.load({ data: data(), format: "ntriples", graph: "urn:broken" })).rejects.toBe(failure);
    await nothingRuns();
    expect(await graphIsEmpty("urn:broken")).toBe(true);
  });
});

describe("with several gateways", () => {
  /** Stands before the gateway, and cuts the connection in place of passing on the first answer to a marked request. */
  async function flakyGateway() {
    const flaky = { marked: 0 };
    const [host, port] = cluster.grpcEndpoint.split(":");
    const server = createServer((near) => {
      const far = connect(port, host).on("error", () => near.destroy());
      let cutting = false;
      near.on("error", () => far.destroy()).on("close", () => far.destroy());
      near.on("data", (bytes) => {
        if (bytes.includes("urn:marked") && flaky.marked++ === 0) cutting = true;
        far.write(bytes);
      });
      // Frame type 1 is HEADERS, with which an answer begins.
      const hasHeaders = (bytes) =>
        bytes.length >= 9 && (bytes[3] === 1 || hasHeaders(bytes.subarray(9 + bytes.readUIntBE(0, 3))));
      far.on("data", (bytes) => (cutting && hasHeaders(bytes) ? near.destroy() : near.write(bytes)));
    }).listen(0, "127.0.0.1");
    await once(server, "listening");
    onTestFinished(() => server.close());
    return Object.assign(flaky, { server, endpoint: `127.0.0.1:${server.address().port}` });
  }

  test("one that is down is passed over, for writes too", async () => {
    const down = await flakyGateway();
    down.server.close();
    vi.spyOn(Math, "random").mockReturnValueOnce(0);
    await clientOf({ endpoint: [down.endpoint, cluster.grpcEndpoint], retries: 0 }).load({
      data: NUMBERS,
      format: "ntriples",
      graph: "urn:failover",
    });
    expect(await graphIsEmpty("urn:failover")).toBe(false);
    await expect(clientOf({ endpoint: down.endpoint, retries: 0 }).update("CLEAR ALL")).rejects.toMatchObject({
      code: "unavailable",
    });
  });

  test("a read whose answer is lost is sent again", async () => {
    const flaky = await flakyGateway();
    expect(await clientOf({ endpoint: flaky.endpoint }).ask("ASK { FILTER(isIRI(<urn:marked>)) }")).toBe(true);
    expect(flaky.marked).toBe(2);
  });

  test("a write whose answer is lost is not, and its outcome is unknown", async () => {
    const flaky = await flakyGateway();
    const update = clientOf({ endpoint: flaky.endpoint }).update("INSERT DATA { GRAPH <urn:marked> { [] <urn:p> 1 } }");
    await expect(update).rejects.toMatchObject({ code: "outcome-unknown" });
    expect(await all(client.select("SELECT ?s { GRAPH <urn:marked> { ?s ?p ?o } }"))).toHaveLength(1);
  });
});

test("a backup streams into another store, whose export is then the same but for blank node labels", async () => {
  const exported = async (from) =>
    Buffer.concat(await all(from.export()))
      .toString()
      .replace(/_:\S+/g, "_:blank")
      .split("\n")
      .sort();
  const copy = await startStore();
  onTestFinished(() => copy.stop());
  const { quads } = await copy.client.admin.restore(client.admin.backup());
  const lines = await exported(client);
  expect(await exported(copy.client)).toEqual(lines);
  expect(quads).toBe(lines.length - 1);
});

test("a repartition shows in the status, which is plain data", async () => {
  const distribution = await client.admin.repartition({ placement: "property" });
  const status = await client.admin.status({ distribution: true, session: "mine" });
  expect(status).toMatchObject({ placement: "property", distribution: { quads: distribution.quads } });
  expect(status.columns.map(({ rows }) => rows[0].servesSession)).toEqual([true, true]);
  expect(JSON.parse(JSON.stringify(status))).toStrictEqual(status);
});
