import { cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { TartanClient } from "@tartan/client";
import { KeyValue } from "@tartan/storage";
import { expect, test } from "vitest";
import { eventually } from "../support/eventually.ts";
import { addressesOf, type StoreOptions, startProgram, TARTAN, tartan, temporaryFolder } from "../support/index.ts";
import { column, count, identicalRows, metric, open, triples } from "./helpers.ts";

const rowFolder = (data: string, row: number, at = 0) => join(data, `column-${at}`, `row-${row}`);

/** Opens a store, adds 2,000 triples, and closes it. */
async function fill(options: StoreOptions, name = "first") {
  const store = await open({ data: temporaryFolder(), ...options });
  await store.client.load({ data: triples(name, 2000), format: "ntriples" });
  await store.stop();
  return store.data;
}

function replaceFolder(folder: string, source: string) {
  rmSync(folder, { recursive: true, force: true });
  cpSync(source, folder, { recursive: true });
}

/** Reopening moves RocksDB's log into a table file, in the middle of which some bytes are then flipped. */
async function corrupt(data: string, row: number) {
  const [store] = readdirSync(rowFolder(data, row)).filter((name) => name.startsWith("generation-"));
  const folder = join(rowFolder(data, row), store);
  await (await KeyValue.open(folder)).close();
  const tables = readdirSync(folder).filter((name) => name.endsWith(".sst"));
  const [largest] = tables.map((name) => join(folder, name)).sort((a, b) => statSync(b).size - statSync(a).size);
  const bytes = readFileSync(largest);
  for (let at = 16; at < bytes.length * 0.6; at += 256) bytes[at] ^= 0xff;
  writeFileSync(largest, bytes);
}

test("a row with an empty disk, and one with an old disk, serve only once they have caught up", async () => {
  const data = await fill({ rows: 3 });
  const old = join(temporaryFolder(), "old");
  replaceFolder(old, rowFolder(data, 1));
  await fill({ data }, "second");
  replaceFolder(rowFolder(data, 1), old);
  rmSync(rowFolder(data, 2), { recursive: true });
  const { client } = await open({ data, rows: 3, scheduler: "random" });
  for (let n = 0; n < 10; n++) expect(await count(client)).toBe(4000);
  await identicalRows(client, 0, 3);
});

test("a clone of a row's disk makes a row of its own, which need not copy", async () => {
  const data = await fill({});
  replaceFolder(rowFolder(data, 1), rowFolder(data, 0));
  const store = await open({ data, rows: 2 });
  await store.client.update(`INSERT DATA { ${triples("later", 1)} }`);
  await identicalRows(store.client, 0, 2);
  expect(await metric(store, "tartan_row_transfers_total", 'kind="copy"')).toBe(0);
});

test("a column whose only disk is gone is an error, never an empty column", async () => {
  const data = await fill({});
  rmSync(rowFolder(data, 0), { recursive: true });
  await expect(open({ data })).rejects.toThrow(/only in-sync copy of column 0.*put the disk back/);
});

test("a disk of another store, another column or a newer format is refused and left whole", async () => {
  const data = await fill({ columns: 2 });
  const own = join(temporaryFolder(), "own");
  const folder = rowFolder(data, 0);
  replaceFolder(own, folder);

  replaceFolder(folder, rowFolder(await fill({}), 0));
  await expect(open({ data })).rejects.toThrow(/belongs to store .*, and the catalog is that of store/);
  replaceFolder(folder, rowFolder(data, 0, 1));
  await expect(open({ data })).rejects.toThrow(/holds column 1, not column 0/);

  replaceFolder(folder, own);
  const label = await KeyValue.open(join(folder, "label"));
  await label.write([{ key: "label", value: Buffer.from('{"format":2}') }], { sync: true });
  await label.close();
  await expect(open({ data })).rejects.toThrow(/has format 2.*newer Tartan/);
  rmSync(join(folder, "label"), { recursive: true });
  await expect(open({ data })).rejects.toThrow(/holds data but no label/);

  replaceFolder(join(folder, "label"), join(own, "label"));
  expect(await count((await open({ data })).client)).toBe(2000);
});

test("a catalog that was put back to an earlier state is refused", async () => {
  const data = await fill({});
  const old = join(temporaryFolder(), "old");
  replaceFolder(old, join(data, "catalog"));
  await fill({ data }, "second");
  replaceFolder(join(data, "catalog"), old);
  await expect(open({ data })).rejects.toThrow(/ahead of the catalog/);
});

test("a second process cannot take a row's folder", async () => {
  const { data, client } = await open({ data: await fill({}) });
  const flags = ["--column=0", "--row=0", "--internal-port=0", "--admin-port=0", "--etcd=http://127.0.0.1:1"];
  const { status, stderr } = await tartan(["service", "data-node", `--data=${rowFolder(data, 0)}`, ...flags]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/in use by another Tartan process/)]);
  expect(await count(client)).toBe(2000);
});

test("a row with a corrupt block rebuilds from its peer, and no query notices", async () => {
  const data = await fill({ rows: 2 });
  await corrupt(data, 0);
  const store = await open({ data, scheduler: "random" });
  const answers: number[] = [];
  await eventually(async () => {
    const copies = await metric(store, "tartan_row_transfers_total", 'kind="copy"');
    answers.push((await column(store.client, "SELECT ?o { ?s ?p ?o }").catch(() => [])).length);
    expect(copies).toBe(1);
  });
  expect(new Set(answers)).toEqual(new Set([2000]));
  await store.client.update(`INSERT DATA { ${triples("later", 1)} }`);
  await identicalRows(store.client, 0, 2);
});

test("a corrupt block on a column's only row is an error, and the row keeps what it has", async () => {
  const data = await fill({});
  await corrupt(data, 0);
  const stores = () => readdirSync(rowFolder(data, 0));
  const before = stores();
  const read = async () => column((await open({ data })).client, "SELECT * { ?s ?p ?o }");
  await expect(read()).rejects.toMatchObject({ code: "data-loss" });
  expect(stores()).toEqual(before);
});

test("a full disk refuses writes clearly, and loses none that it acknowledged", async () => {
  const data = temporaryFolder();
  // A limit on the size of a file fails writes as a full disk does, and needs no privileges.
  const serve = `trap '' XFSZ; ulimit -f 400; exec "$0" "$1" serve --data "$2" --port 0 --grpc-port 0`;
  const server = startProgram("bash", ["-c", serve, process.execPath, TARTAN, data]);
  const client = new TartanClient({ endpoint: (await addressesOf(server)).grpcEndpoint });
  let acknowledged = 0;
  const writeUntilFull = async () => {
    for (; acknowledged < 200_000; acknowledged += 500)
      await client.update(`INSERT DATA { ${triples(`at-${acknowledged}`, 500)} }`);
  };
  await expect(writeUntilFull()).rejects.toMatchObject({
    code: "disk-full",
    message: expect.stringMatching(/is full/),
  });
  expect(acknowledged).toBeGreaterThan(0);
  expect(await count(client)).toBe(acknowledged);
  client.close();
  server.process.kill("SIGKILL");
  await server.outcome;
  const reopened = await open({ data });
  await reopened.client.update(`INSERT DATA { ${triples("later", 1)} }`);
  expect(await count(reopened.client)).toBe(acknowledged + 1);
});
