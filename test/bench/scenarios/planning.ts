import type { Bench, Scenario } from "../bench.ts";
import { WATDIV_PREFIXES } from "../data/watdiv-queries.ts";
import { Endpoint } from "../measure/endpoint.ts";
import { median, timed } from "../measure/statistics.ts";
import type { Table } from "../report/table.ts";

const PATTERNS = 30;
const LINKS = ["friendOf", "follows", "invitedBy"];
const ATTRIBUTES = ["age", "email", "givenName", "familyName", "jobTitle", "location"];

const SHAPES: Readonly<Record<string, (at: number) => string>> = {
  chain: (at) => `?u${at} :${LINKS[at % LINKS.length]} ?u${at + 1}`,
  star: (at) => `?u :${ATTRIBUTES[at % ATTRIBUTES.length]} ?v${at}`,
  snowflake: (at) => {
    const [node, arm] = [Math.floor(at / 6), at % 6];
    return arm === 0 ? `?u${node} :friendOf ?u${node + 1}` : `?u${node} :${ATTRIBUTES[arm]} ?v${at}`;
  },
  "cycles of a 10-node graph": (at) =>
    `?u${at % 10} :${LINKS[at % LINKS.length]} ?u${(at + 1 + Math.floor(at / 10)) % 10}`,
};

export const planning: Scenario = {
  name: "planning",
  summary: `the time to plan a query of ${PATTERNS} patterns`,

  async *run(bench: Bench): AsyncIterable<Table> {
    for (const dataset of bench.generated.filter(({ name }) => name.startsWith("watdiv"))) {
      const lines = await bench.stores.reading(bench.tartan(), dataset, async (server) => {
        const endpoint = new Endpoint(`${server.running.url}/sparql`, { explain: "true" });
        const measured = [];
        for (const [shape, pattern] of Object.entries(SHAPES)) {
          const text = `${WATDIV_PREFIXES}SELECT * { ${Array.from({ length: PATTERNS }, (_, at) => pattern(at)).join(" . ")} }`;
          const times = [];
          for (let run = 0; run <= bench.settings.runs; run++) times.push(await timed(() => endpoint.query(text)));
          measured.push({ shape, "first, ms": times[0], "warm, ms": median(times.slice(1)) });
        }
        endpoint.close();
        return measured;
      });
      const notes = ["The whole request for an explanation, which is never cached: parsing and statistics included."];
      yield { title: `Planning ${PATTERNS} patterns on ${dataset.name}`, lines, notes };
    }
  },
};
