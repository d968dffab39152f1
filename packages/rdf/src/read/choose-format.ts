import { TartanError } from "@tartan/runtime/errors";
import { LINE_FEED } from "../bytes.ts";
import {
  findFormat,
  formatOfFile,
  GRAPH_FORMATS,
  type GraphFormat,
  type GraphFormatName,
  namesNoFormat,
} from "../formats.ts";
import { LineScanner } from "./line-scanner.ts";

/** How much of the start of the input is looked at. */
export const FORMAT_HEAD = 1 << 16;

const XML_START = /^\s*<([?!]|[\w.:-]+\s)/;
const JSON_START = /^\s*(\[\s*)?(\{\s*["}]|\]\s*$)/;
const TURTLE_START = /^(@prefix|@base|(prefix|base|graph)\s|[<[({]|_:)/i;
const NAMES = GRAPH_FORMATS.map(({ name }) => name).join(", ");

/** Goes by the format asked for, then the name's extension, then the first bytes of the text. */
export function chooseFormat(label: string, name: string, head: Buffer): GraphFormat {
  if (!namesNoFormat(label)) {
    const asked = findFormat(GRAPH_FORMATS, label);
    if (asked !== undefined) return asked;
    throw new TartanError("unsupported-media-type", `${name}: ${label} is not an RDF format; the formats are ${NAMES}`);
  }
  const named = formatOfFile(name);
  // Ontology editors save every syntax as .owl or .rdf.
  if (named !== undefined && named.name !== "rdfxml") return named;
  const format = findFormat(GRAPH_FORMATS, sniff(head) ?? "") ?? named;
  if (format !== undefined) return format;
  throw new TartanError("unsupported-media-type", `${name}: cannot tell the format; name one of ${NAMES}`);
}

function sniff(head: Buffer): GraphFormatName | undefined {
  const text = head.toString("latin1");
  if (XML_START.test(text)) return "rdfxml";
  if (JSON_START.test(text)) return "jsonld";
  const firstLine = /^[ \t]*([^\s#].*)/m.exec(text);
  if (firstLine === null) return head.length < FORMAT_HEAD ? "nquads" : "trig";
  const lines = head.length < FORMAT_HEAD ? head : head.subarray(0, head.lastIndexOf(LINE_FEED) + 1);
  const { count, faults } = new LineScanner({ quads: true, skipInvalid: true }).scan(lines);
  // A dump with a few bad lines is still a dump.
  if (count > 10 * faults.length && !/^\s*(@prefix|@base|prefix|base)\b/im.test(text)) return "nquads";
  return TURTLE_START.test(firstLine[1]) ? "trig" : undefined;
}
