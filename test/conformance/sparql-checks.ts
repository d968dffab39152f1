import { expect } from "vitest";
import { readAnswer } from "./answers.ts";
import type { Rig } from "./checks.ts";
import { expectSameAnswer, expectSameLines } from "./comparison.ts";
import { type Document, MEDIA_TYPES, readDataset } from "./documents.ts";
import { type Reply, type Source, succeeded } from "./gateway.ts";
import type { W3cTest } from "./manifests.ts";
import type { Resource } from "./resource.ts";

const PLANNERS = ["cost", "dof"];
const RESULT_FORMATS: readonly string[] = [MEDIA_TYPES.srx, MEDIA_TYPES.srj, MEDIA_TYPES.csv, MEDIA_TYPES.tsv];

/** The protocol has no way to give a base IRI but the text itself. */
function withBase(document: Document, base: string = document.iri): string {
  return `BASE <${base}> ${document.bytes}`;
}

async function submit({ entry, open }: W3cTest, { gateway, hosts }: Rig): Promise<Reply> {
  const document = hosts.movedDocument(open(entry.one("mf:action").value));
  const text = withBase(document, `http://${hosts.host}/`);
  await gateway.hold([]);
  return document.iri.endsWith(".ru") ? gateway.update(text) : gateway.query(text, "*/*");
}

export async function checkGoodSyntax(test: W3cTest, rig: Rig): Promise<void> {
  succeeded(await submit(test, rig));
}

export async function checkBadSyntax(test: W3cTest, rig: Rig): Promise<void> {
  const reply = await submit(test, rig);
  expect(reply.status, reply.bytes.toString()).toBe(400);
}

export async function checkQuery(test: W3cTest, { gateway, hosts }: Rig): Promise<void> {
  const action = test.entry.one("mf:action");
  const query = hosts.movedDocument(test.open(action.one("qt:query").value));
  const text = withBase(query);
  const open = (iri: string) => (/\bSERVICE\b/.test(text) ? hosts.movedDocument(test.open(iri)) : test.open(iri));

  // Tartan never fetches what FROM names, so those files are loaded as named graphs.
  const from = [...text.matchAll(/\bFROM\s+(?:NAMED\s+)?<(.*?)>/gi)].map(
    ([, iri = ""]) => new URL(iri, query.iri).href,
  );
  const graphs = new Set([...action.all("qt:graphData").map((graph) => graph.value), ...from]);
  const services = action.all("qt:serviceData").map((service) => ({
    document: open(service.one("qt:data").value),
    graph: hosts.moved(service.one("qt:endpoint").value),
  }));
  await gateway.hold([
    ...action.all("qt:data").map((data) => ({ document: open(data.value) })),
    ...[...graphs].map((graph) => ({ document: open(graph), graph })),
    ...services,
  ]);
  hosts.serve(
    gateway,
    services.map((service) => service.graph),
  );

  const result = open(test.entry.one("mf:result").value);
  const expected = await readAnswer(result);
  const tableFormat = RESULT_FORMATS.includes(result.mediaType) ? result.mediaType : MEDIA_TYPES.srj;
  const accept = expected.form === "graph" ? MEDIA_TYPES.ttl : tableFormat;
  for (const planning of PLANNERS) {
    const reply = succeeded(await gateway.query(text, accept, { planning }));
    expect(reply.mediaType).toBe(accept);
    expectSameAnswer(await readAnswer(reply), expected, text);
  }
}

/** The dataset that a node of an update or protocol test describes. */
export function sourcesOf(node: Resource, { open }: W3cTest): Source[] {
  return [
    ...node.all("ut:data").map((data) => ({ document: open(data.value) })),
    ...node.all("ut:graphData").map((data) => ({
      document: open(data.one("ut:graph").value),
      graph: data.one("rdfs:label").value,
    })),
  ];
}

export async function checkUpdate(test: W3cTest, { gateway }: Rig): Promise<void> {
  const action = test.entry.one("mf:action");
  await gateway.hold(sourcesOf(action, test));
  succeeded(await gateway.update(withBase(test.open(action.one("ut:request").value))));
  const expected = sourcesOf(test.entry.one("mf:result"), test).map(({ document, graph }) =>
    readDataset(document, graph),
  );
  expectSameLines(await gateway.dataset(), (await Promise.all(expected)).flat());
}
