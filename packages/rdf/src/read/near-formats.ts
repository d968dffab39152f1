import type { Head } from "./sniff.ts";

/** A format that is taken for one of Tartan's, and that its reader might turn into nonsense without an error. */
interface NearFormat {
  readonly title: string;
  readonly advice: string;
  matches(head: Head): boolean;
}

const SAVE = "save the ontology as RDF/XML or Turtle";
const CONVERT = "convert it to N-Quads or Turtle";
const FIND = "load the RDF that it was made from or links to";
/** A subject, a predicate, and the first object, of which one key says what kind of term it is. */
const RDF_JSON = /^\{\s*"[^"@][^"]*"\s*:\s*\{\s*"[^"@][^"]*"\s*:\s*\[\s*\{\s*"(type|value|lang|datatype)"/;
const TERM_KIND = /"type"\s*:\s*"(uri|literal|bnode)"/;
const HTML = /^(<\?xml[^>]*>\s*)?<(!doctype\s+html|html(\s|>\s*<(head|body)))/i;

const NEAR_FORMATS: readonly NearFormat[] = [
  {
    title: "OWL/XML",
    advice: SAVE,
    // In RDF/XML the root may be an ontology too, but then it has rdf: attributes, or properties within it.
    matches: ({ elements: [root, child] }) =>
      root?.name === "Ontology" &&
      (/\b(ontologyIRI|URI)\s*=/.test(root.attributes) ||
        (!/:(about|ID|nodeID)\s*=/.test(root.attributes) && /^[A-Z]/.test(child?.name ?? ""))),
  },
  { title: "OWL Functional Syntax", advice: SAVE, matches: ({ code }) => /^(Prefix|Ontology)\s*\(/.test(code) },
  {
    title: "OWL Manchester Syntax",
    advice: SAVE,
    matches: ({ code }) => /^(Prefix:\s+[\w.-]*:|Ontology:(\s|$)|Class:\s)/.test(code),
  },
  { title: "OBO", advice: SAVE, matches: ({ code }) => /^(format-version:\s|\[Term\]\s)/.test(code) },
  { title: "TriX", advice: CONVERT, matches: ({ elements: [root] }) => root?.name.toLowerCase() === "trix" },
  {
    title: "RDF/JSON",
    advice: CONVERT,
    matches: ({ text }) => RDF_JSON.test(text) && TERM_KIND.test(text) && !/"@context"\s*:/.test(text),
  },
  { title: "HDT", advice: CONVERT, matches: ({ text }) => text.startsWith("$HDT") },
  { title: "RDF4J's binary RDF", advice: CONVERT, matches: ({ text }) => text.startsWith("BRDF\0") },
  { title: "HTML", advice: FIND, matches: ({ text, elements: [root] }) => root?.name === "html" || HTML.test(text) },
  { title: "SVG", advice: FIND, matches: ({ elements: [root] }) => root?.name === "svg" },
  {
    title: "a SPARQL result",
    advice: "load the answer of a CONSTRUCT query",
    matches: ({ text, elements: [root] }) =>
      root?.name === "sparql" || /^\{\s*"head"\s*:\s*\{\s*("vars"|"link"|\}\s*,\s*"boolean")/.test(text),
  },
];

/** Says which format the input is in, if it is one that Tartan knows and does not read. */
export function nearFormatOf(head: Head): string | undefined {
  const found = NEAR_FORMATS.find((format) => format.matches(head));
  return found && `it is ${found.title}, which Tartan does not read; ${found.advice}`;
}
