import { readPointOf } from "@tartan/catalog";
import { PLACEMENTS } from "@tartan/placement";
import { afterEach, expect, test, vi } from "vitest";
import { planningEpoch } from "../../packages/engine/src/plan/lifetime.ts";
import { OtherWrites } from "../../services/partitioner/src/load/other-writes.ts";
import { column, identicalRows, open } from "../replication/helpers.ts";
import { temporaryFolder } from "../support/index.ts";
import { expectSoundColumns, exported } from "./columns.ts";
import { nquads, sample, sortedSet, TINY_BUDGET } from "./sample.ts";

const ASIDE = { largeLoad: 0, tuning: { blockSize: 64 } };

afterEach(() => {
  vi.restoreAllMocks();
});

/** Has a load wait for each of these in turn, whenever it is about to catch up: with its terms, then with its quads. */
function interleave(...pauses: (() => Promise<unknown>)[]) {
  const { catchUp } = OtherWrites.prototype;
  return vi.spyOn(OtherWrites.prototype, "catchUp").mockImplementation(async function (this: OtherWrites, overlap) {
    await pauses.shift()?.();
    return catchUp.call(this, overlap);
  });
}

const inGraph = (line: string) => line.replace(/^(\S+ \S+ .+) (<\S+>) \.$/, "GRAPH $2 { $1 }");
const data = (lines: readonly string[]) => `DATA { ${lines.map(inGraph).join("\n")} }`;
const own = (name: string, count = 5) =>
  Array.from({ length: count }, (_, n) => `<urn:${name}:${n}> <urn:knows> <urn:n${n}> .`);

test.each(PLACEMENTS)("under %s, a load counts as later than the writes that commit beside it", async (placement) => {
  const store = await open({ ...ASIDE, columns: 3, placement, tuning: { ...TINY_BUDGET, smallLoadSize: 5000 } });
  const { client } = store;
  const [before, loaded] = [sortedSet(sample(0, 100)), sortedSet(sample(60, 260))];
  await client.load(nquads(before));
  const expected = new Set(before);
  const change = async (deletes: string[], inserts: string[]) => {
    await client.update(`DELETE ${data(deletes)} ; INSERT ${data(inserts)}`);
    for (const line of deletes) expected.delete(line);
    for (const line of inserts) expected.add(line);
    expect(await exported(store)).toEqual([...expected].sort());
  };
  const every = (lines: string[], step: number) => lines.filter((_, at) => at % step === 0);
  const pauses = interleave(
    () => change(every(before, 7), own("early")),
    async () => {
      // These have terms that only the load has brought, and that it has put on other columns.
      const linked = [200, 210, 220].map((node) => `<urn:n${node}> <urn:new> <urn:n${node + 1}> .`);
      await change([...every(before, 3), ...own("early", 2)], [...own("late"), ...linked, ...every(loaded, 10)]);
      await change(every(loaded, 20), []);
    },
  );
  await client.load(nquads(loaded));
  expect(pauses).toHaveBeenCalledTimes(2);
  expect(await exported(store)).toEqual(sortedSet([...expected], loaded));
  await expectSoundColumns(store);
});

test.each([
  ["one of its terms", (attempt: number) => [`<urn:n${20 + attempt}> <urn:says> "hello" .`]],
  [
    "more ids than it left room for",
    (attempt: number) => own(`many${attempt}`, 1100).map((line) => line.replace(/n\d+>/, "n0>")),
  ],
])("a load starts over when others take %s, and at last makes them wait", async (_, linesOf) => {
  const store = await open({ ...ASIDE, columns: 2 });
  const { client } = store;
  await client.update(`INSERT ${data(own("first"))}`);
  const pauses = interleave(...[0, 1].map((attempt) => () => client.update(`INSERT ${data(linesOf(attempt))}`)));
  const loaded = sample(0, 50);
  await client.load(nquads(loaded));
  expect(pauses).toHaveBeenCalledTimes(5);
  expect(await exported(store)).toEqual(sortedSet(own("first"), linesOf(0), linesOf(1), loaded));
  const subjects = await column(client, "SELECT DISTINCT ?s { ?s ?p ?o }");
  expect(subjects).toEqual([...new Set(subjects)]);
  await expectSoundColumns(store);
});

test("a load that replaces a graph also replaces what is written to it meanwhile", async () => {
  const store = await open({ ...ASIDE, columns: 2 });
  const insert = (name: string) => () =>
    store.client.update(`INSERT DATA { GRAPH <urn:g> { <urn:${name}> <urn:p> 1 } <urn:${name}> <urn:p> <urn:g> }`);
  await store.client.update("INSERT DATA { <urn:first> <urn:p> <urn:g> }");
  interleave(insert("early"), insert("late"));
  const put = { method: "PUT", headers: { "Content-Type": "text/turtle" }, body: "<urn:a> <urn:p> <urn:b> ." };
  expect((await fetch(new URL("/store?graph=urn:g", store.url), put)).status, "it existed by then").toBe(204);
  expect(await exported(store)).toEqual([
    "<urn:a> <urn:p> <urn:b> <urn:g> .",
    ...["early", "first", "late"].map((name) => `<urn:${name}> <urn:p> <urn:g> .`),
  ]);
});

test("a load that is cancelled leaves the writes beside it, and none of its quads", async () => {
  const data = temporaryFolder();
  const store = await open({ ...ASIDE, columns: 2, data });
  const controller = new AbortController();
  const lines = [...own("early"), ...own("late")];
  const insert = (name: string) => store.client.update(`INSERT DATA { ${own(name).join(" ")} }`);
  await insert("early");
  interleave(
    async () => undefined,
    () => insert("late").then(() => controller.abort()),
  );
  const loaded = sample(0, 50);
  await expect(store.client.load(nquads(loaded), { signal: controller.signal })).rejects.toMatchObject({
    code: "cancelled",
  });
  expect(await exported(store)).toEqual(sortedSet(lines));
  await store.client.load(nquads(loaded));
  await store.stop();
  expect(await exported(await open({ data }))).toEqual(sortedSet(lines, loaded));
});

test("a row that joins beside a load ends up like the others", async () => {
  const store = await open({ ...ASIDE, columns: 2, rows: 3 });
  const { client } = store;
  await client.update(`INSERT ${data(own("first"))}`);
  interleave(
    async () => undefined,
    async () => {
      await client.admin.scale(0, 4);
      await identicalRows(client, 0, 4);
      await client.update(`INSERT ${data(own("more"))} ; DELETE ${data(own("first", 2))}`);
    },
  );
  await client.load(nquads(sample(0, 50)));
  await identicalRows(client, 0, 4);
  expect(await exported(store)).toEqual(sortedSet(own("first").slice(2), own("more"), sample(0, 50)));
});

test("two loads, a repartitioning and a stream of updates all finish, and lose nothing", async () => {
  const store = await open({ ...ASIDE, columns: 2 });
  const { client } = store;
  const loads = [sample(0, 300), sample(200, 500)];
  let isBusy = true;
  const work = Promise.all([
    ...loads.map((lines) => client.load(nquads(lines))),
    client.admin.repartition({ columns: 3, placement: "class" }),
  ]).finally(() => {
    isBusy = false;
  });
  const kept: string[] = [];
  for (let step = 0; isBusy; step++) {
    const [stays, goes] = own(`step${step}`, 2);
    await client.update(`INSERT ${data([stays, goes])}`);
    await client.update(`DELETE ${data([goes])}`);
    kept.push(stays);
  }
  await work;
  expect(await exported(store)).toEqual(sortedSet(kept, ...loads));
  await expectSoundColumns(store);
});

test("plans made while a load is indexed do not outlive it", async () => {
  const store = await open(ASIDE);
  const epochs: string[] = [];
  const note = async () => epochs.push(planningEpoch(readPointOf(await store.catalog.latest())));
  interleave(note, note);
  await store.client.load(nquads(sample(0, 50)));
  await note();
  expect([epochs[1] === epochs[0], epochs[2] === epochs[1]]).toEqual([true, false]);
});
