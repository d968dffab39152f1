export * from "./algebra.ts";
export * from "./traverse.ts";
