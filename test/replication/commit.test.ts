import { Peers, rebuildOnLeader, transactOnLeader } from "@tartan/catalog";
import { createContext } from "@tartan/runtime";
import { encodeChanges } from "@tartan/storage";
import { expect, test, vi } from "vitest";
import { eventually } from "../support/eventually.ts";
import { type TestStore, temporaryFolder } from "../support/index.ts";
import { column, count, metric, open } from "./helpers.ts";

const peersOf = (store: TestStore) => new Peers(store.catalog, store.network.endpoint("test"));
const [A_QUAD] = encodeChanges({ inserts: Float64Array.of(2, 2, 2, 1) });

/** Holds the write queue until the function that it gives is called. */
function holdQueue(store: TestStore) {
  return new Promise<() => void>((held) => {
    void transactOnLeader(peersOf(store), createContext(), () => new Promise<void>((release) => held(release)));
  });
}

test("updates share commits, each sees those before it, and one that fails leaves no trace", async () => {
  const store = await open({ columns: 2, rows: 2, maxConcurrentQueries: 100 });
  const { client } = store;
  await client.update("INSERT DATA { <urn:counter> <urn:is> 0 }");
  const increment = (n: number) => `INSERT DATA { <urn:mark:${n}> <urn:says> "mark ${n}" } ;
    DELETE { <urn:counter> <urn:is> ?n } INSERT { <urn:counter> <urn:is> ?next }
    WHERE { <urn:counter> <urn:is> ?n BIND(?n + 1 AS ?next) }`;
  const fails = (n: number) => n % 3 === 1;
  const release = await holdQueue(store);
  const updates = Array.from({ length: 60 }, (_, n) =>
    client.update(fails(n) ? `${increment(n)} ; COPY <urn:absent> TO <urn:other>` : increment(n)),
  );
  const outcomes = Promise.allSettled(updates);
  await eventually(async () => expect(await metric(store, "tartan_transactions_waiting")).toBe(60));
  // With the clock stopped, the group stays open for all of them however slow the machine is.
  const clock = vi.spyOn(performance, "now").mockReturnValue(performance.now());
  release();
  await outcomes;
  clock.mockRestore();

  expect((await outcomes).map(({ status }) => status === "rejected")).toEqual(updates.map((_, n) => fails(n)));
  expect(await column(client, "SELECT ?n { <urn:counter> <urn:is> ?n }")).toEqual(["40"]);
  const marks = [...updates.keys()].filter((n) => !fails(n)).map((n) => `mark ${n}`);
  expect(await column(client, "SELECT ?text { ?mark <urn:says> ?text }")).toEqual(marks.sort());
  expect(await metric(store, "tartan_commit_duration_seconds_count")).toBe(3);

  // The terms of a failed update were never stored, whatever a cache saw of them.
  await client.update(increment(1));
  expect(await column(client, 'SELECT ?mark { ?mark <urn:says> "mark 1" }')).toEqual(["urn:mark:1"]);
});

test("small updates of data are one change, in which the later wins and each has its own blank nodes", async () => {
  const store = await open({ columns: 2, maxLiteralSize: 100 });
  const { client } = store;
  const inTurn = async (texts: string[]) => {
    const release = await holdQueue(store);
    const outcomes: Promise<string>[] = [];
    for (const text of texts) {
      outcomes.push(
        client.update(text).then(
          () => "done",
          ({ code }) => code,
        ),
      );
      await eventually(async () => expect(await metric(store, "tartan_transactions_waiting")).toBe(outcomes.length));
    }
    release();
    return Promise.all(outcomes);
  };
  await client.update('INSERT DATA { <urn:s> <urn:p> "back", "gone" }');
  const outcomes = await inTurn([
    'DELETE DATA { <urn:s> <urn:p> "back", "gone" } ; INSERT DATA { _:b <urn:p> "blank" }',
    'INSERT DATA { <urn:s> <urn:p> "back", "brief" . GRAPH <urn:g> { <urn:s> <urn:p> "gone" } }',
    'DELETE DATA { <urn:s> <urn:p> "brief" } ; INSERT DATA { _:b <urn:p> "blank" }',
  ]);
  expect(outcomes).toEqual(["done", "done", "done"]);
  expect(await column(client, "SELECT ?o { ?s ?p ?o }")).toEqual(["back", "blank", "blank"]);
  expect(await column(client, "SELECT ?o { GRAPH ?g { ?s ?p ?o } }")).toEqual(["gone"]);
  expect(await metric(store, "tartan_transactions_total", "committed")).toBe(5);

  const insert = (text: string) => `INSERT DATA { <urn:t> <urn:p> "${text}" }`;
  expect(await inTurn(["a", "b".repeat(101), "c"].map(insert))).toEqual(["done", "limit-exceeded", "done"]);
  expect(await column(client, "SELECT ?o { <urn:t> ?p ?o }")).toEqual(["a", "c"]);
});

test("a cancelled update leaves the queue and is never run", async () => {
  const store = await open({});
  const release = await holdQueue(store);
  const cancel = new AbortController();
  const update = store.client
    .update("INSERT DATA { <urn:a> <urn:b> <urn:c> }", { signal: cancel.signal })
    .catch(String);
  await eventually(async () => expect(await metric(store, "tartan_transactions_waiting")).toBe(1));
  cancel.abort();
  await update;
  await eventually(async () => expect(await metric(store, "tartan_transactions_waiting")).toBe(0));
  release();
  await store.client.update("INSERT DATA { <urn:d> <urn:e> <urn:f> }");
  expect(await count(store.client)).toBe(1);
});

test("no id or version is used twice, after an abort or a restart", async () => {
  const data = temporaryFolder();
  const taken: number[][] = [];
  const abortOne = async (store: TestStore) => {
    const transaction = transactOnLeader(peersOf(store), createContext(), async (draft) => {
      const [id] = await draft.allocateIds([10]);
      await draft.write(0, A_QUAD);
      taken.push([id, (await draft.view()).readPoint.versions[0]]);
      throw new Error("given up");
    });
    await expect(transaction).rejects.toThrow("given up");
    // Another leader would start above all of it, should this one crash now.
    const { reservedIds, reservedVersion } = await store.catalog.latest();
    expect(taken.every(([id, version]) => id + 10 <= reservedIds[0] && version < reservedVersion)).toBe(true);
  };
  const first = await open({ data });
  await abortOne(first);
  await abortOne(first);
  await first.stop();
  const second = await open({ data });
  await abortOne(second);
  expect(taken).toEqual([
    [2, 1],
    [12, 2],
    [22, 3],
  ]);
  expect(await count(second.client)).toBe(0);
});

test("a rebuild runs beside other writes, one at a time, and changes nothing unless it commits", async () => {
  const store = await open({});
  const states = async () => (await store.client.admin.status()).columns.map(({ rows }) => rows[0].state);
  const layout = { columns: 2, placement: "hash", scheme: "" };
  const rebuild = rebuildOnLeader(peersOf(store), createContext(), layout, async (next) => {
    await next.write(1, A_QUAD);
    expect(await states()).toEqual(["serving", "spare"]);
    await store.client.update("INSERT DATA { <urn:a> <urn:b> <urn:c> }");
    await expect(rebuildOnLeader(peersOf(store), createContext(), layout, async () => {})).rejects.toThrow(/under way/);
    expect((await next.lock()).readPoint).toMatchObject({ generation: 1, columns: 1 });
    throw new Error("given up");
  });
  await expect(rebuild).rejects.toThrow("given up");
  await store.client.update("INSERT DATA { <urn:d> <urn:e> <urn:f> }");
  expect(await count(store.client)).toBe(2);
  await eventually(async () => expect(await states()).toEqual(["serving"]));
  expect((await store.catalog.latest()).generation).toBe(1);
});
