import { readdirSync, rmSync } from "node:fs";
import { afterEach, expect, test } from "vitest";
import { startServer, temporaryFolder } from "../support/index.ts";
import { exported } from "./columns.ts";
import { nquads, sample, sortedSet } from "./sample.ts";

let server;
let data;
afterEach(async () => {
  await server.stop();
  rmSync(data, { recursive: true, force: true });
});

test("a server killed while it repartitions comes back with one whole layout, and no scratch files", async () => {
  data = temporaryFolder();
  const lines = sortedSet(sample(0, 8000));
  server = await startServer("serve", [], { data });
  await server.client.load(nquads(lines));
  for (const fatal of ["building", "switching"]) {
    const { client, process } = server;
    const onProgress = ({ phase }) => phase === fatal && process.kill("SIGKILL");
    const outcome = await client.admin.repartition({ placement: "min-cut", columns: 2 }, { onProgress }).then(
      () => "committed",
      (error) => error.code,
    );
    await server.stop("SIGKILL");

    server = await startServer("serve", [], { data });
    const { placement, quads } = (await server.client.admin.status({ distribution: true })).distribution;
    // The kill races with the work, so either layout may be there, but an acknowledged one must be.
    expect(outcome === "committed" ? ["min-cut 2"] : ["hash 1", "min-cut 2"]).toContain(`${placement} ${quads.length}`);
    expect((await exported(server)).join("\n") === lines.join("\n")).toBe(true);
    expect(readdirSync(data, { recursive: true }).filter((name) => name.includes("tartan-scratch-"))).toEqual([]);
  }
});

test("a cluster of processes grows and shrinks", async () => {
  data = temporaryFolder();
  const lines = sortedSet(sample(0, 500));
  server = await startServer("cluster", [], { data });
  await server.client.load(nquads(lines));
  for (const columns of [2, 1]) {
    expect((await server.client.admin.repartition({ placement: "class", columns })).quads).toHaveLength(columns);
    expect(await exported(server)).toEqual(lines);
  }
});
