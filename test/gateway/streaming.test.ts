import { once } from "node:events";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { QueryForm, QueryService } from "@tartan/proto/internal/query";
import { ConnectionLost } from "@tartan/runtime";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { startStore } from "../support/index.ts";
import {
  addGateway,
  all,
  ENDLESS,
  ENDLESS_AND_SILENT,
  metricSum,
  NUMBERS,
  open,
  posted,
  send,
  sparqlUrl,
} from "./gateways.ts";

let store;
beforeAll(async () => {
  store = await startStore({ columns: 3 });
  await store.client.load({ data: NUMBERS, format: "ntriples" });
});
afterAll(() => store.stop());

const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 50 });
const metric = async (name) => metricSum(await store.registry.render(), name);
const workHasStopped = () =>
  until(
    async () => (await metric("tartan_fragments_running")) === 0 && (await store.client.admin.queries()).length === 0,
  );

describe.each([
  [
    "HTTP",
    async () => {
      const response = await open(sparqlUrl(store, ENDLESS));
      return { readOn: () => response.resume(), leave: () => response.destroy() };
    },
  ],
  [
    "gRPC",
    async () => {
      const leaving = new AbortController();
      const chunks = store.client.queryAs(ENDLESS, "json", { signal: leaving.signal });
      await chunks.next();
      const readOn = async () => {
        while (!(await chunks.next()).done);
      };
      return { readOn: () => readOn().catch(() => undefined), leave: () => leaving.abort() };
    },
  ],
])("over %s", (_, begin) => {
  test("a reader that pauses holds back the scan, and one that leaves stops it on every data node", async () => {
    const reader = await begin();
    const readings = [];
    await until(
      async () =>
        readings.push(await metric("tartan_tuples_scanned_total")) > 10 && readings.at(-10) === readings.at(-1),
    );
    expect(await metric("tartan_fragments_running")).toBeGreaterThan(0);
    reader.readOn();
    await until(async () => (await metric("tartan_tuples_scanned_total")) > readings.at(-1));
    reader.leave();
    await workHasStopped();
  });
});

test("a client that leaves before the first result stops the work too", async () => {
  const leaving = new AbortController();
  const answer = fetch(sparqlUrl(store, ENDLESS_AND_SILENT), { signal: leaving.signal }).catch((error) => error.name);
  await until(async () => (await metric("tartan_fragments_running")) > 0);
  leaving.abort();
  expect(await answer).toBe("AbortError");
  await workHasStopped();
});

test("an upload that breaks off loads nothing", async () => {
  const socket = connect(new URL(store.url).port, "127.0.0.1");
  const head =
    "POST /store?graph=urn:partial HTTP/1.1\r\nHost: localhost\r\nContent-Type: text/turtle\r\nContent-Length: 999999";
  socket.write(`${head}\r\n\r\n${NUMBERS}`);
  await until(async () => (await store.client.admin.queries()).length === 1);
  socket.destroy();
  await workHasStopped();
  await store.client.update("CLEAR GRAPH <urn:another>");
  expect(await store.client.ask("ASK { GRAPH ?g { ?s ?p ?o } }")).toBe(false);
});

describe("--timeout", () => {
  test("is a status before the first result", async () => {
    const gateway = await addGateway(store, { timeout: 300 });
    const reply = await send(sparqlUrl(gateway, ENDLESS_AND_SILENT, { timeout: "1h" }));
    expect(reply).toMatchObject({ status: 504, body: expect.stringContaining("0.3 s (--timeout)") });
    await expect(all(gateway.client().select(ENDLESS_AND_SILENT))).rejects.toMatchObject({
      code: "deadline-exceeded",
      message: expect.stringContaining("--timeout"),
    });
    await workHasStopped();
  });

  test("can be shortened by a request, an update too", async () => {
    const update = `INSERT { ?a <urn:late> ?b } WHERE { ${ENDLESS_AND_SILENT} }`;
    const reply = await send(`${store.url}/sparql?timeout=200ms`, posted("application/sparql-update", update));
    expect(reply).toMatchObject({ status: 504, body: expect.stringContaining("the request's own timeout") });
    await workHasStopped();
  });
});

describe("a running query", () => {
  test("is listed and cancelled through any gateway, which breaks its response off", async () => {
    const other = await addGateway(store, { authTokens: ["read:t:Reports"] });
    const headers = { authorization: "Bearer t", "tartan-session": "s1", accept: "text/csv" };
    const response = await open(sparqlUrl(other, ENDLESS), { headers });
    const id = response.headers["tartan-query-id"];
    const { queries } = JSON.parse((await send(`${store.url}/queries`)).body);
    expect(queries).toMatchObject([
      { id, kind: "query", text: ENDLESS, session: "s1", user: "Reports", queued: false },
    ]);
    await store.client.admin.cancel(id);
    await expect(text(response)).rejects.toThrow("aborted");
    await workHasStopped();
  });

  test("that is cancelled ends in a reset under HTTP/1.0, where a close would pass for its end", async () => {
    const socket = connect(new URL(store.url).port, "127.0.0.1");
    // Node reports a reset only to a reader that has caught up, so this answer falls silent after its first solution.
    const query = `SELECT * { { BIND("first" AS ?w) } UNION { ${ENDLESS_AND_SILENT} } }`;
    socket.write(`GET /sparql?query=${encodeURIComponent(query)} HTTP/1.0\r\n\r\n`);
    const failure = once(socket, "end").catch((error) => error.code);
    await once(socket, "data");
    await store.client.admin.cancel((await store.client.admin.queries())[0].id);
    expect(await failure).toBe("ECONNRESET");
  });

  test("is logged when it was slow, without the password of a SERVICE", async () => {
    const gateway = await addGateway(store, { slowQuery: 200 });
    const query = `${ENDLESS_AND_SILENT} # <http://user:hunter2@example.org/sparql>`;
    const { headers } = await send(sparqlUrl(gateway, query, { timeout: "0.3" }));
    const slow = gateway.log.map((line) => JSON.parse(line)).filter(({ msg }) => msg === "slow query");
    expect(slow).toMatchObject([{ queryId: headers["tartan-query-id"], text: query.replace("user:hunter2", "***") }]);
  });
});

test("the queue holds what it may, refuses the rest with 503, and keeps writes apart", async () => {
  const gateway = await addGateway(store, { maxConcurrentQueries: 1, maxQueuedQueries: 1 });
  const client = gateway.client({ retries: 0 });
  const running = await open(sparqlUrl(gateway, ENDLESS));
  expect((await send(sparqlUrl(gateway, "ASK {}", { timeout: "50ms" }))).status).toBe(504);
  const waiting = send(sparqlUrl(gateway, "ASK {}"));
  await until(async () => (await client.admin.queries()).some(({ queued }) => queued));

  const refused = await send(sparqlUrl(gateway, "ASK {}"));
  expect(refused).toMatchObject({ status: 503, headers: { "retry-after": "1" } });
  expect(refused.body).toMatch(/--max-concurrent-queries.*--max-queued-queries/);
  await expect(client.ask("ASK {}")).rejects.toMatchObject({ code: "overloaded" });
  await client.update("CLEAR GRAPH <urn:absent>");
  await client.admin.status();

  running.destroy();
  expect((await waiting).status).toBe(200);
});

describe("when a coordinator dies", () => {
  const HEAD = { part: { case: "head", value: { form: QueryForm.SELECT, variables: ["n"] } } };
  async function addDyingCoordinator(lastWords) {
    const endpoint = store.network.endpoint("dying");
    const query = vi.fn(async function* () {
      yield* lastWords;
      throw new ConnectionLost("the coordinator died");
    });
    endpoint.serve(QueryService, { query, export: query });
    const membership = store.catalog.join({ service: "coordinator", address: endpoint.address });
    onTestFinished(() => membership.leave());
    await until(() => store.catalog.addresses("coordinator").length === 2);
    return query;
  }
  const twice = async () => {
    const ask = () => send(sparqlUrl(store, "SELECT (1 AS ?n) {}", { format: "tsv" }));
    return [await ask(), await ask()].map(({ status, body }) => [status, body]).sort();
  };

  test("before its first result, another answers", async () => {
    const dying = await addDyingCoordinator([HEAD]);
    expect(await twice()).toEqual([
      [200, "?n\n1\n"],
      [200, "?n\n1\n"],
    ]);
    expect(dying).toHaveBeenCalledOnce();
  });

  test("after its first result, no part of the answer passes for the whole", async () => {
    await addDyingCoordinator([HEAD, { part: { case: "lines", value: Buffer.from("2\n") } }]);
    expect(await twice()).toEqual([
      [200, "?n\n1\n"],
      [503, "the coordinator died\n"],
    ]);
  });
});

test("a gateway that is told to stop finishes the request under way", async () => {
  const gateway = await addGateway(store);
  const answer = send(sparqlUrl(gateway, ENDLESS_AND_SILENT, { timeout: "1" }));
  await until(async () => (await store.client.admin.queries()).length === 1);
  const stopped = gateway.stop();
  expect(await gateway.ready()).toBe(false);
  expect((await answer).status).toBe(504);
  await stopped;
});
