/** Tests that contradict SPARQL 1.1 or RDF 1.1, each with the reason. They are run all the same, and must fail. */
export const EXEMPTIONS: ReadonlyMap<string, string> = new Map([
  [
    "sparql10/sort#dawg-sort-11",
    'It sorts "Fred" before "Alice"^^xsd:string. In RDF 1.1 a simple literal is an xsd:string (Concepts, 3.3).',
  ],
  [
    "sparql11/cast#cast-decimal",
    'It expects the stored "0E1"^^xsd:double back as "0.0". Those are different terms (RDF 1.1 Concepts, 3.3).',
  ],
  [
    "sparql11/csv-tsv-res#tsv03",
    'It expects the stored "1.0E6"^^xsd:double back as 1.0e6. Those are different terms (RDF 1.1 Concepts, 3.3).',
  ],
]);

/** Tartan does no inference. */
export const ENTAILMENT_MANIFEST = "sparql/sparql11/entailment/manifest.ttl";
