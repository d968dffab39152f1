import { type Literal, literal } from "../term.ts";
import { XSD_BOOLEAN } from "./datatypes.ts";

const TRUE = literal("true", XSD_BOOLEAN);
const FALSE = literal("false", XSD_BOOLEAN);

export function parseBoolean(lexical: string): boolean | undefined {
  if (lexical === "true" || lexical === "1") return true;
  return lexical === "false" || lexical === "0" ? false : undefined;
}

export function booleanLiteral(value: boolean): Literal {
  return value ? TRUE : FALSE;
}
