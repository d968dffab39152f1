import type { Extent } from "./scratch.ts";

/** A copy of a task's input or output, with each extent in it changed. Only arrays and plain objects hold any. */
export function mapExtents<Value>(value: Value, change: (extent: Extent) => Extent): Value {
  if (Array.isArray(value)) return value.map((item) => mapExtents(item, change)) as Value;
  if (!isPlainObject(value)) return value;
  if (isExtent(value)) return change(value) as Value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapExtents(item, change)])) as Value;
}

/** That of the first extent in it. */
export function ownerOf(value: unknown): string | undefined {
  if (!Array.isArray(value) && !isPlainObject(value)) return undefined;
  if (isExtent(value)) return value.owner;
  for (const item of Object.values(value)) {
    const owner = ownerOf(item);
    if (owner !== undefined) return owner;
  }
  return undefined;
}

function isPlainObject(value: unknown): value is object {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

function isExtent(value: object): value is Extent {
  return "file" in value && "offset" in value && "size" in value;
}
