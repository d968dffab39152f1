import { GRAPH_FORMATS, iri, RDF, RESULT_FORMATS, termText } from "@tartan/rdf";
import { createGraphWriter } from "@tartan/rdf/write";
import type { Exchange } from "./exchange.ts";
import { negotiate } from "./negotiate.ts";
import { ResponseBody } from "./response-body.ts";

const sd = (name: string): string => `<http://www.w3.org/ns/sparql-service-description#${name}>`;

/** https://www.w3.org/TR/sparql11-service-description/ */
export function sendServiceDescription(exchange: Exchange): Promise<void> {
  const features = [
    "BasicFederatedQuery",
    ...(exchange.gateway.settings.unionDefaultGraph ? ["UnionDefaultGraph"] : []),
  ];
  const properties = [
    [`<${RDF}type>`, sd("Service")],
    [sd("endpoint"), termText(iri(exchange.url))],
    ...["SPARQL10Query", "SPARQL11Query", "SPARQL11Update"].map((name) => [sd("supportedLanguage"), sd(name)]),
    ...features.map((name) => [sd("feature"), sd(name)]),
    ...[...RESULT_FORMATS, ...GRAPH_FORMATS].map((format) => [sd("resultFormat"), `<${format.iri}>`]),
    ...GRAPH_FORMATS.map((format) => [sd("inputFormat"), `<${format.iri}>`]),
    [sd("defaultEntailmentRegime"), "<http://www.w3.org/ns/entailment/Simple>"],
  ];
  const lines = properties.map(([predicate, object]) => `_:service\t${predicate}\t${object}\n`).join("");

  const { format, mediaType } = negotiate(exchange, GRAPH_FORMATS);
  const writer = createGraphWriter(format.name, "cells");
  const body = new ResponseBody(exchange.response);
  body.mediaType = mediaType;
  return body.send([writer.begin(), writer.write(Buffer.from(lines)), writer.end()]);
}
