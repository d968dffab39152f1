export * from "./algebra.ts";
export { DEFAULT_MAX_DEPTH, type ParseOptions, parseQuery, parseUpdate } from "./parse.ts";
export { LONGEST_TEXT_IN_PLACE, Parser } from "./parser.ts";
export { type SplitQuery, splitQuery } from "./shape.ts";
export * from "./traverse.ts";
