import { expect } from "vitest";
import { ask } from "../../chart/read-load.ts";
import type { Release } from "./release.ts";

const VALUES = 1500;
const READERS = 3;
/** A story that has failed must not leave its readers running. */
const LONGEST_MS = 15 * 60_000;

/** Under `hash` placement one subject's quads are on one column, and so is all the work of pairing them. */
const PAIRS = "SELECT (COUNT(*) AS ?n) { GRAPH <urn:hot> { <urn:hot> <urn:has> ?a, ?b FILTER(?a != ?b) } }";

/** Keeps one column busy while `work` runs, and checks every answer. */
export function withHotColumn(release: Release, work: () => Promise<unknown>): Promise<void> {
  return release.withGateway(async ({ url, headers, client }) => {
    const values = Array.from({ length: VALUES }, (_, n) => `<urn:value:${n}>`);
    await client.update(`INSERT DATA { GRAPH <urn:hot> { <urn:hot> <urn:has> ${values.join(", ")} } }`);
    let until = Date.now() + LONGEST_MS;
    const read = async (): Promise<void> => {
      while (Date.now() < until) expect(await ask(url, PAIRS, headers)).toBe(String(VALUES * (VALUES - 1)));
    };
    const stop = (): void => {
      until = 0;
    };
    await Promise.all([...Array.from({ length: READERS }, read), work().finally(stop)]).finally(stop);
  });
}
