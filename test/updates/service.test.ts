import { text } from "node:stream/consumers";
import { describe, expect, it } from "vitest";
import { listen, useStore } from "./fixture.ts";

describe("SERVICE between two stores", () => {
  const local = useStore({ columns: 2, allowHost: ["127.0.0.1"] });
  const remote = useStore({});

  it("sends bindings in batches", async () => {
    const keys = [...Array(2500).keys()];
    await local.update(`INSERT DATA { ${keys.map((key) => `:s${key} :here ${key} .`).join(" ")} }`);
    await remote.update(`INSERT DATA { ${keys.map((key) => `:s${2 * key} :there ${2 * key} .`).join(" ")} }`);
    const queries: string[] = [];
    const relay = await listen(async (request, response) => {
      const body = new URLSearchParams(await text(request));
      queries.push(body.get("query") ?? "");
      const answer = await fetch(new URL("/sparql", remote.url()), { method: "POST", body });
      response.writeHead(answer.status, { "content-type": answer.headers.get("content-type") ?? "" });
      response.end(await answer.text());
    });
    expect(await local.count(`?s :here ?n SERVICE <${relay}> { ?s :there ?n }`)).toBe(1250);
    expect(queries.join("").match(/^\(.*<urn:x:s\d+>/gm)).toHaveLength(2500);
    expect(queries.length).toBeLessThan(10);
  });

  it("joins as if the group had been evaluated alone", async () => {
    await local.update("INSERT DATA { :a :here 1, 2 . [] :here 3 . :c :here 4 }");
    await remote.update("INSERT DATA { :a :there 'x' . [] :there 'y' . :b :there 'z' }");
    const service = (group: string) => `SERVICE <${new URL("/sparql", remote.url())}> { ${group} }`;
    const answer = (rest: string) => local.select("?n ?o", `{ ?s :here ?n ${rest} }`);
    expect(await answer(service("?s :there ?o"))).toEqual(["1 x", "2 x"]);
    expect(await answer(`OPTIONAL { ${service("?s :there ?o")} }`)).toEqual(["1 x", "2 x", "3 -", "4 -"]);
    expect(await answer(service("?s :there ?o FILTER(BOUND(?n))"))).toEqual([]);
    expect(await answer(service(":b :there ?o OPTIONAL { ?s :there 'x' }"))).toEqual(["1 z", "2 z"]);
    expect(await answer(service("SELECT ?s ?o { ?s :there ?o } ORDER BY DESC(?o) LIMIT 1"))).toEqual([]);
  });

  it("feeds an update", async () => {
    await remote.update("INSERT DATA { :a :p 'x'@en, 01 . _:b :p _:b }");
    await local.update(`INSERT { ?s :p ?o } WHERE { SERVICE <${new URL("/sparql", remote.url())}> { ?s :p ?o } }`);
    expect(await local.quads()).toEqual([":a :p 01", ":a :p x", "_ :p _"]);
    expect(await local.count("?b :p ?b")).toBe(1);
  });

  it("fails on an answer that stops short, and with SILENT uses no part of it", async () => {
    const cut = await listen((_, response) => {
      response.writeHead(200, { "content-type": "application/sparql-results+json" });
      response.end('{"head":{"vars":["o"]},"results":{"bindings":[{"o":{"type":"literal","value":"x"}},');
    });
    await expect(local.select("?o", `{ SERVICE <${cut}> { ?s ?p ?o } }`)).rejects.toThrow(
      /did not send SPARQL results/,
    );
    expect(await local.select("?o", `{ SERVICE SILENT <${cut}> { ?s ?p ?o } }`)).toEqual(["-"]);
  });
});
