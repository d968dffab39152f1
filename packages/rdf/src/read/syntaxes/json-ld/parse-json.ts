import { excerpt } from "../../refusal.ts";

export type JsonObject = Record<string, unknown>;

export interface JsonFault {
  readonly offset: number;
  readonly cause: string;
}

export interface ParsedJson {
  readonly value: unknown;
  /** The digits of the integers that a double cannot hold, by the numbers that stand for them in `value`. */
  readonly longIntegers: ReadonlyMap<number, string>;
  /** Keys that an object has twice. Only the last value of each is kept. */
  readonly repeatedKeys: readonly JsonFault[];
}

/** A string with any colon that makes it a key, a brace, or a number. */
const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]|-?\d[\d.eE+-]*/g;
/** From 10^21 on, JSON-LD takes a number for a double. */
const LONG_INTEGER = /^-?\d{16,21}$/;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** `JSON.parse`, and what that would lose without a word. */
export function parseJson(text: string): ParsedJson | JsonFault {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (caught) {
    return faultOf(text, (caught as Error).message);
  }
  const longIntegers = new Map<number, string>();
  const repeatedKeys: JsonFault[] = [];
  const keysOfOpenObjects: Set<string>[] = [];
  let exact = "";
  let copied = 0;
  for (const { 0: token, 1: string, 2: colon, index: offset } of text.matchAll(TOKEN)) {
    if (token === "{") keysOfOpenObjects.push(new Set());
    else if (token === "}") keysOfOpenObjects.pop();
    else if (colon !== undefined) {
      const keys = keysOfOpenObjects[keysOfOpenObjects.length - 1];
      const cause = (): string => `the key ${excerpt(string)} is repeated, and JSON keeps only its last value`;
      if (keys.has(string)) repeatedKeys.push({ offset, cause: cause() });
      keys.add(string);
    } else if (LONG_INTEGER.test(token) && !Number.isSafeInteger(Number(token))) {
      // No document can know this number.
      const standIn = (1 + Math.random()) * 1e300;
      longIntegers.set(standIn, token);
      exact += text.slice(copied, offset) + standIn;
      copied = offset + token.length;
    }
  }
  return { value: copied === 0 ? value : JSON.parse(exact + text.slice(copied)), longIntegers, repeatedKeys };
}

function faultOf(text: string, message: string): JsonFault {
  if (text.trim() === "") return { offset: 0, cause: "it is empty" };
  if (message.startsWith("Unexpected end")) return { offset: text.length, cause: "it is cut short" };
  const cause = excerpt(message.replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, ""));
  const position = /at position (\d+)/.exec(message);
  if (position !== null) return { offset: Number(position[1]), cause };
  // This kind of message has no position: find the shortest start of the text that gives it.
  let [good, bad] = [0, text.length];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (hasUnexpectedToken(text.slice(0, middle))) bad = middle;
    else good = middle;
  }
  return { offset: good, cause };
}

function hasUnexpectedToken(text: string): boolean {
  try {
    JSON.parse(text);
    return false;
  } catch (caught) {
    return (caught as Error).message.startsWith("Unexpected token");
  }
}
