import { parseQuery } from "@tartan/sparql";
import { expect, onTestFinished, test } from "vitest";
import { exercisesOf, lookupOf } from "../../services/gateway/src/warm-up/exercises.ts";
import { issue } from "../support/certificate.ts";
import { startStore } from "../support/index.ts";
import { addGateway, metricSum } from "./gateways.ts";

const triples = (count) => Array.from({ length: count }, (_, n) => `<urn:n:${n}> <urn:name> "name ${n}" .`).join("\n");

async function storeWith(data) {
  const store = await startStore();
  onTestFinished(() => store.stop());
  await store.client.update(`INSERT DATA { ${data} }`);
  const planned = async () => metricSum(await store.registry.render(), "tartan_plan_cache_lookups_total");
  return { store, planned };
}

test.each([
  ["the default graph", triples(1000)],
  ["a named graph", `GRAPH <urn:g> { ${triples(1000)} }`],
])("a gateway with tokens and TLS warms up on %s, and reports none of it", async (_, data) => {
  const { store, planned } = await storeWith(data);
  const { cert, key } = issue();
  const gateway = await addGateway(store, { warmUp: 600_000, tlsCert: cert, tlsKey: key, authTokens: ["admin:word"] });
  let isReady = false;
  const ready = gateway.ready().finally(() => {
    isReady = true;
  });
  await expect.poll(planned, { timeout: 30_000 }).toBeGreaterThan(30);
  expect(isReady).toBe(false);
  gateway.retire();
  await ready;
  expect(gateway.log).toEqual([]);
});

test("a store with little in it is ready at once", async () => {
  const { store, planned } = await storeWith(triples(999));
  expect(await (await addGateway(store, { warmUp: 600_000 })).ready()).toBe(true);
  expect(await planned()).toBeLessThan(5);
});

test.each([
  ["<urn:s>", "<urn:o>"],
  ["_:s", "_:o"],
  ["_:s", '"a \\"word\\""@en-GB'],
  ["<urn:s>", "12.5"],
  ["_:s", '"2001"^^<http://www.w3.org/2001/XMLSchema#gYear>'],
])("every query made from %s and %s is valid, and has no blank node", (subject, object) => {
  const sample = { predicate: "<urn:p>", triples: [[subject, object]] };
  for (const query of [...exercisesOf(sample, sample), lookupOf(sample, 0), lookupOf(sample, 1)]) {
    expect(() => parseQuery(query), query).not.toThrow();
    expect(query).not.toContain("_:");
  }
});
