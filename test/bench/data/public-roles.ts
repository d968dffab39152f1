import { RDF, XSD } from "@tartan/rdf";
import type { Roles } from "./roles.ts";

const PREFIXES = `PREFIX rdf: <${RDF}>\nPREFIX xsd: <${XSD}>\nPREFIX dct: <http://purl.org/dc/terms/>\n`;

/** By the name of the data set's folder. */
export const PUBLIC_ROLES: Readonly<Record<string, Roles>> = {
  gutenberg: {
    prefixes: `${PREFIXES}PREFIX pg: <http://www.gutenberg.org/2009/pgterms/>\nPREFIX rel: <http://id.loc.gov/vocabulary/relators/>\n`,
    kind: "pg:ebook",
    example: "<http://www.gutenberg.org/ebooks/38423>",
    label: "dct:title",
    exampleLabel: '"Why Lincoln Laughed"',
    word: "Island",
    letters: "The Gr",
    iriStart: "http://www.gutenberg.org/ebooks/412",
    large: "dct:hasFormat",
    alsoLarge: "dct:subject",
    afterLarge: "dct:format",
    small: "rel:trl",
    afterSmall: "pg:alias",
    facet: "dct:language/rdf:value",
    hierarchy: "(dct:creator|pg:webpage)",
    top: "<https://en.wikipedia.org/wiki/Mark_Twain>",
    number: { predicate: "dct:extent", low: 100_000, high: 110_000 },
    date: { predicate: "dct:modified", recent: '"2025-09-01T00:00:00"^^xsd:dateTime' },
  },
  nomisma: {
    prefixes: `${PREFIXES}PREFIX skos: <http://www.w3.org/2004/02/skos/core#>\nPREFIX prov: <http://www.w3.org/ns/prov#>
PREFIX org: <http://www.w3.org/ns/org#>\nPREFIX geo: <http://www.w3.org/2003/01/geo/wgs84_pos#>\n`,
    kind: "skos:Concept",
    example: "<http://nomisma.org/id/rome>",
    label: "skos:prefLabel",
    exampleLabel: '"Rome"@en',
    word: "Alexand",
    letters: "Const",
    iriStart: "http://nomisma.org/id/ant",
    large: "skos:changeNote",
    alsoLarge: "skos:exactMatch",
    afterLarge: "prov:wasGeneratedBy",
    small: "org:hasMembership",
    afterSmall: "org:role",
    facet: "dct:isPartOf",
    hierarchy: "skos:broader",
    top: "<http://nomisma.org/id/italy>",
    number: { predicate: "geo:lat", low: 40, high: 41 },
    date: { predicate: "prov:atTime", recent: '"2024-01-01T00:00:00Z"^^xsd:dateTime' },
  },
};
