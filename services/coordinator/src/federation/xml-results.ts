import { SaxesParser } from "saxes";
import type { RemoteSolution, RemoteTerm, ResultReader } from "./result-reader.ts";

const TABLE = "/sparql/results";
const SOLUTION = `${TABLE}/result`;
const BINDING = `${SOLUTION}/binding`;

/** https://www.w3.org/TR/rdf-sparql-XMLres/ */
export function createXmlReader(onSolution: (solution: RemoteSolution) => void): ResultReader {
  const parser = new SaxesParser({ xmlns: true });
  let path = "";
  let sawTable = false;
  let solution = new Map<string, RemoteTerm>();
  let variable = "";
  let value = "";
  const append = (text: string): void => {
    value += text;
  };
  parser.on("text", append);
  parser.on("cdata", append);
  parser.on("opentag", ({ local, attributes }) => {
    if (path.startsWith(`${BINDING}/`)) throw new Error(`the value of ?${variable} is not an RDF 1.1 term`);
    path += `/${local}`;
    value = "";
    if (path === TABLE) sawTable = true;
    else if (path === SOLUTION) solution = new Map();
    else if (path === BINDING) variable = attributes.name?.value ?? "";
  });
  parser.on("closetag", ({ local, attributes }) => {
    if (path === SOLUTION) onSolution(solution);
    path = path.slice(0, path.lastIndexOf("/"));
    if (path !== BINDING) return;
    solution.set(variable, {
      type: local,
      value,
      datatype: attributes.datatype?.value,
      language: attributes["xml:lang"]?.value,
    });
  });
  return {
    write: (text: string): void => void parser.write(text),
    end(): void {
      parser.close();
      if (!sawTable) throw new Error("there is no results element");
    },
  };
}
