import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { credentials, makeClientConstructor } from "@grpc/grpc-js";
import { SparqlEndpointFetcher } from "fetch-sparql-endpoint";
import { service as healthService } from "grpc-health-check";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { addGateway, all } from "../gateway/gateways.ts";
import { eventually } from "../support/eventually.ts";
import { CHECKOUT, startProgram, startStore, temporaryFolder } from "../support/index.ts";

// Debian's packages are for this interpreter, whatever else is on the PATH.
const PYTHON = "/usr/bin/python3";
const here = (name) => join(CHECKOUT, "test/clients", name);

let store;
beforeAll(async () => {
  store = await startStore({ columns: 2 });
});
afterAll(() => store.stop());

async function outputOf(program, operands, options?) {
  const { status, stdout, stderr } = await startProgram(program, operands, options).outcome;
  expect(status, stderr).toBe(0);
  return stdout;
}

test.each(["GET", "POST"])("fetch-sparql-endpoint works by %s", async (method) => {
  const fetcher = new SparqlEndpointFetcher({ method });
  const endpoint = `${store.url}/sparql`;
  const where = `{ <urn:${method}> ?p ?o }`;
  await fetcher.fetchUpdate(endpoint, `INSERT DATA { <urn:${method}> <urn:name> "Καλλιστώ"@el }`);
  const name = { termType: "Literal", value: "Καλλιστώ", language: "el" };
  expect(await fetcher.fetchAsk(endpoint, `ASK ${where}`)).toBe(true);
  expect(await all(await fetcher.fetchBindings(endpoint, `SELECT ?o ${where}`))).toMatchObject([{ o: name }]);
  expect(await all(await fetcher.fetchTriples(endpoint, `CONSTRUCT WHERE ${where}`))).toMatchObject([{ object: name }]);
});

test("rdflib and SPARQLWrapper work", async () => {
  expect(JSON.parse(await outputOf(PYTHON, [here("sparql_clients.py"), `${store.url}/sparql`]))).toEqual({
    rdflib: { size: 2, name: ['Ἰώ "I"\n', "grc"], radius: [1822], constructed: 2, fetched: 2 },
    SPARQLWrapper: {
      json: "Európa",
      xml: "Európa",
      csv: "name\r\nEurópa\r\n",
      ask: true,
      described: ["Európa"],
      error: "QueryBadFormed",
    },
  });
});

test("the Python client of docs/grpc.md works, with stubs generated from the public protos", async () => {
  const stubs = temporaryFolder();
  const protos = readdirSync(join(CHECKOUT, "proto/tartan/v1")).map((name) => `tartan/v1/${name}`);
  const generate = ["-m", "grpc_tools.protoc", "-I.", `--python_out=${stubs}`, `--grpc_python_out=${stubs}`, ...protos];
  await outputOf(PYTHON, generate, { cwd: join(CHECKOUT, "proto") });
  const [, input] = /```python\n(.*?)```/s.exec(readFileSync(join(CHECKOUT, "docs/grpc.md"), "utf8"));
  const gateway = await addGateway(store, { authTokens: ["write:secret"] });
  const output = await outputOf(PYTHON, ["-", gateway.grpcEndpoint, "secret"], { input, env: { PYTHONPATH: stubs } });
  expect(output).toBe("2 loaded\nIo\nUNAUTHENTICATED unauthenticated\n");
});

test("a client with no protos finds the API by reflection", async () => {
  const curl = ["curl", "--protocol", "grpc", "--http2-prior-knowledge", "--data", '{"text": "ASK {}"}'];
  const method = `http://${store.grpcEndpoint}/tartan.v1.SparqlService/Query`;
  expect(await outputOf(join(CHECKOUT, "node_modules/.bin/buf"), [...curl, method])).toMatch(
    /QUERY_FORM_ASK.*"truth": +true/s,
  );
});

test("the health service needs no token, and reports a gateway that stops", async () => {
  const gateway = await addGateway(store, { authTokens: ["read:secret"] });
  await eventually(async () => expect(await gateway.ready()).toBe(true));
  const health = new (makeClientConstructor(healthService, "Health"))(
    gateway.grpcEndpoint,
    credentials.createInsecure(),
  );
  const watch = health.watch({ service: "tartan.v1.SparqlService" }).on("error", () => undefined);
  onTestFinished(() => health.close());
  expect(await once(watch, "data")).toEqual([{ status: "SERVING" }]);
  const stopped = gateway.stop();
  expect(await once(watch, "data")).toEqual([{ status: "NOT_SERVING" }]);
  watch.cancel();
  await stopped;
});
