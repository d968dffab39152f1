import { buffer, text } from "node:stream/consumers";
import type { TartanClient } from "@tartan/client";
import { expect, test } from "vitest";
import { column, count, open, triples } from "./helpers.ts";

const AWKWARD = String.raw`<urn:a> <urn:b> "007"^^<http://www.w3.org/2001/XMLSchema#integer> <urn:g> .
<urn:a> <urn:b> "7"^^<http://www.w3.org/2001/XMLSchema#integer> .
<urn:a> <urn:b> "line\nbreak \"é😀\" # no comment"@fr <urn:h> .
`;
const SHARED_BLANK = "_:x <urn:knows> _:y .\n_:y <urn:knows> _:x _:graph .\n";

async function groundQuads(client: TartanClient) {
  const lines = (await text(client.export())).split("\n");
  return lines.filter((line) => !line.includes("_:")).sort();
}

test("a backup restores into another layout, exactly", async () => {
  const source = await open({ columns: 3 });
  await source.client.load({ data: triples("a", 3000) + AWKWARD + SHARED_BLANK, format: "nquads" });
  const backup = await buffer(source.client.admin.backup());
  const { client } = await open({ columns: 2, rows: 2, placement: "property" });
  expect(await client.admin.restore([backup])).toEqual({ quads: 3005 });
  expect(await groundQuads(client)).toEqual(await groundQuads(source.client));
  expect(await client.ask("ASK { ?x <urn:knows> ?y GRAPH ?g { ?y <urn:knows> ?x } FILTER(isBlank(?g)) }")).toBe(true);
  await expect(client.admin.restore([backup])).rejects.toThrow(/not empty/);
});

test("a backup is of one version, while writes go on", async () => {
  const source = await open({ columns: 3, tuning: { blockSize: 16 } });
  const stamps = Array.from({ length: 300 }, (_, n) => `<urn:s${n}> <urn:stamp> 0 .`);
  await source.client.update(`INSERT DATA { ${stamps.join(" ")} }`);
  let running = true;
  const restamp = "DELETE { ?s ?p ?n } INSERT { ?s ?p ?next } WHERE { ?s ?p ?n BIND(?n + 1 AS ?next) }";
  const writes = (async () => {
    while (running) await source.client.update(restamp);
  })();
  const backups: Buffer[] = [];
  for (let n = 0; n < 5; n++) backups.push(await buffer(source.client.admin.backup()));
  running = false;
  await writes;
  const { client } = await open({});
  for (const backup of backups) {
    await client.update("DROP ALL");
    await client.admin.restore([backup]);
    expect(await column(client, "SELECT (COUNT(*) AS ?subjects) { ?s ?p ?n } GROUP BY ?n")).toEqual(["300"]);
  }
});

test("a backup that is cut short or damaged restores nothing", async () => {
  const { client } = await open({ columns: 2 });
  await client.load({ data: triples("a", 50_000), format: "ntriples" });
  const backup = await buffer(client.admin.backup());
  await client.update("DROP ALL");
  const flipped = Buffer.from(backup);
  flipped[backup.length >> 1] ^= 1;
  for (const broken of [backup.subarray(0, -20), flipped]) {
    await expect(client.admin.restore([broken])).rejects.toThrow(/damaged or cut short/);
  }
  expect(await count(client)).toBe(0);
});
