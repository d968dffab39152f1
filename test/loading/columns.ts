import { randomUUID } from "node:crypto";
import { Peers } from "@tartan/catalog";
import { bytesOf, HAS_ENTRY, idsIn, keepsSubjectsTogether, wordsIn } from "@tartan/placement";
import { Difference, PlacementService } from "@tartan/proto/internal/placement";
import { createContext, quietRuntime } from "@tartan/runtime";
import { isDictionaryId } from "@tartan/storage/ids";
import { expect } from "vitest";
import type { TestStore } from "../support/index.ts";

/** Checks, on the rows themselves, that each quad is on one column and that the occurrences cover it. */
export async function expectSoundColumns(store: TestStore): Promise<void> {
  const { endpoint } = quietRuntime(store.network, `inspector-${randomUUID()}`);
  const { readPoint, rows } = await new Peers(store.catalog, endpoint).view();
  const nodes = rows.map((row) => endpoint.connect(PlacementService, row));
  const seen = new Set<string>();
  const masks = new Map<number, number[]>();
  let stored = 0;
  for (const [column, node] of nodes.entries()) {
    const steps = (async function* () {
      yield { step: { case: "readPoint", value: readPoint } } as const;
      yield { step: { case: "difference", value: Difference.INSERTS } } as const;
    })();
    for await (const response of node.follow(steps, createContext())) {
      const fields = idsIn(response.quads);
      for (const [at, id] of fields.entries()) {
        if (at % 4 === 0) seen.add(fields.subarray(at, at + 4).join());
        if (!isDictionaryId(id)) continue;
        const ofId = masks.get(id) ?? [0, 0, 0, 0];
        ofId[at % 4] |= 1 << column;
        masks.set(id, ofId);
      }
      stored += fields.length / 4;
    }
  }
  expect(stored, "quads on all columns together").toBe(seen.size);

  const faults: string[] = [];
  const ids = Float64Array.from(masks.keys()).sort();
  for (const [column, node] of nodes.entries()) {
    const known = wordsIn((await node.locate({ readPoint, ids: bytesOf(ids) }, createContext())).occurrences);
    for (const [index, id] of ids.entries()) {
      const [subject, predicate, object, graph] = masks.get(id) ?? [];
      if (keepsSubjectsTogether(readPoint.placement) && subject & (subject - 1)) faults.push(`subject ${id} is split`);
      if (nodes.length === 1 || (predicate === 0 && ((subject | object | graph) & (1 << column)) === 0)) continue;
      const covers = [subject, predicate, object].every(
        (mask, position) => (mask & ~known[4 * index + position]) === 0,
      );
      const lacksEntry = predicate !== 0 && (known[4 * index + 3] & HAS_ENTRY) === 0;
      if (!covers || lacksEntry) faults.push(`column ${column} misses occurrences of ${id}`);
    }
  }
  expect(faults).toEqual([]);
}

/** The store's quads, as sorted lines of N-Quads. */
export async function exported({ client }: Pick<TestStore, "client">): Promise<string[]> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of client.export()) chunks.push(chunk);
  return Buffer.concat(chunks).toString().split("\n").filter(Boolean).sort();
}
