import type { SaxesAttributeNS, SaxesTagNS } from "@rubensworks/saxes";

const ESCAPES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#x9;",
  "\n": "&#xA;",
  "\r": "&#xD;",
};

/** Gathers the content of `rdf:parseType="Literal"` as https://www.w3.org/TR/xml-exc-c14n/ spells it. */
export class XmlLiteral {
  content = "";
  /** The open elements, each with the namespaces that the output has declared by then. */
  private readonly open: { name: string; declared: ReadonlyMap<string, string> }[] = [];

  get depth(): number {
    return this.open.length;
  }

  openElement(tag: SaxesTagNS): void {
    const declared = new Map(this.open.at(-1)?.declared ?? [["", ""]]);
    const attributes = Object.values(tag.attributes).filter(({ name }) => !/^xmlns(:|$)/.test(name));
    const users = [tag, ...attributes.filter(({ prefix }) => prefix !== "")];
    this.content += `<${tag.name}`;
    for (const { prefix, uri } of users.sort((left, right) => compare(left.prefix, right.prefix))) {
      if (prefix === "xml" || declared.get(prefix) === uri) continue;
      declared.set(prefix, uri);
      this.attribute(prefix === "" ? "xmlns" : `xmlns:${prefix}`, uri);
    }
    for (const { name, value } of attributes.sort(byExpandedName)) this.attribute(name, value);
    this.content += ">";
    this.open.push({ name: tag.name, declared });
  }

  closeElement(): void {
    this.content += `</${this.open.pop()?.name}>`;
  }

  text(text: string): void {
    this.content += text.replace(/[&<>\r]/g, (character) => ESCAPES[character]);
  }

  /** A comment or a processing instruction, whole. */
  markup(markup: string): void {
    this.content += markup;
  }

  private attribute(name: string, value: string): void {
    this.content += ` ${name}="${value.replace(/[&<"\t\n\r]/g, (character) => ESCAPES[character])}"`;
  }
}

function byExpandedName(left: SaxesAttributeNS, right: SaxesAttributeNS): number {
  return compare(left.uri, right.uri) || compare(left.local, right.local);
}

function compare(left: string, right: string): number {
  return left < right ? -1 : Number(left > right);
}
