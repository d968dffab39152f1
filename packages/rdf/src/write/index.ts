export { createGraphWriter, type LineKind } from "./graphs.ts";
export { createResultWriter, writeBoolean } from "./results.ts";
export type { Writer } from "./writer.ts";
