export * from "./algebra.ts";
export { type ParseOptions, parseQuery, parseUpdate } from "./parse.ts";
export { LONGEST_TEXT_IN_PLACE, Parser } from "./parser.ts";
export { type SplitQuery, splitQuery } from "./shape.ts";
export * from "./traverse.ts";
