import { pastLimit } from "../../limits.ts";
import { Refusal } from "../../refusal.ts";

const COMMENT_OR_ENTITY = /<!--[\s\S]*?(?:-->|$)|<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g;
const CHARACTER_REFERENCE = /&#(x[0-9a-fA-F]+|[0-9]+);/g;
const REFERENCE = /&([^\s&;]+);/g;
const PREDEFINED = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));
/** Ontologies abbreviate every namespace with an entity, so the allowance grows with the file. */
const ALLOWED_GROWTH = 10;
const MAX_DEPTH = 32;

/** The general entities of a document's own DTD. Nothing outside the document is ever read. */
export class XmlEntities {
  /** Undefined for an external entity. */
  private readonly definitions = new Map<string, string | undefined>();
  private readonly limit: number;
  private allowance: number;

  constructor(limit: number) {
    this.limit = limit;
    this.allowance = limit;
  }

  noteInput(length: number): void {
    this.allowance += ALLOWED_GROWTH * length;
  }

  /** Drops the declarations of a document that has ended. The allowance is for the whole file. */
  forget(): void {
    this.definitions.clear();
  }

  /** Returns the names declared. */
  declare(doctype: string): string[] {
    for (const [, name, doubleQuoted, singleQuoted] of doctype.matchAll(COMMENT_OR_ENTITY)) {
      if (name === undefined || PREDEFINED.has(name) || this.definitions.has(name)) continue;
      const text: string | undefined = doubleQuoted ?? singleQuoted;
      this.definitions.set(
        name,
        text?.replace(CHARACTER_REFERENCE, (_, number: string) => character(number)),
      );
    }
    return [...this.definitions.keys()];
  }

  expand(name: string, depth = 0): string {
    if (/^#(x[0-9a-fA-F]+|[0-9]+)$/.test(name)) return character(name.slice(1));
    if (!this.definitions.has(name)) return PREDEFINED.get(name) ?? refuse(name, "is not declared");
    const text = this.definitions.get(name) ?? refuse(name, "is external, and those are never read");
    if (text.includes("<")) refuse(name, "holds markup, which is not supported");
    if (depth > MAX_DEPTH) refuse(name, `refers to itself, or is nested more than ${MAX_DEPTH} deep`);
    this.allowance -= text.length;
    if (this.allowance < 0) {
      throw new Refusal(pastLimit("the expansion of XML entities", "maxEntityExpansion", this.limit), "limit-exceeded");
    }
    return text.replace(REFERENCE, (_, inner: string) => this.expand(inner, depth + 1));
  }
}

function character(number: string): string {
  const code = Number(`0${number}`);
  return code <= 0x10ffff ? String.fromCodePoint(code) : refuse(`#${number}`, "is not a character");
}

function refuse(name: string, why: string): never {
  throw new Refusal(`the entity &${name}; ${why}`);
}
