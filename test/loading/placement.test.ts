import { PLACEMENTS } from "@tartan/placement";
import { afterEach, describe, expect, test, vi } from "vitest";
import { column, metric } from "../replication/helpers.ts";
import { startStore } from "../support/index.ts";
import { expectSoundColumns, exported } from "./columns.ts";
import { nquads, SUB_CLASS_OF, sample, sortedSet, TINY_BUDGET, TYPE } from "./sample.ts";

let store;
afterEach(async () => {
  vi.unstubAllEnvs();
  await store.stop();
});

async function distribution() {
  return (await store.client.admin.status({ distribution: true })).distribution;
}

/** The number of columns that lose a quad when the matches of a pattern are deleted. */
async function columnsHolding(pattern) {
  const before = (await distribution()).quads;
  await store.client.update(`DELETE { ?s ?p ?o } WHERE { ${pattern} . ?s ?p ?o }`);
  return (await distribution()).quads.filter((quads, column) => quads < before[column]).length;
}

function instances(name, count) {
  return Array.from({ length: count }, (_, index) => [
    `<urn:${name}${index}> ${TYPE} <urn:${name}> .`,
    `<urn:${name}${index}> <urn:${name}Name> "${name} ${index}" .`,
  ]).flat();
}

/** Rings of subjects that one class and one literal would tie together, were they not pruned. */
function rings(count, size, extraQuads = () => 0) {
  return Array.from({ length: count * size }, (_, index) => {
    const [ring, step] = [index % count, Math.floor(index / count)];
    const subject = `<urn:r${ring}n${step}>`;
    const extra = Array.from(
      { length: extraQuads(ring) },
      (_, value) => `"${value}"^^<http://www.w3.org/2001/XMLSchema#integer>`,
    );
    return [
      `${subject} <urn:next> <urn:r${ring}n${(step + 1) % size}> .`,
      `${subject} ${TYPE} <urn:Node> .`,
      ...['"same"', ...extra].map((object) => `${subject} <urn:value> ${object} .`),
    ];
  })
    .flat()
    .concat(`<urn:Node> <urn:value> "same" .`);
}

describe.each(PLACEMENTS.filter((placement) => placement !== "hash"))("%s placement", (placement) => {
  test("holds through a bulk load, a small one, retyping, and a second bulk load", async () => {
    store = await startStore({ columns: 3, placement, tuning: { ...TINY_BUDGET, smallLoadSize: 20_000 } });
    const [first, small, second] = [sample(0, 300), sample(290, 320), sample(200, 450)];
    await store.client.load(nquads(first));
    await store.client.load(nquads(small));
    await store.client.update(`DELETE { ?s a <urn:C0> } INSERT { ?s a <urn:C3> } WHERE { ?s a <urn:C0> }`);
    await store.client.load(nquads(second));
    const retyped = [...first, ...small].map((line) => line.replace(`${TYPE} <urn:C0>`, `${TYPE} <urn:C3>`));
    expect(await exported(store)).toEqual(sortedSet(retyped, second));
    await expectSoundColumns(store);
  });
});

test.each(["class", "class-property"])(
  "%s spreads a large class, and keeps relatives of an earlier load's taxonomy together",
  async (placement) => {
    store = await startStore({ columns: 4, placement });
    await store.client.load(nquads(["Dean", "Chair"].map((name) => `<urn:${name}> ${SUB_CLASS_OF} <urn:Staff> .`)));
    await store.client.load(
      nquads(
        [instances("Dean", 20), instances("Student", 1500), instances("Chair", 20), instances("Course", 460)].flat(),
      ),
    );
    expect((await distribution()).balance).toBeLessThan(1.15);
    expect(await columnsHolding("VALUES ?class { <urn:Dean> <urn:Chair> } ?s a ?class")).toBe(1);
    expect(await columnsHolding("?s a <urn:Student>")).toBeGreaterThanOrEqual(3);
  },
);

test("property spreads a large property, and keeps a small one on one column", async () => {
  store = await startStore({ columns: 4, placement: "property" });
  await store.client.load(nquads([instances("Dean", 50), instances("Student", 1950)].flat()));
  expect((await distribution()).balance).toBeLessThan(1.15);
  expect(await columnsHolding("BIND(<urn:DeanName> AS ?p)")).toBe(1);
  expect(await columnsHolding("BIND(<urn:StudentName> AS ?p)")).toBeGreaterThanOrEqual(2);
});

test("min-cut, as in the RDFox paper, prunes classes and literals and balances quads rather than subjects", async () => {
  store = await startStore({ columns: 2, placement: "min-cut", tuning: TINY_BUDGET });
  await store.client.load(nquads(rings(4, 100, (ring) => (ring === 0 ? 6 : 0))));
  const { balance, sharedTerms } = await distribution();
  expect(balance).toBeLessThan(1.04);
  // The three predicates, the class and the literal: no ring is cut.
  expect(sharedTerms).toBe(5);
  await store.client.update("INSERT { ?s <urn:later> 1 } WHERE { ?s a <urn:Node> }");
  await expectSoundColumns(store);
});

test("workload keeps the links that joins follow on one column, where min-cut keeps the more numerous", async () => {
  const side = 24;
  const node = (y, x) => `<urn:n:${y % side}:${x % side}>`;
  const lines = Array.from({ length: side * side }, (_, at) => {
    const [y, x] = [Math.floor(at / side), at % side];
    const along = [1, 2, 3].map((step) => `${node(y, x)} <urn:along> ${node(y, x + step)} .`);
    return [...along, `${node(y, x)} <urn:down> ${node(y + 1, x)} .`];
  }).flat();
  store = await startStore({ columns: 4, placement: "min-cut" });
  await store.client.load(nquads(lines));
  const toWorkload = () => store.client.admin.repartition({ placement: "workload" });
  await expect(toWorkload()).rejects.toMatchObject({
    code: "failed-precondition",
    message: expect.stringContaining("run the workload first"),
  });

  const exchangedByJoin = async () => {
    const before = await metric(store, "tartan_exchange_solutions_total");
    expect(await column(store.client, "SELECT ?c { ?a <urn:down> ?b . ?b <urn:down> ?c }")).toHaveLength(side * side);
    return (await metric(store, "tartan_exchange_solutions_total")) - before;
  };
  expect(await exchangedByJoin()).toBeGreaterThanOrEqual(2 * side);
  expect((await toWorkload()).balance).toBeLessThan(1.04);
  expect(await exchangedByJoin()).toBe(0);
  await expectSoundColumns(store);
});

test("min-cut says when METIS is missing or the graph is too large, and changes nothing", async () => {
  store = await startStore({ columns: 2, placement: "min-cut", tuning: { maxCutSubjects: 50 } });
  await expect(store.client.load(nquads(rings(2, 30)))).rejects.toMatchObject({
    code: "limit-exceeded",
    message: expect.stringContaining("at most 50 subjects"),
  });
  vi.stubEnv("PATH", store.data);
  await expect(store.client.load(nquads(rings(2, 10)))).rejects.toThrow("needs gpmetis on the PATH");
  expect(await exported(store)).toEqual([]);
});
