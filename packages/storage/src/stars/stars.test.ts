import { expect, it } from "vitest";
import { encodeChanges, type Store } from "../index.ts";
import { allTuples, commit, flat, loadWrites, openStore, type Tuple, temporaryFolder } from "../store/model.fixture.ts";

const [NAME, AGE, TITLE, YEAR, RARE] = [2, 3, 4, 5, 6];
const HUB = 9;

function stars(first: number, count: number, predicates: number[]): Tuple[] {
  return Array.from({ length: count }, (_, at) =>
    predicates.map((predicate) => [first + at, predicate, HUB, 1]),
  ).flat();
}

async function loaded() {
  const store = await openStore(await temporaryFolder(), { blockSize: 64, foldAt: 500 });
  const quads = [...stars(1000, 900, [NAME, AGE]), ...stars(3000, 900, [TITLE, YEAR]), ...stars(5000, 1, [RARE])];
  await commit(store, loadWrites(quads, 16));
  return store;
}

function segmentsOf(store: Store, direction: "forward" | "backward") {
  return store.latest
    .segmentStatistics(direction)
    .map(({ isCatchAll, nodes, predicates }) => `${isCatchAll ? "rest" : [...predicates.keys()].sort()}: ${nodes}`)
    .sort();
}

async function nodesWith(store: Store, predicates: number[]) {
  return [...new Set((await allTuples(store.latest.starsWith("forward", predicates).blocks)).map(([node]) => node))];
}

it("clusters a load by predicate set, and reads only the segments that can match", async () => {
  const store = await loaded();
  expect(segmentsOf(store, "forward")).toEqual(["2,3: 900", "4,5: 900", "rest: 1"]);
  expect(store.latest.starsWith("forward", [AGE, NAME])).toMatchObject({ segmentsRead: 2, segmentsSkipped: 1 });
  expect(await nodesWith(store, [AGE, NAME])).toHaveLength(901);
  expect(await nodesWith(store, [NAME, YEAR])).toEqual([5000]);
});

it("gathers a star that spans many writes, and is larger than the delta may be", async () => {
  const store = await loaded();
  expect(segmentsOf(store, "backward")).toEqual(["2,3,4,5,6: 1"]);
  expect(await allTuples(store.latest.starsOf("backward", Float64Array.of(HUB)))).toHaveLength(3601);
});

it("finds a star that gained a predicate at once, and moves changed stars in the next fold", async () => {
  const store = await loaded();
  const deletes = flat([...stars(3000, 20, [TITLE]), ...stars(3100, 5, [TITLE, YEAR])]);
  await commit(store, encodeChanges({ deletes, inserts: flat(stars(1000, 10, [YEAR])) }));
  expect(await nodesWith(store, [NAME, YEAR])).toHaveLength(11);
  await store.fold();
  expect(segmentsOf(store, "forward")).toEqual(["2,3,5: 10", "2,3: 890", "4,5: 875", "5: 20", "rest: 1"]);
  expect(await nodesWith(store, [NAME, YEAR])).toHaveLength(11);
});
