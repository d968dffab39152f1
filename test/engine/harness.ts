import { afterAll, beforeAll } from "vitest";
import { startStore, type TestStore } from "../support/index.ts";

const PREFIX = "PREFIX : <x:> ";

/** Gives each solution as its cells with blanks between, in the order of the answer. */
export function selectFrom(client) {
  return async (text, queryOptions) => {
    const chunks = [];
    for await (const chunk of client.queryAs(PREFIX + text, "tsv", queryOptions)) chunks.push(chunk);
    const lines = Buffer.concat(chunks).toString().split("\n").slice(1, -1);
    return lines.map((line) => line.replaceAll("\t", " ").replace(/<x:([^>]*)>/g, "$1"));
  };
}

/** A store with some Turtle in it, for the tests of one `describe`. */
export function storeWith(turtle, options) {
  let store: TestStore;
  beforeAll(async () => {
    store = await startStore(options);
    const headers = { "content-type": "application/trig" };
    const response = await fetch(`${store.url}/store`, { method: "POST", headers, body: PREFIX + turtle });
    if (!response.ok) throw new Error(await response.text());
  });
  afterAll(() => store.stop());

  const select = (text, queryOptions) => selectFrom(store.client)(text, queryOptions);

  /** The lines of N-Triples. */
  async function construct(text) {
    const request = {
      method: "POST",
      headers: { "content-type": "application/sparql-query", accept: "application/n-triples" },
      body: PREFIX + text,
    };
    return (await (await fetch(`${store.url}/sparql`, request)).text()).split("\n").slice(0, -1);
  }

  /** Every step of the analysed plan, at any depth. */
  async function analyze(text, queryOptions) {
    const { plan } = await store.client.explain(PREFIX + text, { ...queryOptions, analyze: true });
    const flatten = (steps) =>
      steps.flatMap((step) => [step, ...step.pipelines.flatMap((each) => flatten(each.steps))]);
    return flatten(plan.steps);
  }

  /** The sum of a metric's series. */
  async function metric(name, label = "") {
    const text = await (await fetch(`${store.url}/metrics`)).text();
    const series = text.split("\n").filter((line) => line.startsWith(`${name}{`) && line.includes(label));
    if (series.length === 0) throw new Error(`there is no metric ${name}`);
    return series.reduce((sum, line) => sum + Number(line.split(" ").at(-1)), 0);
  }

  return { select, construct, analyze, metric, update: (text) => store.client.update(PREFIX + text) };
}

export function times(count, make) {
  return Array.from({ length: count }, (_, at) => make(at));
}
