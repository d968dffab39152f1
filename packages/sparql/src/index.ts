export * from "./algebra.ts";
export * from "./traverse.ts";
export { DEFAULT_MAX_DEPTH, type ParseOptions, parseQuery, parseUpdate } from "./parse.ts";
