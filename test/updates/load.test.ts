import { writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import type { ServerResponse } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished } from "vitest";
import { temporaryFolder } from "../support/index.ts";
import { listen, useStore } from "./fixture.ts";

const TURTLE = "<urn:x:s> <urn:x:p> 'é' .";

function serve(documents: Record<string, [contentType: string, body: string | Buffer]>) {
  return listen((request, response) => {
    const document = documents[request.url ?? ""];
    if (document) response.writeHead(200, { "content-type": document[0] }).end(document[1]);
    else response.writeHead(404).end();
  });
}

describe("LOAD", () => {
  const { update, quads, count } = useStore({ columns: 2, allowHost: ["127.0.0.1"] });

  it.each([
    ["/data", "text/turtle", TURTLE],
    ["/data.nt", "text/turtle", TURTLE],
    ["/data.ttl", "text/plain", TURTLE],
    ["/data.ttl.gz", "application/octet-stream", gzipSync(TURTLE)],
    ["/data", "text/turtle; charset=ISO-8859-1", Buffer.from(TURTLE, "latin1")],
  ])("reads %s served as %s", async (path, contentType, body) => {
    await update(`LOAD <${await serve({ [path]: [contentType, body] })}${path}>`);
    expect(await quads()).toEqual([":s :p é"]);
  });

  it("resolves against the document's address, and fetches its JSON-LD context", async () => {
    const origin = await serve({
      "/a/data": ["application/ld+json", '{"@context":"context","@id":"me","name":"Ann"}'],
      "/a/context": ["application/ld+json", '{"@context":{"name":"urn:x:name"}}'],
    });
    await update(`LOAD <${origin}/a/data>`);
    expect(await quads()).toEqual([`${origin}/a/me :name Ann`]);
  });

  it("puts unnamed statements INTO the graph, with new blank nodes each time", async () => {
    const origin = await serve({ "/": ["application/trig", "_:a <urn:x:p> 1 . <urn:x:own> { _:a <urn:x:p> 2 }"] });
    await update(`LOAD <${origin}/> INTO GRAPH :g ; LOAD <${origin}/> INTO GRAPH :g`);
    expect(await count("GRAPH :g { ?a :p 1 } GRAPH :own { ?a :p 2 }")).toBe(2);
  });

  it("fails the request on a bad document, and with SILENT loads no part of it", async () => {
    const good = Array.from({ length: 30_000 }, (_, at) => `<urn:x:s> <urn:x:p> <urn:x:object-${at}> .\n`).join("");
    const origin = await serve({ "/": ["application/n-triples", `${good}broken`] });
    await expect(update(`INSERT DATA { :s :p 1 } ; LOAD <${origin}/>`)).rejects.toThrow(/line 30001/);
    await expect(update(`LOAD <${origin}/absent>`)).rejects.toThrow(/404/);
    await update(`LOAD SILENT <${origin}/> ; LOAD SILENT <${origin}/absent> ; INSERT DATA { :s :p 2 }`);
    expect(await quads()).toEqual([":s :p 2"]);
  });

  it("does not hold up other writes while it waits", async () => {
    let waiting: ServerResponse | undefined;
    const origin = await listen((_, response) => {
      waiting = response.writeHead(200, { "content-type": "text/turtle" });
    });
    const loading = update(`LOAD <${origin}/>`);
    await expect.poll(() => waiting, { timeout: 60_000 }).toBeDefined();
    await update("INSERT DATA { :s :p 1 }");
    waiting?.end(TURTLE);
    await loading;
    expect(await quads()).toEqual([":s :p 1", ":s :p é"]);
  });

  it("never reads a local file", async () => {
    const folder = temporaryFolder();
    onTestFinished(() => rm(folder, { recursive: true }));
    writeFileSync(join(folder, "data.ttl"), TURTLE);
    await expect(update(`LOAD <${pathToFileURL(join(folder, "data.ttl"))}>`)).rejects.toThrow(/only http and https/);
  });
});

describe("--max-fetch-size", () => {
  const { update, select, quads } = useStore({ allowHost: ["127.0.0.1"], maxFetchSize: 1000 });

  it("bounds LOAD and SERVICE, and admits a response of that size", async () => {
    const results = '{"head":{"vars":[]},"results":{"bindings":[]}}';
    const origin = await serve({
      "/fits": ["text/turtle", TURTLE.padEnd(999)],
      "/large": ["text/turtle", "<urn:x:s> <urn:x:p> 1 .".padEnd(1001)],
      "/sparql": ["application/sparql-results+json", results.padEnd(1001)],
    });
    const refusal = { code: "limit-exceeded", message: expect.stringContaining("--max-fetch-size") };
    await expect(update(`LOAD <${origin}/large>`)).rejects.toMatchObject(refusal);
    await expect(select("?s", `{ SERVICE SILENT <${origin}/sparql> { ?s ?p ?o } }`)).rejects.toMatchObject(refusal);
    await update(`LOAD <${origin}/fits>`);
    expect(await quads()).toEqual([":s :p é"]);
  });
});

describe("a store that allows no host", () => {
  const { update, select } = useStore({});

  it("contacts none for LOAD or SERVICE, and names the flag", async () => {
    let requests = 0;
    const origin = await listen((_, response) => response.end(String(++requests)));
    await expect(update(`LOAD <${origin}/>`)).rejects.toThrow(/--allow-host/);
    await expect(select("?s", `{ SERVICE <${origin}/> { ?s ?p ?o } }`)).rejects.toThrow(/--allow-host/);
    await update(`LOAD SILENT <${origin}/>`);
    expect(await select("?s", `{ SERVICE SILENT <${origin}/> { ?s ?p ?o } }`)).toEqual(["-"]);
    expect(requests).toBe(0);
  });
});
