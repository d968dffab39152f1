import { Readable } from "node:stream";
import { parse as parseCsv } from "csv-parse/sync";
import { DataFactory, Parser, Store, type Term } from "n3";
import { SparqlXmlParser } from "sparqlxml-parse";
import { type Document, MEDIA_TYPES, readDataset, readQuads, spell, XSD } from "./documents.ts";
import { Resource } from "./resource.ts";
import type { Cell, Line } from "./table.ts";

export type Solution = Readonly<Record<string, Cell>>;

export interface Solutions {
  readonly form: "solutions";
  readonly variables: readonly string[];
  readonly solutions: readonly Solution[];
}

export type Answer =
  | Solutions
  | { readonly form: "boolean"; readonly truth: boolean }
  | { readonly form: "graph"; readonly triples: readonly Line[] };

/** Reads a response, or a file of expected results. */
export async function readAnswer(document: Document): Promise<Answer> {
  const text = document.bytes.toString();
  switch (document.mediaType) {
    case MEDIA_TYPES.srx:
      return readXml(text);
    case MEDIA_TYPES.srj:
      return readJson(text);
    case MEDIA_TYPES.csv:
      return fromCells(parseCsv(text), (cell) => cell);
    case MEDIA_TYPES.tsv:
      return readTsv(text);
    default: {
      const [resultSet] = Resource.ofType(new Store(await readQuads(document)), "rs:ResultSet");
      return resultSet ? readResultSet(resultSet) : { form: "graph", triples: await readDataset(document) };
    }
  }
}

function spellAll<T>(bindings: Record<string, T>, toTerm: (value: T) => Term): Solution {
  return Object.fromEntries(Object.entries(bindings).map(([name, value]) => [name, spell(toTerm(value))]));
}

async function readXml(text: string): Promise<Answer> {
  const parser = new SparqlXmlParser();
  if (text.includes("<boolean>")) {
    return { form: "boolean", truth: await parser.parseXmlBooleanStream(Readable.from(text)) };
  }
  let variables: string[] = [];
  const stream = parser.parseXmlResultsStream(Readable.from(text)).on("variables", (terms: Term[]) => {
    variables = terms.map((term) => term.value);
  });
  const bindings: Record<string, Term>[] = await Readable.from(stream).toArray();
  return { form: "solutions", variables, solutions: bindings.map((each) => spellAll(each, (term) => term)) };
}

interface JsonTerm {
  type: string;
  value: string;
  datatype?: string;
  "xml:lang"?: string;
}

function readJson(text: string): Answer {
  const { head, results, boolean } = JSON.parse(text);
  if (boolean !== undefined) return { form: "boolean", truth: boolean };
  const toTerm = ({ type, value, datatype = `${XSD}string`, "xml:lang": language }: JsonTerm): Term => {
    if (type === "uri") return DataFactory.namedNode(value);
    if (type === "bnode") return DataFactory.blankNode(value);
    if (type === "literal") return DataFactory.literal(value, language ?? DataFactory.namedNode(datatype));
    throw new Error(`"${type}" is not a type of term`);
  };
  const solutions = results.bindings.map((bindings: Record<string, JsonTerm>) => spellAll(bindings, toTerm));
  return { form: "solutions", variables: head.vars, solutions };
}

function readTsv(text: string): Answer {
  const [head = [], ...body] = text
    .replace(/\n$/, "")
    .split("\n")
    .map((line) => line.split("\t"));
  return fromCells([head.map((name) => name.replace(/^\?/, "")), ...body], (cell) => {
    const [triple] = new Parser({ blankNodePrefix: "" }).parse(`<urn:s> <urn:p> ${cell} .`);
    return triple && spell(triple.object);
  });
}

function fromCells([variables = [], ...body]: string[][], read: (cell: string) => Cell): Answer {
  const solutions = body.map((cells) =>
    Object.fromEntries(cells.flatMap((cell, index) => (cell === "" ? [] : [[variables[index], read(cell)]]))),
  );
  return { form: "solutions", variables, solutions };
}

/** The vocabulary in which the SPARQL 1.0 suite writes results as RDF. */
function readResultSet(resultSet: Resource): Answer {
  const truth = resultSet.optional("rs:boolean");
  if (truth) return { form: "boolean", truth: truth.value === "true" };
  const position = (solution: Resource) => Number(solution.optional("rs:index")?.value ?? 0);
  const binding = (node: Resource) => [node.one("rs:variable").value, spell(node.one("rs:value").term)];
  return {
    form: "solutions",
    variables: resultSet.all("rs:resultVariable").map((variable) => variable.value),
    solutions: resultSet
      .all("rs:solution")
      .sort((left, right) => position(left) - position(right))
      .map((solution) => Object.fromEntries(solution.all("rs:binding").map(binding))),
  };
}
