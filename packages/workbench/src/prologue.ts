export type Form = "select" | "ask" | "graph" | "update";

/** Namespaces by prefix. */
export type Prefixes = ReadonlyMap<string, string>;

const TOKEN = /#[^\n\r]*|<[^<>\s]*>|[^\s<#:{*?$(]*:|[a-z]+|\S/gi;
const UPDATE = /^(insert|delete|with|load|clear|drop|create|add|move|copy)$/;

/** Reads up to the first keyword, which decides how a text is sent. Judging the syntax is left to the store. */
export function readPrologue(text: string): { form: Form; prefixes: Prefixes } {
  const prefixes = new Map<string, string>();
  let prefix: string | undefined;
  for (const [token] of text.matchAll(TOKEN)) {
    const word = token.toLowerCase();
    if (token.startsWith("#") || word === "prefix" || word === "base") continue;
    if (token.startsWith("<")) {
      if (prefix !== undefined) prefixes.set(prefix, token.slice(1, -1));
      prefix = undefined;
    } else if (token.endsWith(":")) prefix = token.slice(0, -1).replace(/^prefix$/i, "");
    else return { form: formOf(word), prefixes };
  }
  return { form: "select", prefixes };
}

function formOf(keyword: string): Form {
  if (keyword === "ask") return "ask";
  if (keyword === "construct" || keyword === "describe") return "graph";
  return UPDATE.test(keyword) ? "update" : "select";
}
