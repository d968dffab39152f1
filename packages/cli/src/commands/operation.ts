import { buffer } from "node:stream/consumers";
import type * as RDF from "@rdfjs/types";
import { factory, TartanError, type UpdateOptions } from "@tartan/client";
import { decodeText, parseTermText } from "@tartan/rdf";
import type { Invocation } from "../command.ts";
import type { OperationSettings } from "../flags/client-flags.ts";
import { findInput } from "../terminal/input.ts";

const IRI = String.raw`<[^<>"\\\s]*>`;
const LITERAL = String.raw`"(?:[^"\\\0-\x1f]|\\["\\bfnrt]|\\u[\da-fA-F]{4})*"(?:@[a-zA-Z][a-zA-Z\d-]*|\^\^${IRI})?`;
const PARAMETER = new RegExp(String.raw`^[?$]?([^=]+)=(${IRI}|${LITERAL}|[+-]?\d*\.?\d+|true|false)$`);

export interface Operation {
  readonly text: string;
  readonly options: UpdateOptions;
}

/** The text of a query or an update, from the operand, a file or a pipe, with the options that both take. */
export async function readOperation({
  operands: [operand],
  settings,
  typed,
}: Invocation<OperationSettings>): Promise<Operation> {
  const options = {
    baseIri: settings.base,
    parameters: Object.fromEntries((settings.param ?? []).map(parameterOf)),
    defaultGraphs: settings.defaultGraph,
    namedGraphs: settings.namedGraph,
  };
  if (operand !== undefined && typed.has("file"))
    throw new TartanError("invalid-argument", "give the text or --file, not both");
  if (operand !== undefined && operand !== "-") {
    if (!/^\S+\.(rq|ru|sparql)$/i.test(operand)) return { text: operand, options };
    throw new TartanError("invalid-argument", `to run a file, write --file ${operand}`);
  }
  const path = operand ?? settings.file;
  if (path === undefined && process.stdin.isTTY) {
    throw new TartanError("invalid-argument", "give the text in quotes, or a file with --file");
  }
  const { chunks, name, url } = await findInput(path ?? "-");
  return {
    text: decodeText(await buffer(chunks), { name, charset: settings.charset }),
    options: { ...options, baseIri: settings.base ?? url },
  };
}

function parameterOf(binding: string): [string, RDF.Term] {
  const [, name, text] = PARAMETER.exec(binding) ?? [];
  if (!text) {
    const forms = 'NAME=<IRI>, NAME="text", NAME="text"@en, NAME="1"^^<IRI> or NAME=42';
    throw new TartanError("invalid-argument", `--param takes ${forms}, not ${binding}`);
  }
  const term = parseTermText(text);
  if (term.kind !== "literal") return [name, factory.namedNode(term.value)];
  return [name, factory.literal(term.value, term.language || factory.namedNode(term.datatype))];
}
