import type { AddressInfo } from "node:net";
import type { Gateway } from "../gateway.ts";
import { exercisesOf, lookupOf, type Sample } from "./exercises.ts";
import { OwnClient } from "./own-client.ts";

const [TSV, JSON_RESULTS] = ["text/tab-separated-values", "application/sparql-results+json"];
/** Of a predicate: enough for V8 to optimise a loop over them, and few enough to leave the caches nearly empty. */
const TRIPLES = { fewest: 1000, best: 5000 };
const PREDICATES = 8;
const LOOKUPS_PER_EXERCISE = 8;
/** No one query may take more of the time than this. */
const LONGEST_SHARE = 0.1;

type Ask = (query: string, accept?: string) => Promise<string[][]>;

/**
 * Has the gateway query its own store for `--warm-up`, so that V8 compiles every service's code before users
 * wait for it. It gives up on whatever fails, and at once on a store with little in it.
 */
export async function warmUp({ settings, access, tls, retiring }: Gateway, address: AddressInfo): Promise<void> {
  const end = performance.now() + settings.warmUp;
  const isOver = (): boolean => performance.now() >= end || retiring.aborted;
  const client = new OwnClient(address, tls !== undefined, access.ownAuthorization);
  const askIn =
    (graph: string): Ask =>
    async (query, accept = TSV) => {
      if (isOver()) return [];
      const timeout = `${Math.ceil(settings.warmUp * LONGEST_SHARE)}ms`;
      const lines = (await client.ask({ query, timeout, "default-graph-uri": graph }, accept))?.split("\n") ?? [];
      return lines.slice(1, -1).map((line) => line.split("\t"));
    };

  let ask = askIn("");
  let samples = await samplesOf(ask);
  if (samples.length === 0) {
    const [[graph] = []] = await ask("SELECT ?g { GRAPH ?g { ?s ?p ?o } } LIMIT 1");
    if (graph) ask = askIn(graph.slice(1, -1));
    if (graph) samples = await samplesOf(ask);
  }
  for (let round = 0, turn = 0; samples.length > 0 && !isOver(); round++) {
    const sample = samples[round % samples.length];
    for (const exercise of exercisesOf(sample, samples[(round + 1) % samples.length])) {
      const started = performance.now();
      // Under a name of its own it is parsed and planned again.
      await ask(exercise.replaceAll("?x", `?x${round}`), turn % 5 === 0 ? JSON_RESULTS : TSV);
      // On a large store the exercises are slow, and would leave no time for these.
      const until = 2 * performance.now() - started;
      for (let left = LOOKUPS_PER_EXERCISE; left > 0 || (performance.now() < until && !isOver()); left--) {
        await ask(lookupOf(sample, turn++));
      }
    }
  }
  client.close();
}

async function samplesOf(ask: Ask): Promise<Sample[]> {
  const misfit = ([, count]: string[]): number => Math.abs(Math.log(Number(count) / TRIPLES.best));
  const counts = await ask(`SELECT ?p (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?p HAVING(COUNT(*) >= ${TRIPLES.fewest})`);
  const samples: Sample[] = [];
  for (const [predicate] of counts.sort((a, b) => misfit(a) - misfit(b)).slice(0, PREDICATES)) {
    const triples = (await ask(`SELECT ?s ?o { ?s ${predicate} ?o } LIMIT 50`)).map(([s, o]) => [s, o] as const);
    if (triples.length > 0) samples.push({ predicate, triples });
  }
  return samples;
}
