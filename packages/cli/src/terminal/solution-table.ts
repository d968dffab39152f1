import type * as RDF from "@rdfjs/types";
import type { Solution } from "@tartan/client";
import { print } from "./output.ts";
import { type Layout, layOut } from "./table.ts";
import { printable } from "./text.ts";

/** The first page sets the widths, so a result of any size streams. */
const PAGE_SOLUTIONS = 1000;
const XSD = "http://www.w3.org/2001/XMLSchema#";
const BARE_DATATYPES = new Set(["integer", "decimal", "double", "boolean"].map((name) => XSD + name));
const STANDARD_PREFIXES: [string, string][] = [
  ["rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"],
  ["rdfs", "http://www.w3.org/2000/01/rdf-schema#"],
  ["owl", "http://www.w3.org/2002/07/owl#"],
  ["xsd", XSD],
];

/** Prints solutions for a person to read, with IRIs shortened by the query's own prefixes. Returns their number. */
export async function printSolutions(
  query: string,
  variables: readonly string[],
  solutions: AsyncIterable<Solution>,
): Promise<number> {
  const prefixes = prefixesOf(query);
  let layout: Layout | undefined;
  let page: string[][] = [];
  let total = 0;
  const flush = async (): Promise<void> => {
    const first = layout === undefined;
    layout ??= layOut(variables, page, process.stdout.columns || undefined);
    await print((first ? layout.head : "") + page.map(layout.line).join(""));
    page = [];
  };
  for await (const solution of solutions) {
    total++;
    if (page.push(variables.map((name) => printable(cellOf(solution[name], prefixes)))) === PAGE_SOLUTIONS)
      await flush();
  }
  await flush();
  return total;
}

export function printTriples(query: string, quads: AsyncIterable<RDF.Quad>): Promise<number> {
  return printSolutions(
    query,
    ["subject", "predicate", "object"],
    quads as AsyncIterable<unknown> as AsyncIterable<Solution>,
  );
}

type Prefixes = readonly (readonly [name: string, namespace: string])[];

/** The longest namespace first. */
function prefixesOf(query: string): Prefixes {
  const declared = [...query.replace(/(^|\s)#.*/g, "").matchAll(/\bPREFIX\s+([\w.-]*):\s*<([a-z][^>\s]*)>/gi)].map(
    ([, name, namespace]): [string, string] => [name, namespace],
  );
  return [...new Map([...STANDARD_PREFIXES, ...declared])].sort(([, a], [, b]) => b.length - a.length);
}

function cellOf(term: Solution[string], prefixes: Prefixes): string {
  if (term === undefined) return "";
  if (term.termType === "BlankNode") return `_:${term.value}`;
  if (term.termType === "NamedNode") {
    const prefix = prefixes.find(([, namespace]) => term.value.startsWith(namespace));
    const local = prefix && term.value.slice(prefix[1].length);
    return local && /^[\p{L}\p{N}_.%-]+$/u.test(local) ? `${prefix[0]}:${local}` : `<${term.value}>`;
  }
  const quoted = JSON.stringify(term.value);
  if (term.language) return `${quoted}@${term.language}`;
  if (term.datatype.value === `${XSD}string`) return quoted;
  const bare = BARE_DATATYPES.has(term.datatype.value) && /^([+-]?[\d.]+(e[+-]?\d+)?|true|false)$/i.test(term.value);
  return bare ? term.value : `${quoted}^^${cellOf(term.datatype, prefixes)}`;
}
