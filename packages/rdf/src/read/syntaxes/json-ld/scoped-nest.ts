import { randomUUID } from "node:crypto";
import { isObject, type JsonObject } from "./parse-json.ts";

/**
 * The reference processor ignores the context of an alias of `@nest`. So such an alias is made to stand for this
 * property, whose context it does apply, and whose values are then taken for parts of the node that has them.
 */
export const SCOPED_NEST = `nest://${randomUUID()}`;

/** The context with each such alias changed, or undefined if it has none. */
export function withScopedNests(context: JsonObject): JsonObject | undefined {
  const changed = Object.entries(context).flatMap(([term, definition]) =>
    isObject(definition) && definition["@id"] === "@nest" && "@context" in definition
      ? [[term, { ...definition, "@id": SCOPED_NEST }]]
      : [],
  );
  return changed.length === 0 ? undefined : { ...context, ...Object.fromEntries(changed) };
}

/** An expanded node, and the objects that were nested in it. */
export function partsOf(node: JsonObject): JsonObject[] {
  const nested = node[SCOPED_NEST] as JsonObject[] | undefined;
  return nested === undefined ? [node] : [node, ...nested.flatMap(partsOf)];
}
