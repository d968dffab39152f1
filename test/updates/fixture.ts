import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import type { UpdateOptions } from "@tartan/client";
import type { Term } from "n3";
import { afterAll, beforeAll, beforeEach, onTestFinished } from "vitest";
import { type StoreOptions, startStore, type TestStore } from "../support/index.ts";

const PREFIX = "PREFIX : <urn:x:> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> ";

function abbreviate(term: Pick<Term, "termType" | "value"> | undefined): string {
  return term?.termType === "BlankNode" ? "_" : (term?.value.replace("urn:x:", ":") ?? "-");
}

/** Gives the enclosing suite a store, which is empty at the start of each test. */
export function useStore(options: StoreOptions) {
  let store: TestStore;
  beforeAll(async () => {
    store = await startStore(options);
  });
  beforeEach(() => store.client.update("DROP ALL"));
  afterAll(() => store?.stop());

  /** The sorted solutions, each as the values of `variables`. */
  async function select(variables: string, rest: string): Promise<string[]> {
    const lines = [];
    for await (const solution of store.client.select(`${PREFIX} SELECT ${variables} ${rest}`)) {
      lines.push(variables.split(" ").map((name) => abbreviate(solution[name.slice(1)])));
    }
    return lines.map((line) => line.join(" ")).sort();
  }

  return {
    select,
    url: () => store.url,
    update: (text: string, updateOptions?: UpdateOptions) => store.client.update(PREFIX + text, updateOptions),
    count: async (pattern: string) =>
      Number((await select("?count", `{ SELECT (COUNT(*) AS ?count) { ${pattern} } }`))[0]),
    quads: async () =>
      (await select("?s ?p ?o ?g", "{ { ?s ?p ?o } UNION { GRAPH ?g { ?s ?p ?o } } }")).map((line) =>
        line.replace(/ -$/, ""),
      ),
  };
}

/** Serves on loopback until the test ends, and gives the origin. */
export async function listen(handler: RequestListener): Promise<string> {
  const server = createServer(handler);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}
