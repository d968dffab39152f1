export * from "./formats.ts";
export * from "./iri.ts";
export { decodeText, type TextSource } from "./read/encoding.ts";
export { DEFAULT_READ_LIMITS, inputError, type LineFault, pastLimit, type ReadLimits } from "./read/limits.ts";
export * from "./term.ts";
export * from "./term-text.ts";
