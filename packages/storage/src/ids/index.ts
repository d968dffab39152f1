export type { Values } from "../contract.ts";
export { hashColumn, pageColumn } from "./columns.ts";
export * as Kind from "./kinds.ts";
export { inlineTerm, inlineText } from "./parse-inline.ts";
export { MICROSECONDS, newValues, putValue, readValue, UNIX_EPOCH } from "./read-value.ts";
export {
  DEFAULT_GRAPH,
  DICTIONARY_TAGS,
  dictionaryTag,
  FIRST_IDS,
  isDictionaryId,
  isInlined,
  makeId,
  payloadOf,
  TAG_UNIT,
  Tag,
  tagOf,
} from "./tags.ts";
export { termHash } from "./term-hash.ts";
export {
  DECIMAL_SCALE,
  dateId,
  dateTimeId,
  decimalId,
  FALSE_ID,
  integerId,
  millionthsOf,
  TRUE_ID,
  wholeValueOf,
} from "./values.ts";
export { inlinedTerm, MAX_INLINE_BYTES, writeInlineCell } from "./write-inline.ts";
