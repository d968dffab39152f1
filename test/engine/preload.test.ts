import { XSD } from "@tartan/rdf";
import { DictionaryReader } from "@tartan/storage";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { column, metric, triples } from "../replication/helpers.ts";
import { eventually } from "../support/eventually.ts";
import { startStore, THREADED } from "../support/index.ts";

const COUNT = 20_000;

afterEach(() => {
  vi.restoreAllMocks();
});

async function loaded(options) {
  const store = await startStore({ columns: 2, tuning: { smallLoadSize: 0 }, ...options });
  onTestFinished(() => store.stop());
  await store.client.load({ name: "many.nt", data: triples("thing", COUNT) });
  let asked = 0;
  /** Of the blocks and the texts that a lookup of one further subject needs. */
  const misses = async () => {
    const count = async () =>
      (await metric(store, "tartan_block_cache_lookups_total", "miss")) +
      (await metric(store, "tartan_dictionary_cache_lookups_total", "miss"));
    const [before, number] = [await count(), (++asked * 7919) % COUNT];
    expect(await column(store.client, `SELECT ?o { <urn:thing:${number}> ?p ?o }`)).toEqual([`thing ${number}`]);
    return (await count()) - before;
  };
  return { misses };
}

test("a store that fits is read into the caches after a load", async () => {
  const { mock } = vi.spyOn(DictionaryReader.prototype, "preload");
  const { misses } = await loaded({ warmUp: 1 });
  const ofLoaded = () => mock.results.filter((_, at) => mock.calls[at][0].nextIds[0] > COUNT).map(({ value }) => value);
  // The coordinator's, and each row's once it has read its blocks.
  await eventually(() => expect(ofLoaded()).toHaveLength(3));
  await Promise.all(ofLoaded());
  expect([await misses(), await misses(), await misses()]).toEqual([0, 0, 0]);
});

test("with no warm-up, it is read as queries ask for it", async () => {
  const { misses } = await loaded({ warmUp: 0 });
  expect(await misses()).toBeGreaterThan(0);
});

test("workers take preloaded pages and values from their row's first thread", async () => {
  const { mock } = vi.spyOn(DictionaryReader.prototype, "preload");
  const store = await startStore({ threads: 2, warmUp: 1, tuning: { ...THREADED.tuning, smallLoadSize: 0 } });
  onTestFinished(() => store.stop());
  const line = (n: number) =>
    `<urn:thing:${n}> <urn:at> "${2000 + (n % 4)}-01-01T00:00:00.${n}1+01:00"^^<${XSD}dateTime> .\n`;
  await store.client.load({ name: "times.nt", data: Array.from({ length: COUNT }, (_, n) => line(n)).join("") });
  const ofLoaded = () => mock.results.filter((_, at) => mock.calls[at][0].nextIds[0] > COUNT).map(({ value }) => value);
  await eventually(() => expect(ofLoaded()).toHaveLength(2));
  await Promise.all(ofLoaded());
  const posted = vi.spyOn(DictionaryReader.prototype, "postable");
  const query = 'SELECT (COUNT(*) AS ?n) { ?s <urn:at> ?at FILTER(YEAR(?at) = 2001 && STRENDS(STR(?s), "1")) }';
  expect(await column(store.client, query)).toEqual([String(COUNT / 20)]);
  const pages = posted.mock.results.flatMap(({ value }) => value);
  expect([
    pages.some(({ values }) => values),
    pages.every(({ buffer }) => buffer instanceof SharedArrayBuffer),
  ]).toEqual([true, true]);
});
