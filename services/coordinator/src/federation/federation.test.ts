import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { setImmediate } from "node:timers/promises";
import { blankNode, iri, languageLiteral, literal, XSD } from "@tartan/rdf";
import { Outbound } from "@tartan/runtime";
import { describe, expect, it, onTestFinished } from "vitest";
import { Federation, type RemoteSelect } from "./federation.ts";

const JSON_TYPE = "application/sparql-results+json";
const XML_TYPE = "application/sparql-results+xml; charset=utf-8";
const context = { signal: new AbortController().signal, queryId: "test" };

async function remote(contentType: string, answer: string | Buffer | ((response: ServerResponse) => unknown)) {
  const queries: (string | null)[] = [];
  const server = createServer(async (request, response) => {
    queries.push(new URLSearchParams(await text(request)).get("query"));
    response.writeHead(200, { "content-type": contentType });
    if (typeof answer === "function") answer(response);
    else response.end(answer);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const federation = new Federation(new Outbound({ allowedHosts: [host] }));
  const select = (request: Partial<RemoteSelect> = {}) =>
    federation.selectRemote(
      { endpoint: `http://${host}/`, text: "?a ?p ?b", variables: ["a", "b"], ...request },
      context,
    );
  async function all(request?: Partial<RemoteSelect>) {
    const solutions = [];
    for await (const chunk of select(request)) solutions.push(...chunk);
    return solutions;
  }
  return { queries, select, all };
}

const json = (...bindings: unknown[]) => JSON.stringify({ head: { vars: ["b", "a"] }, results: { bindings } });
const xml = (results: string) =>
  `<sparql xmlns="http://www.w3.org/2005/sparql-results#"><head/><results>${results}</results></sparql>`;

const DOCUMENTS = [
  [
    JSON_TYPE,
    json(
      { b: { type: "literal", value: " é<😀\n", "xml:lang": "fr-CA" }, a: { type: "uri", value: "urn:a" } },
      { b: { type: "typed-literal", value: "007", datatype: `${XSD}integer` } },
      { a: { type: "literal", value: "" } },
      {},
    ),
  ],
  [
    XML_TYPE,
    xml(`
      <result>
        <binding name="b"> <literal xml:lang="fr-CA"> é<![CDATA[<]]>😀&#10;</literal> </binding>
        <binding name="a"><uri>urn:a</uri></binding>
      </result>
      <result><binding name="b"><literal datatype="${XSD}integer">007</literal></binding></result>
      <result><binding name="a"> <literal/> </binding></result>
      <result/>`),
  ],
] as const;

describe.each(DOCUMENTS)("results in %s", (contentType, document) => {
  it("are read exactly, wherever the response is cut into pieces", async () => {
    const endpoint = await remote(contentType, async (response) => {
      for (const byte of Buffer.from(document)) {
        response.write(Buffer.of(byte));
        await setImmediate();
      }
      response.end();
    });
    expect(await endpoint.all()).toEqual([
      [iri("urn:a"), languageLiteral(" é<😀\n", "fr-ca")],
      [undefined, literal("007", `${XSD}integer`)],
      [literal(""), undefined],
      [undefined, undefined],
    ]);
  });

  it.each([1, 3, 20, 60])("are an error when their last %i characters are missing", async (missing) => {
    const endpoint = await remote(contentType, document.slice(0, -missing));
    await expect(endpoint.all()).rejects.toThrow(/did not send SPARQL results/);
  });

  it("flow before the response ends, and leaving them hangs up", async () => {
    let closed: Promise<unknown> | undefined;
    const endpoint = await remote(contentType, (response) => {
      closed = once(response, "close");
      response.write(document.slice(0, -20));
    });
    const chunks = endpoint.select();
    expect((await chunks.next()).value[0][0]).toEqual(iri("urn:a"));
    await chunks.return(undefined);
    await closed;
  });
});

describe("a remote select", () => {
  it("joins bindings outside the group, with blank nodes and gaps as UNDEF", async () => {
    const endpoint = await remote(JSON_TYPE, json());
    const solutions = [
      [iri("urn:a"), literal('say "}"')],
      [blankNode("local"), undefined],
    ];
    expect(await endpoint.all({ bindings: { variables: ["a", "b"], solutions } })).toEqual([]);
    expect(endpoint.queries).toEqual([
      'SELECT ?a ?b WHERE {\nVALUES (?a ?b) {\n(<urn:a> "say \\"}\\"")\n(UNDEF UNDEF)\n}\n{ ?a ?p ?b\n}\n}',
    ]);
  });

  it("keeps a blank node's identity within one response only", async () => {
    const node = (value: string) => ({ type: "bnode", value });
    const endpoint = await remote(JSON_TYPE, json({ a: node("nodeID://1"), b: node("x") }, { a: node("x") }));
    const [first, second] = [await endpoint.all(), await endpoint.all()];
    expect(first[0]?.[1]).toEqual(first[1]?.[0]);
    expect(first[0]?.[0]).not.toEqual(first[0]?.[1]);
    expect(first[0]?.[0]).not.toEqual(second[0]?.[0]);
    expect(first[0]?.[0]?.value).toMatch(/^[a-z][a-z0-9]+$/);
  });

  it.each([
    ["a web page", "text/html", "<html></html>", /text\/html/],
    ["nothing", JSON_TYPE, "", /empty/],
    ["a boolean", JSON_TYPE, '{"head":{},"boolean":true}', /no results.bindings/],
    ["other XML", XML_TYPE, "<error>busy</error>", /no results element/],
    ["Latin-1", JSON_TYPE, Buffer.from(json({ a: { type: "literal", value: "é" } }), "latin1"), /utf-8/],
    ["a triple term", JSON_TYPE, json({ a: { type: "triple", value: {} } }), /RDF 1.1 term/],
    ["a bad language", JSON_TYPE, json({ a: { type: "literal", value: "", "xml:lang": "e\tn" } }), /language tag/],
  ])("refuses %s", async (_, contentType, body, message) => {
    await expect((await remote(contentType, body)).all()).rejects.toThrow(message);
  });
});
