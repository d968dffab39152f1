import { startPartitioner } from "@tartan/partitioner";
import { quietRuntime } from "@tartan/runtime";
import { expect, onTestFinished, test, vi } from "vitest";
import { SharedScratch } from "../../services/partitioner/src/share/shared-scratch.ts";
import { eventually } from "../support/eventually.ts";
import { startServer, startStore, temporaryFolder } from "../support/index.ts";
import { expectSoundColumns, exported } from "./columns.ts";
import { nquads, sample, sortedSet, TINY_BUDGET } from "./sample.ts";

test("partitioners share loads and repartitionings, and pass over one that is gone", async () => {
  const store = await startStore({ columns: 3, placement: "class-property", tuning: TINY_BUDGET });
  const { catalog, client, network } = store;
  const runtime = quietRuntime(network, "second-partitioner");
  const second = await startPartitioner({
    ...TINY_BUDGET,
    largeLoad: 0,
    runtime,
    catalog,
    directory: temporaryFolder(),
    outbound: {},
  });
  const gone = catalog.join({ service: "partitioner", address: "main/nobody" });
  onTestFinished(async () => {
    await Promise.all([second.stop(), gone.leave()]);
    await store.stop();
  });
  await eventually(() => expect(catalog.addresses("partitioner")).toHaveLength(3));
  const reads = vi.spyOn(SharedScratch.prototype, "read");
  const expectShared = async (lines) => {
    expect(await exported(store)).toEqual(lines);
    await expectSoundColumns(store);
    expect(new Set(reads.mock.contexts).size, "partitioners that were asked for their files").toBeGreaterThan(1);
    reads.mockClear();
  };

  // Each file is a chunk, and so they are dealt out among the threads.
  const files = (from) => [0, 1, 2, 3, 4, 5].map((at) => sample(from + 40 * at, from + 40 * at + 60));
  for (const from of [0, 150]) {
    await client.load(files(from).map((lines, at) => nquads(lines, `${at}.nq`)));
    await expectShared(sortedSet(...files(0), ...files(from)));
  }
  await gone.leave();
  await client.admin.repartition({ placement: "min-cut", columns: 2 });
  await expectShared(sortedSet(...files(0), ...files(150)));
});

test("a load is all or nothing when either of its partitioners dies", async () => {
  const server = await startServer("cluster", ["--partitioners", "2", "--warm-up", "0"]);
  onTestFinished(() => server.stop());
  const partitioners = () => server.processes().filter(({ service }) => service === "partitioner");
  const bothListed = () =>
    eventually(async () => {
      const listed = (await server.client.admin.status()).services.map(({ address }) => address);
      expect(partitioners().filter(({ address }) => listed.includes(address))).toHaveLength(2);
    });
  const lines = sortedSet(sample(0, 8000));
  for (const which of [0, 1]) {
    await bothListed();
    const { pid } = partitioners()[which];
    // The upload cannot end before the kill, and is long enough for the work to be shared by then.
    let kill = () => {};
    const killed = new Promise((resolve) => {
      kill = () => resolve(process.kill(pid, "SIGKILL"));
    });
    async function* data() {
      for (let round = 0; round < 3; round++) yield Buffer.from(nquads(lines).data);
      await killed;
    }
    const onProgress = ({ quads }) => {
      if (quads === 0) return;
      kill();
      kill = () => {};
    };
    const loading = server.client.load({ name: "sample.nq", data: data() }, { onProgress });
    await expect(loading).rejects.toMatchObject({ code: expect.stringMatching(/^(unavailable|outcome-unknown)$/) });
    expect(await exported(server)).toEqual([]);
    await eventually(() => expect(partitioners().filter((each) => each.pid !== pid)).toHaveLength(2));
  }
  await bothListed();
  await server.client.load(nquads(lines));
  expect((await exported(server)).join("\n") === lines.join("\n")).toBe(true);
});
