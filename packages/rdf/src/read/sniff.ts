import { TextDecoder } from "node:util";
import type { GraphFormatName } from "../formats.ts";
import { RDF } from "../term.ts";
import { detectEncoding, type TextSource } from "./encoding.ts";
import { LEFTOVER_CHARACTERS, xmlPreambleLength } from "./leftovers.ts";
import { LineScanner } from "./line-scanner.ts";

/** How much of the start of the input is looked at. */
export const FORMAT_HEAD = 1 << 16;

const LEADING_BLANKS = new RegExp(`^[\\s${LEFTOVER_CHARACTERS}]+`);
/** An element is told from an IRI by the blank before its first attribute. */
const XML_START = /^<([?!]|[\w.:-]+\s)/;
const XML_MARKUP = /<!--.*?(?:-->|$)|<[?!][^>[]*|<([\p{L}_][^\s/<>]*)(?=[\s/>])((?:"[^"<]*"|'[^'<]*'|[^<>"'])*)>/gsu;
const VOCABULARY = /xmlns(:[^\s=]+)?\s*=\s*["'][^"']*[#/:;]["']/;
const JSON_START = /^(\[\s*)?(\{\s*["}]|\]\s*$)/;
const JSON_LD_KEY = /"@(context|id|graph|type)"\s*:/;
const TURTLE_START = /^(@prefix|@base|(prefix|base|graph)\s|[<[({]|_:)/i;
const DIRECTIVE = /^@?(prefix\s+\S*:|base)\s*</i;
const SPARQL_KEYWORD = /^[ \t]*(select|ask|construct|describe|insert|delete)\s+([?*({<]|distinct|where|data)/im;

export interface XmlElement {
  /** Without its prefix. */
  readonly name: string;
  /** As they are written. */
  readonly attributes: string;
}

/** What the start of some input shows. */
export class Head {
  /** From the first character that is not blank. */
  readonly text: string;
  /** From the first line that is neither blank nor a `#` comment. */
  readonly code: string;
  /** The first two, if it is XML. */
  readonly elements: readonly XmlElement[];
  private readonly isWhole: boolean;

  constructor(bytes: Buffer, source: TextSource) {
    this.isWhole = bytes.length < FORMAT_HEAD;
    // Bytes that do not fit the encoding are for the reader to refuse, if this is RDF at all.
    this.text = new TextDecoder(detectEncoding(bytes, source).encoding).decode(bytes).replace(LEADING_BLANKS, "");
    this.code = this.text.slice(/^(?![ \t\ufeff]*(#|$))/m.exec(this.text)?.index ?? this.text.length).trimStart();
    this.elements = XML_START.test(this.text) ? firstElements(this.text.slice(xmlPreambleLength(this.text))) : [];
  }

  /** The format that it most looks like. */
  get format(): GraphFormatName | undefined {
    if (XML_START.test(this.text)) return "rdfxml";
    if (JSON_START.test(this.text)) return "jsonld";
    if (this.code === "") return this.isWhole ? "nquads" : "trig";
    if (this.isLines) return "nquads";
    return TURTLE_START.test(this.code) ? "trig" : undefined;
  }

  /** Whether it has marks of RDF that other XML, JSON and text do not have. */
  get isSurelyRdf(): boolean {
    if (XML_START.test(this.text)) return this.mentionsRdf;
    if (JSON_START.test(this.text)) return JSON_LD_KEY.test(this.text);
    return (DIRECTIVE.test(this.code) && !SPARQL_KEYWORD.test(this.code)) || this.isLines;
  }

  /** Whether it is XML whose root has no namespace that ends as those of RDF vocabularies do. */
  get isOtherXml(): boolean {
    return this.elements.length > 0 && !this.mentionsRdf && !VOCABULARY.test(this.elements[0].attributes);
  }

  private get mentionsRdf(): boolean {
    const [root] = this.elements;
    return root !== undefined && (root.name === "RDF" || root.attributes.includes(RDF));
  }

  private get isLines(): boolean {
    const lines = Buffer.from(this.isWhole ? this.text : this.text.slice(0, this.text.lastIndexOf("\n") + 1));
    const scanner = new LineScanner({ quads: true, skipInvalid: true, maxLiteralSize: FORMAT_HEAD });
    const { count, skipped } = scanner.scan(lines);
    // A dump with a few bad lines is still a dump.
    return count > 10 * skipped.length && !/^[ \t\ufeff]*(@prefix|@base|prefix|base)\b/im.test(this.text);
  }
}

function firstElements(text: string): XmlElement[] {
  const elements: XmlElement[] = [];
  for (const [, name, attributes] of text.matchAll(XML_MARKUP)) {
    if (name !== undefined && elements.push({ name: name.replace(/.*:/, ""), attributes }) === 2) break;
  }
  return elements;
}
