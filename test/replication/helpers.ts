import type { RowStatus, TartanClient } from "@tartan/client";
import { expect, onTestFinished } from "vitest";
import { eventually } from "../support/eventually.ts";
import { type StoreOptions, startStore, type TestStore } from "../support/index.ts";

/** A store that is stopped when the test ends, if not before. */
export async function open(options: StoreOptions): Promise<TestStore> {
  const store = await startStore({ logLevel: "silent", ...options });
  onTestFinished(() => store.stop());
  return store;
}

export function triples(name: string, count: number): string {
  return Array.from({ length: count }, (_, n) => `<urn:${name}:${n}> <urn:p> "${name} ${n}" .\n`).join("");
}

export async function column(client: TartanClient, query: string, session?: string): Promise<string[]> {
  const values: string[] = [];
  for await (const solution of client.select(query, { session })) values.push(Object.values(solution)[0]?.value ?? "");
  return values.sort();
}

export async function count(client: TartanClient): Promise<number> {
  return Number((await column(client, "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }"))[0]);
}

/** Waits until a column has so many rows, all serving, and all with the same content. */
export function identicalRows(client: TartanClient, at: number, rowCount: number): Promise<readonly RowStatus[]> {
  return eventually(async () => {
    const { rows, version } = (await client.admin.status({ digests: true })).columns[at];
    expect(rows[0].digest).not.toBe("");
    const same = { state: "serving", inSync: true, version, digest: rows[0].digest };
    expect(rows).toMatchObject(Array.from({ length: rowCount }, (_, row) => ({ row, ...same })));
    return rows;
  });
}

/** The sum of a metric's series whose labels include `label`. */
export async function metric({ url }: { readonly url: string }, name: string, label = ""): Promise<number> {
  const lines = (await (await fetch(new URL("/metrics", url))).text()).split("\n");
  const series = lines.filter((line) => line.startsWith(`${name}{`) && line.includes(label));
  return series.reduce((sum, line) => sum + Number(line.slice(line.lastIndexOf(" "))), 0);
}
