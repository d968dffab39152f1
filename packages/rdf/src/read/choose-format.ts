import { TartanError } from "@tartan/runtime/errors";
import {
  extensionOf,
  findFormat,
  formatOfFile,
  GRAPH_FORMATS,
  type GraphFormat,
  isArchiveName,
  namesNoFormat,
} from "../formats.ts";
import { nearFormatOf } from "./near-formats.ts";
import type { Head } from "./sniff.ts";

const NAMES = GRAPH_FORMATS.map(({ name }) => name).join(", ");
/** Extensions that RDF shares with other files. Parts of a dump are often numbered. */
const VAGUE_EXTENSION = /^(|txt|xml|json|\d+)$/;
/** What macOS adds to an archive for each file, under that file's extension. */
const RESOURCE_FORK = /\/\._[^/]*$/;
const NOT_RDF = "it is not RDF";

/** Goes by the format asked for, then the name's extension, then the first bytes of the text. */
export function chooseFormat(label: string, name: string, head: Head): GraphFormat {
  const refusal = (cause: string): TartanError => new TartanError("unsupported-media-type", `${name}: ${cause}`);
  const near = nearFormatOf(head);
  if (near !== undefined) throw refusal(near);
  const isLabelled = !namesNoFormat(label);
  const format = isLabelled ? findFormat(GRAPH_FORMATS, label) : formatOfUnlabelled(name, head);
  if (format === undefined && isLabelled) throw refusal(`${label} is not an RDF format; the formats are ${NAMES}`);
  if (format === undefined) throw refusal(`cannot tell the format; name one of ${NAMES}`);
  // Nearly any XML with namespaces can be read as RDF/XML, so something has to say that it is.
  const saysRdf = isLabelled ? !/^(\w+\/)?xml\b/i.test(label) : isNamedRdf(name);
  if (format.name === "rdfxml" && !saysRdf && head.isOtherXml) {
    throw refusal(`it is XML, but its root <${head.elements[0].name}> is not RDF; if it is, name the format rdfxml`);
  }
  return format;
}

function formatOfUnlabelled(name: string, head: Head): GraphFormat | undefined {
  const named = formatOfFile(name);
  // Ontology editors save every syntax as .owl or .rdf.
  if (named !== undefined && named.name !== "rdfxml") return named;
  return findFormat(GRAPH_FORMATS, head.format ?? "") ?? named;
}

/** Why a member of an archive or a folder is not even opened. With a format asked for, any extension may be it. */
export function objectionToName(label: string, name: string): string | undefined {
  if (RESOURCE_FORK.test(name)) return NOT_RDF;
  if (formatOfFile(name) || isArchiveName(name) || VAGUE_EXTENSION.test(extensionOf(name))) return undefined;
  return namesNoFormat(label) ? `Tartan reads no .${extensionOf(name)} files` : undefined;
}

/** Why a member is left out once it has been opened. One with an extension of RDF's own is RDF, good or bad. */
export function objectionToContent(name: string, head: Head): string | undefined {
  return nearFormatOf(head) ?? (isNamedRdf(name) || head.isSurelyRdf ? undefined : NOT_RDF);
}

function isNamedRdf(name: string): boolean {
  return formatOfFile(name) !== undefined && !VAGUE_EXTENSION.test(extensionOf(name));
}
