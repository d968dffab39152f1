import type { Literal, NamedNode, Quad } from "@rdfjs/types";
import type { SaxesAttributeNS, SaxesParser, SaxesTagNS } from "@rubensworks/saxes";
import { type IActiveTag, ParseType, RdfXmlParser } from "rdfxml-streaming-parser";
import { resolveIri } from "../../../iri.ts";
import { NAME_PART, NAME_START } from "../../../names.ts";
import { RDF } from "../../../term.ts";
import { excerpt, noBase, Refusal, rdf12 } from "../../refusal.ts";
import type { QuadSink } from "../quad-sink.ts";
import type { XmlEntities } from "./xml-entities.ts";
import { XmlLiteral } from "./xml-literal.ts";

/** Private members of the library's parser. */
interface Internals {
  readonly saxParser: SaxesParser<{ xmlns: true }>;
  readonly activeTagStack: IActiveTag[];
}

/** https://www.w3.org/TR/rdf-syntax-grammar/#eventterm-attribute-URI: early RDF wrote these without a prefix. */
const UNPREFIXED = new Set(["ID", "about", "resource", "parseType", "type"]);
/** The library acts on attributes in order, though the later ones depend on these. */
const READ_FIRST = ["ID", "nodeID"];
const XML_NAME = new RegExp(`^[${NAME_START}][${NAME_PART}]*$`, "u");

/** Thrown when the root element closes, to stop the XML parser before whatever follows. */
export const END_OF_DOCUMENT = Symbol("the end of the document");

/** RDF/XML through the library, with each place where it departs from the specification put right. */
export class RepairedParser extends RdfXmlParser {
  private readonly sink: QuadSink;
  private readonly entities: XmlEntities;
  private readonly baseIri: string;
  /** Open elements, but for those within a literal. */
  private depth = 0;
  private literal: XmlLiteral | undefined;
  /** Set while the library reads the start tag of a node element, or of a property element with rdf:type. */
  private node: IActiveTag | undefined;
  private typeIri: string | undefined;

  constructor(sink: QuadSink, entities: XmlEntities, baseIri = "") {
    super({ dataFactory: sink.factory, baseIRI: baseIri, validateUri: false, trackPosition: true });
    this.sink = sink;
    this.entities = entities;
    this.baseIri = baseIri;
    this.sax.on("error", ({ message }) => {
      throw new Refusal(`the XML is not well-formed: ${excerpt(message.replace(/^\d+:\d+: |\.$/g, ""), 160)}`);
    });
    this.sax.on("comment", (text) => this.literal?.markup(`<!--${text}-->`));
    this.sax.on("processinginstruction", ({ target, body }) =>
      this.literal?.markup(`<?${target}${body && " "}${body}?>`),
    );
  }

  get sax(): Internals["saxParser"] {
    return (this as unknown as Internals).saxParser;
  }

  private get stack(): IActiveTag[] {
    return (this as unknown as Internals).activeTagStack;
  }

  override push(quad: Quad): boolean {
    this.sink.add(quad);
    return true;
  }

  override newParseError(message: string): Error {
    return new Refusal(excerpt(message, 160));
  }

  override valueToUri(reference: string, { baseIRI }: IActiveTag): NamedNode {
    const resolved = resolveIri(reference, baseIRI);
    if (resolved === undefined) throw noBase(reference);
    return this.uriToNamedNode(resolved);
  }

  override createLiteral(value: string, active: IActiveTag): Literal {
    return value === this.typeIri
      ? (this.uriToNamedNode(value) as unknown as Literal)
      : super.createLiteral(value, active);
  }

  override validateNcname(name: string): void {
    if (!XML_NAME.test(name)) throw new Refusal(`${excerpt(name)} is not an XML name`);
  }

  protected override onDoctype(doctype: string): void {
    for (const name of this.entities.declare(doctype)) {
      Object.defineProperty(this.sax.ENTITIES, name, { get: (): string => this.entities.expand(name) });
    }
  }

  protected override onTag(tag: SaxesTagNS): void {
    if (this.literal !== undefined) {
      this.literal.openElement(tag);
      return;
    }
    if (tag.uri === "")
      throw new Refusal(`the element <${excerpt(tag.name)}> has no namespace, so this is not RDF/XML`);
    // Without a parent, the library drops the attributes of a node element that is the root.
    if (this.stack.length === 0 && tag.uri + tag.local !== `${RDF}RDF`) {
      this.stack.push({ baseIRI: this.baseIri, childrenParseType: ParseType.RESOURCE });
    }
    const parent = this.stack.at(-1);
    if (parent?.predicate && !parent.childrenCollectionSubject && (parent.hadChildren || parent.text?.trim())) {
      throw new Refusal(`the property <${excerpt(parent.predicate.value)}> has more than one value`);
    }
    this.depth++;
    super.onTag(tag);
    if (this.stack.at(-1)?.childrenTagsToString) this.literal = new XmlLiteral();
  }

  protected override onTagResource(tag: SaxesTagNS, active: IActiveTag, parent: IActiveTag, root: boolean): void {
    const attributes = this.prepareAttributes(tag, active);
    this.node = active;
    super.onTagResource({ ...tag, attributes }, active, parent, root);
    this.node = undefined;
  }

  /** The library would also reify a node's own statements under the rdf:ID of the property around it. */
  protected override emitTriple(
    subject: Quad["subject"],
    predicate: Quad["predicate"],
    object: Quad["object"],
    statementId?: NamedNode,
  ): void {
    super.emitTriple(subject, predicate, object, subject === this.node?.subject ? undefined : statementId);
  }

  protected override onTagProperty(tag: SaxesTagNS, active: IActiveTag, parent: IActiveTag): void {
    const attributes = this.prepareAttributes(tag, active);
    // The library takes an rdf:type attribute on a property element for a literal.
    this.typeIri = Object.values(attributes).find(({ uri, local }) => uri === RDF && local === "type")?.value;
    super.onTagProperty({ ...tag, attributes }, active, parent);
    this.typeIri = undefined;
  }

  protected override onText(text: string): void {
    const active = this.stack.at(-1);
    if (this.literal !== undefined) this.literal.text(text);
    // Comments and CDATA sections split text, and the library keeps only the last part.
    else if (active?.predicate && !active.hadChildren) active.text = (active.text ?? "") + text;
    else if (/[^ \t\r\n]/.test(text)) throw new Refusal(`text is not allowed here: ${excerpt(text.trim())}`);
  }

  protected override onCloseTag(): void {
    if (this.literal !== undefined && this.literal.depth > 0) {
      this.literal.closeElement();
      return;
    }
    if (this.literal !== undefined) this.stack.at(-1)?.childrenStringTags?.push(this.literal.content);
    this.literal = undefined;
    super.onCloseTag();
    if (--this.depth === 0) throw END_OF_DOCUMENT;
  }

  /** Applies xml:base and xml:lang to the element, and returns the attributes that are left for the library. */
  private prepareAttributes(tag: SaxesTagNS, active: IActiveTag): SaxesTagNS["attributes"] {
    const { "xml:base": base, "xml:lang": language } = tag.attributes;
    if (base !== undefined) active.baseIRI = resolveIri(base.value, active.baseIRI);
    if (language !== undefined) active.language = language.value;
    const attributes = Object.values(tag.attributes)
      .filter(({ name }) => !/^xml/i.test(name))
      .map((attribute) => this.prepareAttribute(attribute, active))
      .sort((left, right) => READ_FIRST.indexOf(right.local) - READ_FIRST.indexOf(left.local));
    return Object.fromEntries(attributes.map((attribute) => [attribute.name, attribute]));
  }

  private prepareAttribute(attribute: SaxesAttributeNS, active: IActiveTag): SaxesAttributeNS {
    const { uri, local, value } = attribute;
    if (uri === "" && !UNPREFIXED.has(local)) {
      throw new Refusal(`the attribute ${excerpt(local)} has no namespace, so this is not RDF/XML`);
    }
    if (uri !== "" && uri !== RDF) return attribute;
    if (local === "version" || local.startsWith("annotation")) throw rdf12(`rdf:${local}`);
    if (local === "parseType" && value === "Triple") throw rdf12("a triple term");
    const literal = local === "parseType" && value !== "Resource" && value !== "Collection";
    const meaning = literal ? "Literal" : local === "type" ? this.valueToUri(value, active).value : value;
    return { ...attribute, uri: RDF, value: meaning };
  }
}
