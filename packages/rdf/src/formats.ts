export type ResultFormatName = "json" | "xml" | "csv" | "tsv";
export type GraphFormatName = "turtle" | "ntriples" | "nquads" | "trig" | "rdfxml" | "jsonld";

export interface Format<Name extends string = ResultFormatName | GraphFormatName> {
  /** What `--format` takes. */
  readonly name: Name;
  /** What messages call it. */
  readonly title: string;
  /** The registered type, then those that are also taken to mean it. */
  readonly mediaTypes: readonly string[];
  /** In lower case and without the dot; the usual one comes first. */
  readonly extensions: readonly string[];
  /** Its name in a service description. */
  readonly iri: string;
}

export interface GraphFormat extends Format<GraphFormatName> {
  /** Whether it can name graphs. */
  readonly quads: boolean;
}

const W3C = "http://www.w3.org/ns/formats/";

/** The formats of SELECT and ASK results, in order of preference. */
export const RESULT_FORMATS: readonly Format<ResultFormatName>[] = [
  {
    name: "json",
    title: "SPARQL results JSON",
    mediaTypes: ["application/sparql-results+json", "application/json"],
    extensions: ["srj", "json"],
    iri: `${W3C}SPARQL_Results_JSON`,
  },
  {
    name: "xml",
    title: "SPARQL results XML",
    mediaTypes: ["application/sparql-results+xml", "application/xml", "text/xml"],
    extensions: ["srx", "xml"],
    iri: `${W3C}SPARQL_Results_XML`,
  },
  {
    name: "tsv",
    title: "TSV",
    mediaTypes: ["text/tab-separated-values"],
    extensions: ["tsv"],
    iri: `${W3C}SPARQL_Results_TSV`,
  },
  { name: "csv", title: "CSV", mediaTypes: ["text/csv"], extensions: ["csv"], iri: `${W3C}SPARQL_Results_CSV` },
];

/** The formats of graphs and datasets, in order of preference. Each is both read and written. */
export const GRAPH_FORMATS: readonly GraphFormat[] = [
  {
    name: "turtle",
    title: "Turtle",
    mediaTypes: ["text/turtle", "application/x-turtle", "application/turtle", "text/n3", "text/rdf+n3"],
    extensions: ["ttl", "n3"],
    iri: `${W3C}Turtle`,
    quads: false,
  },
  {
    name: "ntriples",
    title: "N-Triples",
    mediaTypes: ["application/n-triples", "text/plain"],
    extensions: ["nt"],
    iri: `${W3C}N-Triples`,
    quads: false,
  },
  {
    name: "nquads",
    title: "N-Quads",
    mediaTypes: ["application/n-quads", "text/x-nquads"],
    extensions: ["nq"],
    iri: `${W3C}N-Quads`,
    quads: true,
  },
  {
    name: "trig",
    title: "TriG",
    mediaTypes: ["application/trig", "application/x-trig"],
    extensions: ["trig"],
    iri: `${W3C}TriG`,
    quads: true,
  },
  {
    name: "rdfxml",
    title: "RDF/XML",
    mediaTypes: ["application/rdf+xml", "application/xml", "text/xml"],
    extensions: ["rdf", "owl", "rdfs", "xml"],
    iri: `${W3C}RDF_XML`,
    quads: false,
  },
  {
    name: "jsonld",
    title: "JSON-LD",
    mediaTypes: ["application/ld+json", "application/json"],
    extensions: ["jsonld", "json"],
    iri: `${W3C}JSON-LD`,
    quads: true,
  },
];

/** Finds a format by its name (`n-triples` and `RDF/XML` will do), an extension, or a media type with any parameters. */
export function findFormat<Found extends Format>(formats: readonly Found[], label: string): Found | undefined {
  const wanted = label.split(";")[0].trim().toLowerCase();
  const name = wanted.replace(/[-/]/g, "");
  return formats.find(
    (format) => format.name === name || format.mediaTypes.includes(wanted) || format.extensions.includes(wanted),
  );
}

const COMPRESSED = /(\.(gz|gzip|bz2|bzip2|xz|zst|zstd))+$/i;
const ARCHIVE_EXTENSION = /^(zip|tar|tgz|tbz2?|txz|tzst)$/;
const ARCHIVE_TYPE = /^\s*application\/(x-)?(zip|zip-compressed|g?tar|(bzip2?-|xz-|zstd-)?compressed-tar)\s*(;|$)/i;
const ANY_FILE_TYPE = /^\s*(text\/plain|(application|binary)\/(octet-stream|(x-)?(gzip|bzip2|xz|zstd)))?\s*(;|$)/i;

/** The extension of a file name or URL in lower case, looking past `.gz` and the like. Empty if it has none. */
export function extensionOf(name: string): string {
  const path = /^https?:/i.test(name) ? name.replace(/[?#].*/s, "") : name;
  return /\.([^./\\]+)$/.exec(path.replace(COMPRESSED, ""))?.[1].toLowerCase() ?? "";
}

/** The format that the extension of a file name or URL stands for. */
export function formatOfFile(name: string): GraphFormat | undefined {
  return findFormat(GRAPH_FORMATS, extensionOf(name));
}

export function isArchiveName(name: string): boolean {
  return ARCHIVE_EXTENSION.test(extensionOf(name));
}

export function isArchiveType(mediaType: string): boolean {
  return ARCHIVE_TYPE.test(mediaType);
}

/** Servers and clients send these media types, or none, for a file in any format. */
export function namesNoFormat(label: string): boolean {
  return ANY_FILE_TYPE.test(label) || isArchiveType(label);
}
