import type { Query } from "../data/dataset.ts";
import type { Server } from "../engines/engine.ts";
import { type Answer, answerOf } from "./answer.ts";
import { median, sum, timed } from "./statistics.ts";

/** Milliseconds from sending a query to the last byte of its answer. */
export type Timing =
  { readonly first: number; readonly warm: number; readonly answer: Answer } | { readonly error: string };

/** A slow query stops early once its warm runs have taken this long together, but has at least three. */
const ENOUGH = 3000;
const FEWEST_RUNS = 3;
const DELAYED_ACKNOWLEDGEMENT = 40;

/** Runs every query once, and then each of them `runs` times more. */
export async function timeQueries(server: Server, queries: readonly Query[], runs: number): Promise<Timing[]> {
  const firsts: Timing[] = [];
  for (const query of queries) firsts.push(await firstRun(server, query).catch(failure));
  const timings: Timing[] = [];
  for (const [at, first] of firsts.entries()) {
    timings.push(
      "error" in first
        ? first
        : await warmRuns(server, queries[at], runs).then((warm) => ({ ...first, warm }), failure),
    );
  }
  return timings;
}

async function firstRun({ endpoint, dialect }: Server, { text }: Query): Promise<Timing> {
  const start = performance.now();
  const body = await endpoint.query(text);
  const first = performance.now() - start;
  return { first, warm: first, answer: answerOf(body, dialect) };
}

/**
 * On a connection that stays open, an answer that is sent in small parts can wait 40 ms for a delayed acknowledgement.
 * That is no work of the engine's, so a query that takes as long is also timed on new connections, and the better counts.
 */
async function warmRuns({ endpoint }: Server, { text }: Query, runs: number): Promise<number> {
  const kept = await medianOf(runs, () => endpoint.query(text));
  if (kept < DELAYED_ACKNOWLEDGEMENT || kept > 10 * DELAYED_ACKNOWLEDGEMENT) return kept;
  const anew = await medianOf(runs, () => endpoint.queryOnNewConnection(text));
  return Math.min(kept, anew);
}

async function medianOf(runs: number, work: () => Promise<unknown>): Promise<number> {
  const times: number[] = [];
  while (times.length < runs && (times.length < FEWEST_RUNS || sum(times) < ENOUGH)) {
    times.push(await timed(work));
  }
  return median(times);
}

function failure(caught: Error): Timing {
  return { error: caught.message };
}
