import type { Catalog, RowMember } from "@tartan/catalog";
import { expect, test } from "vitest";
import { eventually } from "../support/eventually.ts";
import { column, count, identicalRows, metric, open, triples } from "./helpers.ts";

/** Replaces a row's entry with one whose address nothing answers, as if it had died and its lease had not ended. */
async function haunt(catalog: Catalog, row: RowMember) {
  const ghost = catalog.join({ ...row, address: "main/nowhere" });
  await eventually(() => expect(catalog.members.map(({ address }) => address)).toContain("main/nowhere"));
  return ghost;
}

test("rows join and leave under load, and no request fails", async () => {
  // So little memory keeps the log too short for a new row, which must copy.
  const store = await open({ columns: 2, tuning: { memory: 1 << 20, blockSize: 64, foldAt: 100 } });
  const { client } = store;
  await client.load({ data: triples("loaded", 5000), format: "ntriples" });
  let written = 0;
  let running = true;
  const traffic = (async () => {
    while (running) {
      await client.update(`INSERT DATA { ${triples(`update-${written}`, 2)} }`);
      written += 2;
      expect(await count(client)).toBe(5000 + written);
    }
  })();
  const scale = async (rows: number) => {
    await client.admin.scale(0, rows);
    const inSync = async () => (await client.admin.status()).columns[0].rows.map((row) => row.inSync && row.state);
    await Promise.race([traffic, eventually(async () => expect(await inSync()).toEqual(Array(rows).fill("serving")))]);
    const before = written;
    await Promise.race([traffic, eventually(() => expect(written).toBeGreaterThan(before + 4))]);
  };
  await scale(3);
  expect(await metric(store, "tartan_row_transfers_total", 'kind="copy"')).toBeGreaterThanOrEqual(2);
  await scale(1);
  await scale(2);
  running = false;
  await traffic;
  await identicalRows(client, 0, 2);
  await identicalRows(client, 1, 1);
});

test("below --min-in-sync, writes fail clearly and reads go on", async () => {
  const { client, catalog } = await open({ rows: 2, minInSync: 2 });
  await client.update(`INSERT DATA { ${triples("a", 3)} }`);
  await expect(client.admin.scale(0, 1)).rejects.toThrow(/from 2 \(--min-in-sync\)/);
  await expect(client.admin.scale(1, 2)).rejects.toThrow(/no column 1/);

  const lost = catalog.rows(0)[1];
  const ghost = await haunt(catalog, lost);
  await ghost.leave();
  await eventually(() => expect(catalog.rows(0)).toHaveLength(1));
  await expect(client.update(`INSERT DATA { ${triples("b", 1)} }`)).rejects.toMatchObject({
    code: "unavailable",
    message: expect.stringMatching(/column 0 has 1 in-sync row that can take a write, and --min-in-sync is 2/),
  });
  expect(await count(client)).toBe(3);
  const [status] = (await client.admin.status()).columns;
  expect(status).toMatchObject({ readable: true, writable: false, quads: 3 });
  expect(status.rows[lost.row]).toMatchObject({ state: "down", inSync: true });
});

test("reads and writes go round a row that is listed and dead", async () => {
  const { client, catalog } = await open({ rows: 2 });
  await client.update(`INSERT DATA { ${triples("a", 3)} }`);
  const ghost = await haunt(catalog, catalog.rows(0)[1]);
  for (let n = 0; n < 20; n++) {
    expect(await count(client)).toBe(3);
    await client.update("DELETE WHERE { ?s <urn:p> 'nothing' }");
  }
  await client.update("DELETE WHERE { ?s ?p ?o }");
  expect(await count(client)).toBe(0);
  await ghost.leave();
});

test.each([
  ["affinity", 1],
  ["least-loaded", 3],
  ["random", 3],
] as const)("under %s scheduling, a session's reads reach %i of 3 rows", async (scheduler, reached) => {
  const store = await open({ rows: 3, scheduler });
  await store.client.update(`INSERT DATA { ${triples("a", 3)} }`);
  const busy = () =>
    Promise.all([0, 1, 2].map((row) => metric(store, "tartan_row_read_seconds_total", `row="${row}"`)));
  const before = await busy();
  for (let n = 0; n < 60; n++) await column(store.client, "SELECT ?s { ?s <urn:p> ?o }", "mine");
  const used = (await busy()).map((seconds, row) => seconds > before[row]);
  expect(used.filter(Boolean)).toHaveLength(reached);
  const { rows } = (await store.client.admin.status({ session: "mine" })).columns[0];
  expect(rows.map((row) => row.servesSession)).toEqual(used.map((row) => row && scheduler === "affinity"));
});
