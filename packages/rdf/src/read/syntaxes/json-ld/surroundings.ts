import { isObject, type JsonObject } from "./parse-json.ts";

/** More than the types of any object. */
const LONGEST_TYPES = 10_000;

/**
 * The objects around a `@graph`, the outermost first, with only what can change the meaning of its nodes: their
 * contexts, and the members that may be types, which can have contexts too.
 */
export type Surroundings = readonly JsonObject[];

/** Those of the node with this `@id`. */
export function surroundingsOf(value: unknown, id: string): Surroundings | undefined {
  if (Array.isArray(value)) return value.map((member) => surroundingsOf(member, id)).find(Boolean);
  if (!isObject(value)) return undefined;
  if (value["@id"] === id) return [];
  const inner = surroundingsOf(value["@graph"], id);
  return inner && [Object.fromEntries(Object.entries(value).filter(bearsOnNodes)), ...inner];
}

function bearsOnNodes([key, member]: [string, unknown]): boolean {
  const items = [member].flat();
  return key === "@context" || (items.every((item) => typeof item === "string") && items.join().length < LONGEST_TYPES);
}

/** A document in which the nodes mean what they did in the whole. */
export function surround(nodes: unknown, surroundings: Surroundings): unknown {
  return surroundings.reduceRight((inner, object) => ({ ...object, "@graph": inner }), nodes);
}

/** The nodes of an expanded document: those within its surroundings, or else within a `@graph` that is all it has. */
export function nodesOf(expanded: unknown, surroundings: Surroundings): JsonObject[] {
  const isBareGraph = isObject(expanded) && Object.keys(expanded).join() === "@graph";
  let nodes = [expanded ?? []].flat() as JsonObject[];
  for (let depth = surroundings.length || Number(isBareGraph); depth > 0; depth--) {
    nodes = nodes[0]["@graph"] as JsonObject[];
  }
  return nodes;
}
