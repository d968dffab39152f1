import { blankNode, iri, languageLiteral, literal, type Quad } from "@tartan/rdf";
import { parseQuery, parseUpdate } from "@tartan/sparql";
import { expect, test } from "vitest";
import { readAnswer } from "../../conformance/answers.ts";
import { expectSameAnswer, expectSameLines } from "../../conformance/comparison.ts";
import { readQuads } from "../../conformance/documents.ts";
import { ENTAILMENT_MANIFEST, EXEMPTIONS } from "../../conformance/exemptions.ts";
import type { Source } from "../../conformance/gateway.ts";
import { readTests, type W3cTest } from "../../conformance/manifests.ts";
import { sourcesOf } from "../../conformance/sparql-checks.ts";
import { describeWithShared } from "../../support/shared.ts";
import { spellAnswer, spellQuad } from "../spelling.ts";
import { answerQuery, applyUpdate } from "./requests.ts";

function toTerm({ termType, value, language, datatype }) {
  if (termType === "Literal") return language ? languageLiteral(value, language) : literal(value, datatype.value);
  return termType === "BlankNode" ? blankNode(value) : iri(value);
}

async function read(sources: readonly Source[]): Promise<Quad[]> {
  const files = sources.map(async ({ document, graph }) =>
    (await readQuads(document)).map((quad) => ({
      subject: toTerm(quad.subject),
      predicate: toTerm(quad.predicate),
      object: toTerm(quad.object),
      graph: graph === undefined ? undefined : iri(graph),
    })),
  );
  return (await Promise.all(files)).flat();
}

async function checkQuery({ entry, open }: W3cTest) {
  const action = entry.one("mf:action");
  const { bytes, iri: baseIri } = open(action.one("qt:query").value);
  const query = parseQuery(bytes.toString(), { baseIri });
  const graphs = [
    ...action.all("qt:graphData").map((graph) => graph.value),
    ...Object.values(query.dataset ?? {}).flat(),
  ];
  const quads = await read([
    ...action.all("qt:data").map((data) => ({ document: open(data.value) })),
    ...[...new Set(graphs)].map((graph) => ({ document: open(graph), graph })),
  ]);
  const expected = await readAnswer(open(entry.one("mf:result").value));
  expectSameAnswer(spellAnswer(answerQuery(query, quads, true)), expected, bytes.toString());
}

async function checkUpdate(w3c: W3cTest) {
  const action = w3c.entry.one("mf:action");
  const { bytes, iri: baseIri } = w3c.open(action.one("ut:request").value);
  const after = applyUpdate(parseUpdate(bytes.toString(), { baseIri }), await read(sourcesOf(action, w3c)), true);
  expect(after).toBeDefined();
  expectSameLines(after.map(spellQuad), (await read(sourcesOf(w3c.entry.one("mf:result"), w3c))).map(spellQuad));
}

describeWithShared("the naive evaluator on the W3C tests", "w3c", (folder) => {
  for (const w3c of readTests(folder)) {
    if (w3c.manifest === ENTAILMENT_MANIFEST || w3c.id.startsWith("sparql11/service#") || EXEMPTIONS.has(w3c.id))
      continue;
    if (w3c.type === "QueryEvaluationTest") test(w3c.id, () => checkQuery(w3c));
    if (w3c.type === "UpdateEvaluationTest") test(w3c.id, () => checkUpdate(w3c));
  }
});
