import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Parser, Store } from "n3";
import { type Document, mediaTypeOf } from "./documents.ts";
import { Resource } from "./resource.ts";

/** Where the suites are published, which the RDF tests assume as their base. It is never contacted. */
const PUBLISHED = "https://w3c.github.io/rdf-tests/";

const ROOTS = [
  "sparql/sparql10/manifest.ttl",
  "sparql/sparql10/extended-manifest-evaluation.ttl",
  "sparql/sparql11/manifest-all.ttl",
  ...["n-triples", "n-quads", "turtle", "trig", "xml"].map((format) => `rdf/rdf11/rdf-${format}/manifest.ttl`),
];

export interface W3cTest {
  /** The manifest's folder and the entry's local name, such as `sparql11/bind#bind01`. */
  readonly id: string;
  /** Relative to the suites' folder. */
  readonly manifest: string;
  readonly type: string;
  readonly entry: Resource;
  /** Opens a file of the suites by its IRI. */
  readonly open: (iri: string) => Document;
}

/** Every entry of every manifest that the roots include. */
export function readTests(folder: string): W3cTest[] {
  const open = (iri: string): Document => ({
    iri,
    mediaType: mediaTypeOf(iri),
    bytes: readFileSync(join(folder, iri.slice(PUBLISHED.length))),
  });
  const readManifest = (iri: string): W3cTest[] => {
    const graph = new Store(new Parser({ baseIRI: iri }).parse(open(iri).bytes.toString()));
    const manifest = iri.slice(PUBLISHED.length);
    const place = manifest.split("/").slice(1, -1).join("/");
    return Resource.ofType(graph, "mf:Manifest").flatMap((root) => [
      ...root.list("mf:include").flatMap((included) => readManifest(included.value)),
      ...root.list("mf:entries").map((entry) => {
        return { id: `${place}#${entry.localName}`, manifest, type: entry.one("rdf:type").localName, entry, open };
      }),
    ]);
  };
  return ROOTS.flatMap((root) => readManifest(PUBLISHED + root));
}
