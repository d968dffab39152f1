import { Store } from "n3";
import { expect } from "vitest";
import { readAnswer } from "./answers.ts";
import type { Rig } from "./checks.ts";
import { expectSameLines } from "./comparison.ts";
import { MEDIA_TYPES, readDataset, readQuads } from "./documents.ts";
import { type Reply, succeeded } from "./gateway.ts";
import type { W3cTest } from "./manifests.ts";
import { Resource } from "./resource.ts";
import { sourcesOf } from "./sparql-checks.ts";

const STATUSES: Record<string, string> = { OK: "200", Created: "201", NoContent: "204", NotFound: "404" };
const FORMS: Record<string, string> = { boolean: "boolean", tabular: "solutions", RDF: "graph" };

function headersOf(message: Resource): [string, string][] {
  return message.list("ht:headers").map((field) => [field.one("ht:fieldName").value, field.one("ht:fieldValue").value]);
}

/** Plays the exchange of a test of the SPARQL protocol or the graph store protocol. */
export async function checkExchange(test: W3cTest, { gateway }: Rig): Promise<void> {
  await gateway.hold(sourcesOf(test.entry, test));
  const requests = test.entry.one("mf:action").list("ht:requests");
  expect(requests).not.toHaveLength(0);
  let fill = (path: string): string => path;
  for (const request of requests) {
    const path = request
      .one("ht:absolutePath")
      .value.replace(/^\/sparql\//, "/sparql")
      .replace(/^\/gsp/, "/store");
    const body = request.optional("ht:body");
    const reply = await gateway.send(fill(path), {
      method: request.one("ht:methodName").value,
      headers: headersOf(request),
      body: body ? encode(body) : null,
    });
    const expected = request.one("ht:resp");
    await expectReply(reply, expected);
    const placeholder = expected.optional("mf:expectedLocation")?.value;
    if (placeholder === undefined) continue;
    const location = reply.headers.get("location") ?? expect.fail("the response has no Location");
    fill = (later) => later.replace(placeholder, encodeURIComponent(location));
  }
}

function encode(body: Resource): Buffer {
  const text = body.one("cnt:chars").value;
  return body.one("cnt:characterEncoding").value === "UTF-16"
    ? Buffer.from(`\ufeff${text}`, "utf16le")
    : Buffer.from(text);
}

async function expectReply(reply: Reply, expected: Resource): Promise<void> {
  const statuses = expected
    .all("mf:expectedStatus")
    .map(({ localName }) => STATUSES[localName] ?? localName.replace(/^StatusCode(\d)xx$/, "$1.."));
  expect(String(reply.status), reply.bytes.toString()).toMatch(new RegExp(`^(${statuses.join("|")})$`));
  for (const [name, value] of headersOf(expected)) expect(reply.headers.get(name)).toBe(value);

  const format = expected.optional("mf:expectedFormat");
  if (format) expect((await readAnswer(reply)).form).toBe(FORMS[format.value]);
  const truth = expected.optional("mf:expectedBoolean");
  if (truth) expect(await readAnswer(reply)).toEqual({ form: "boolean", truth: truth.value === "true" });
  const body = expected.optional("ht:body");
  if (body) expectSameLines(await readDataset(reply), await readDataset({ ...reply, bytes: encode(body) }));
}

const SD = "http://www.w3.org/ns/sparql-service-description#";

/** https://www.w3.org/TR/sparql11-service-description/#vocab */
const VOCABULARY = `endpoint feature defaultEntailmentRegime entailmentRegime defaultSupportedEntailmentProfile
  supportedEntailmentProfile extensionFunction extensionAggregate languageExtension supportedLanguage propertyFeature
  defaultDataset availableGraphs resultFormat inputFormat defaultGraph namedGraph name graph
  Service Feature Language Function Aggregate EntailmentRegime EntailmentProfile GraphCollection Dataset Graph NamedGraph
  SPARQL10Query SPARQL11Query SPARQL11Update DereferencesURIs UnionDefaultGraph RequiresDataset EmptyGraphs
  BasicFederatedQuery`.split(/\s+/);

/** The manifest gives these tests a name and nothing else, so each checks what its name says. */
export async function checkServiceDescription({ entry }: W3cTest, { gateway }: Rig): Promise<void> {
  const quads = await readQuads(succeeded(await gateway.send("/sparql", { headers: { accept: MEDIA_TYPES.ttl } })));
  const services = Resource.ofType(new Store(quads), "sd:Service");
  switch (entry.localName) {
    case "returns-rdf":
      return expect(quads).not.toHaveLength(0);
    case "has-endpoint-triple":
      return expect(services.map((service) => service.one("sd:endpoint").value)).toEqual([
        new URL("/sparql", gateway.url).href,
      ]);
    case "conforms-to-schema": {
      const used = quads
        .flatMap((quad) => [quad.predicate.value, quad.object.value])
        .filter((iri) => iri.startsWith(SD));
      expect(used.filter((iri) => !VOCABULARY.includes(iri.slice(SD.length)))).toEqual([]);
      expect(services).toHaveLength(1);
      for (const dataset of services.flatMap((service) => service.all("sd:defaultDataset"))) {
        expect(dataset.all("sd:defaultGraph")).toHaveLength(1);
      }
      return;
    }
    default:
      throw new Error(`there is no check for ${entry.value}`);
  }
}
