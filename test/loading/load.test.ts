import { readdirSync, readlinkSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { afterEach, describe, expect, test, vi } from "vitest";
import { startStore } from "../support/index.ts";
import { expectSoundColumns, exported } from "./columns.ts";
import { nquads, sample, sortedSet, TINY_BUDGET } from "./sample.ts";

let store;
afterEach(() => store.stop());

async function metric(pattern) {
  const text = await (await fetch(`${store.url}/metrics`)).text();
  return Number(
    text
      .split("\n")
      .find((line) => pattern.test(line))
      .split(" ")
      .at(-1),
  );
}

/** Scratch files have no name, so only the process's descriptors show them. */
function openScratchFiles() {
  if (process.platform !== "linux") return [];
  return readdirSync("/proc/self/fd").filter((descriptor) => {
    try {
      return readlinkSync(`/proc/self/fd/${descriptor}`).includes("tartan-scratch-");
    } catch {
      return false;
    }
  });
}

/** An upload that sends enough to start the threads, and then waits. */
function stalledUpload(lines) {
  let finish;
  const finished = new Promise((resolve) => {
    finish = resolve;
  });
  async function* data() {
    yield `${lines.join("\n")}\n${`# ${"padding ".repeat(100)}\n`.repeat(4000)}`;
    await finished;
  }
  return { source: { name: "slow.nq", data: data() }, finish };
}

describe.each([
  ["in memory", {}],
  ["on threads, spilling", TINY_BUDGET],
])("a load %s", (_, tuning) => {
  test.each([1, 3])("fills an empty store of %d columns, and adds to it", async (columns) => {
    store = await startStore({ columns, tuning });
    const [first, second] = [sample(0, 500), sample(400, 700)];
    const files = [
      nquads(first.slice(0, 1000)),
      { name: "rest.nq.gz", data: gzipSync(nquads(first.slice(1000)).data) },
    ];
    expect(await store.client.load(files)).toEqual({ quads: first.length, skipped: 0 });
    expect(await exported(store)).toEqual(sortedSet(first));
    await store.client.load(nquads(second));
    expect(await exported(store)).toEqual(sortedSet(first, second));
    await expectSoundColumns(store);

    const { distribution } = await store.client.admin.status({ distribution: true });
    const terms = sortedSet(first, second).flatMap((line) => line.match(/<[^>]*>|"[^"]*"\S*/g));
    expect(distribution.terms).toBe(new Set(terms.filter((term) => !/^"(0|[1-9]\d*)"/.test(term))).size);
    expect(openScratchFiles()).toEqual([]);
  });

  test("keeps the blank nodes of different files apart, and puts triples in the file's graph", async () => {
    store = await startStore({ columns: 2, tuning });
    const data = "_:x <urn:p> _:y .\n_:y <urn:p> _:x .\n";
    await store.client.load([
      { name: "a.nt", data },
      { name: "b.ttl", data, graph: "urn:g" },
    ]);
    await store.client.load({ name: "a.nt", data });
    const lines = await exported(store);
    expect(lines.filter((line) => line.endsWith("<urn:g> ."))).toHaveLength(2);
    expect([lines.length, new Set(lines.join(" ").match(/_:\S+/g)).size]).toEqual([6, 6]);
  });

  test("replaces one graph, and refuses statements about another", async () => {
    store = await startStore({ columns: 2, tuning });
    const put = (body, type = "application/n-triples") =>
      fetch(`${store.url}/store?graph=urn:g`, { method: "PUT", body, headers: { "content-type": type } });
    await store.client.load(nquads(["<urn:a> <urn:p> <urn:g> ."]));
    expect((await put("<urn:a> <urn:p> <urn:b> .\n<urn:b> <urn:p> <urn:c> .")).status).toBe(201);
    expect((await put("<urn:b> <urn:p> <urn:c> .\n<urn:c> <urn:p> <urn:d> .")).status).toBe(204);
    const refused = await put(
      "<urn:x> <urn:p> <urn:y> <urn:g> .\n<urn:x> <urn:p> <urn:y> <urn:h> .",
      "application/n-quads",
    );
    expect([refused.status, await refused.text()]).toEqual([
      400,
      expect.stringContaining("line 2: a statement names the graph <urn:h>"),
    ]);
    expect(await exported(store)).toEqual([
      "<urn:a> <urn:p> <urn:g> .",
      "<urn:b> <urn:p> <urn:c> <urn:g> .",
      "<urn:c> <urn:p> <urn:d> <urn:g> .",
    ]);
  });
});

test("a bad line far into a later file is named, and nothing is loaded", async () => {
  store = await startStore({ columns: 2 });
  const lines = sample(0, 12_000);
  lines[50_000] = "<urn:a> <urn:p> oops .";
  const load = store.client.load([nquads(sample(0, 10), "good.nq"), nquads(lines, "bad.nq")]);
  await expect(load).rejects.toMatchObject({
    code: "invalid-argument",
    message: expect.stringMatching(/^bad\.nq, line 50001: expected/),
  });
  await expect(store.client.load({ name: "bad.ttl", data: "<urn:a> <urn:p> 1 .\n<urn:a> <urn:p> ." })).rejects.toThrow(
    "bad.ttl, line 2",
  );
  await expect(store.client.load({ ...nquads(sample(0, 1)), graph: "no iri" })).rejects.toThrow("absolute IRI");
  expect(await exported(store)).toEqual([]);
  expect(openScratchFiles()).toEqual([]);
});

test("skipping invalid lines reports the first thousand, and counts them all", async () => {
  store = await startStore();
  const lines = Array.from({ length: 3000 }, (_, index) => (index % 2 ? "broken" : `<urn:n${index}> <urn:p> "x" .`));
  const skipped = [];
  const summary = await store.client.load(
    { ...nquads(lines), skipInvalid: true },
    { onSkipped: (line) => skipped.push(line) },
  );
  expect(summary).toEqual({ quads: 1500, skipped: 1500 });
  expect([skipped.length, skipped[0].line, skipped[999].line]).toEqual([1000, 2, 2000]);
  expect(await exported(store)).toHaveLength(1500);
  expect(await metric(/^tartan_load_skipped_lines_total/)).toBe(1500);
});

test("an empty file loads, and a term far larger than a part does too", async () => {
  store = await startStore({ tuning: TINY_BUDGET });
  expect(await store.client.load({ name: "empty.nt", data: "# nothing\n" })).toEqual({ quads: 0, skipped: 0 });
  const line = `<urn:a> <urn:p> "${"long ".repeat(500_000)}" .`;
  await store.client.load(nquads([line]));
  expect((await exported(store)).join() === line).toBe(true);
});

test("a slow upload holds back no other write, and shares the terms that came meanwhile", async () => {
  store = await startStore({ columns: 2 });
  const phases = new Set();
  const upload = stalledUpload(sample(0, 100));
  const load = store.client.load(upload.source, { onProgress: ({ phase }) => phases.add(phase) });
  await vi.waitUntil(async () => (await metric(/^tartan_load_quads_total/)) > 0, { timeout: 60_000 });
  await store.client.update("INSERT DATA { <urn:n1> <urn:knows> <urn:n10> }");
  await store.client.load(nquads(sample(50, 150)));
  expect(await exported(store)).toEqual(sortedSet(sample(50, 150), ["<urn:n1> <urn:knows> <urn:n10> ."]));
  upload.finish();
  await load;
  expect(await exported(store)).toEqual(sortedSet(sample(0, 100), sample(50, 150)));
  expect([...phases]).toEqual(["reading", "encoding", "indexing", "committing"]);
});

test("loads beyond the threads wait their turn, and a repartitioning does not wait for them", async () => {
  store = await startStore({ tuning: { smallLoadSize: 0 } });
  await store.client.load(nquads(sample(0, 10)));
  const before = await metric(/^tartan_load_quads_total/);
  const lists = [1, 2, 3, 4, 5].map((index) => [`<urn:n${index}> <urn:upload> "${index}" .`]);
  const uploads = lists.map(stalledUpload);
  const loads = uploads.map(({ source }) => store.client.load(source));
  await vi.waitUntil(async () => (await metric(/^tartan_load_quads_total/)) === before + 4, { timeout: 60_000 });
  await store.client.admin.repartition({ columns: 2 });
  for (const { finish } of uploads) finish();
  await Promise.all(loads);
  expect(await exported(store)).toEqual(sortedSet(sample(0, 10), ...lists));
  await expectSoundColumns(store);
});

test("a cancelled load stops, and leaves nothing behind", async () => {
  store = await startStore({ columns: 2, tuning: TINY_BUDGET });
  const stopped = async (count) => {
    await vi.waitUntil(async () => (await metric(/^tartan_loads_total.*cancelled/)) === count, { timeout: 60_000 });
    expect([await exported(store), openScratchFiles(), await metric(/^tartan_loads_running/)]).toEqual([[], [], 0]);
  };
  for (const [index, at] of ["reading", "encoding"].entries()) {
    const controller = new AbortController();
    const onProgress = ({ phase }) => phase === at && controller.abort();
    const source = at === "reading" ? stalledUpload(sample(0, 100)).source : nquads(sample(0, 3000));
    await expect(store.client.load(source, { signal: controller.signal, onProgress })).rejects.toMatchObject({
      code: "cancelled",
    });
    await stopped(index + 1);
  }
  await store.client.load(nquads(sample(0, 20)));
  expect(await exported(store)).toEqual(sortedSet(sample(0, 20)));
});
