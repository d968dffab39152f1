import { PLACEMENTS } from "@tartan/placement";
import { afterEach, expect, test } from "vitest";
import { startStore } from "../support/index.ts";
import { expectSoundColumns, exported } from "./columns.ts";
import { nquads, sample, sortedSet, TINY_BUDGET } from "./sample.ts";

let store;
afterEach(() => store.stop());

const JOIN = `SELECT (COUNT(*) AS ?n) { ?a <urn:knows> ?b . ?b a ?class ; <urn:name> ?name . ?c <urn:name> ?name }`;

async function count(query) {
  for await (const { n } of store.client.select(query)) return Number(n.value);
}

test("every placement, on more and fewer columns, keeps the quads and the answers", async () => {
  store = await startStore({ tuning: { blockSize: 64, loadMemory: 400_000, smallLoadSize: 20_000 } });
  const lines = sample(0, 300);
  await store.client.load(nquads(lines));
  const joined = await count(JOIN);
  expect(joined).toBeGreaterThan(0);
  for (const [index, placement] of PLACEMENTS.entries()) {
    const columns = [3, 2, 4, 3, 1, 3, 2][index];
    const result = await store.client.admin.repartition({ placement, columns });
    expect([result.placement, result.quads.length]).toEqual([placement, columns]);
    expect(await exported(store)).toEqual(sortedSet(lines));
    expect(await count(JOIN)).toBe(joined);
    await expectSoundColumns(store);
  }
  expect((await store.client.admin.status()).generation).toBeGreaterThanOrEqual(PLACEMENTS.length);
});

test.each(["class-property", "min-cut"])("reads, updates and loads go on while it moves to %s", async (placement) => {
  store = await startStore({
    columns: 2,
    placement: "class-property",
    tuning: { ...TINY_BUDGET, smallLoadSize: 20_000 },
  });
  const expected = new Set(sample(0, 600));
  await store.client.load(nquads([...expected]));
  let switched = false;
  const moving = store.client.admin.repartition({ placement, columns: 3 }).finally(() => {
    switched = true;
  });
  let step = 0;
  for (; !switched; step++) {
    const gone = [...expected].find((line) => line.includes("<urn:age>"));
    const added = `<urn:n${step}> <urn:new${step % 3}> "term ${step}" .`;
    await store.client.update(`DELETE DATA { ${gone ?? ""} } ; INSERT DATA { ${added} }`);
    expected.delete(gone);
    expected.add(added);
    if (step % 16 === 3 && step < 100) {
      const more = sample(590 + step, 620 + step);
      await store.client.load(nquads(more));
      for (const line of more) expected.add(line);
    }
    expect(await count("SELECT (COUNT(*) AS ?n) { { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }")).toBe(expected.size);
  }
  await moving;
  expect(step).toBeGreaterThan(1);
  expect(await exported(store)).toEqual([...expected].sort());
  await expectSoundColumns(store);
});

test("one that is cancelled or refused leaves the old layout, and the next succeeds", async () => {
  store = await startStore({ columns: 2, tuning: TINY_BUDGET });
  const lines = sample(0, 1500);
  await store.client.load(nquads(lines));
  const controller = new AbortController();
  const onProgress = ({ phase }) => phase === "building" && controller.abort();
  const { admin } = store.client;
  await expect(
    admin.repartition({ placement: "class" }, { signal: controller.signal, onProgress }),
  ).rejects.toMatchObject({ code: "cancelled" });
  await expect(admin.repartition({ placement: "round-robin" })).rejects.toThrow("choose one of hash, class");
  await expect(admin.repartition({ columns: 33 })).rejects.toThrow("at most 32 columns");
  await expect(admin.repartition({ placement: "graph", graphColumns: { "urn:g0": 2 } })).rejects.toThrow("0 to 1");
  expect(await admin.status()).toMatchObject({ placement: "hash" });
  expect(await exported(store)).toEqual(sortedSet(lines));

  const graphColumns = Object.fromEntries([0, 2].map((graph) => [`urn:g${graph}`, 1]));
  for (const graph of ["default", "urn:n0", "urn:n3", "urn:n6"]) graphColumns[graph] = 0;
  const labels = lines.filter((line) => line.includes("<urn:label>")).length;
  expect((await admin.repartition({ placement: "graph", graphColumns })).quads[1]).toBe(labels);
  expect((await admin.repartition({ columns: 3 })).quads.slice(1)).toEqual([labels, 0]);
});

test("an empty store can be repartitioned", async () => {
  store = await startStore();
  expect(await store.client.admin.repartition({ placement: "min-cut", columns: 2 })).toMatchObject({
    quads: [0, 0],
    balance: 1,
  });
  await store.client.load(nquads(sample(0, 50)));
  await expectSoundColumns(store);
});
