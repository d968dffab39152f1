/** An id is `tag * TAG_UNIT + payload`, an integer below 2^53. */
export const TAG_UNIT = 2 ** 49;

export const Tag = {
  iri: 0,
  blankNode: 1,
  string: 2,
  languageString: 3,
  otherLiteral: 4,
  integer: 5,
  decimal: 6,
  boolean: 7,
  date: 8,
  utcDateTime: 9,
  localDateTime: 10,
  /** Computed by a query, and never stored. */
  queryLocal: 15,
} as const;

/** Tags below this have their terms in the dictionary, each tag with its own counter of payloads. */
export const DICTIONARY_TAGS = 5;
export const DEFAULT_GRAPH = 1;
/** The first payload of each dictionary tag. 0 is unbound, and 1 the default graph. */
export const FIRST_IDS: readonly number[] = [2, 0, 0, 0, 0];

const PER_TAG_UNIT = 1 / TAG_UNIT;

export function tagOf(id: number): number {
  return (id * PER_TAG_UNIT) | 0;
}

export function payloadOf(id: number): number {
  return id - tagOf(id) * TAG_UNIT;
}

export function makeId(tag: number, payload: number): number {
  return tag * TAG_UNIT + payload;
}

export function isDictionaryId(id: number): boolean {
  return id > DEFAULT_GRAPH && id < DICTIONARY_TAGS * TAG_UNIT;
}

export function isInlined(id: number): boolean {
  return id >= Tag.integer * TAG_UNIT && id < (Tag.localDateTime + 1) * TAG_UNIT;
}

/** The dictionary tag of the term text in `bytes[start, end)`. */
export function dictionaryTag(bytes: Uint8Array, start: number, end: number): number {
  if (bytes[start] === 0x3c) return Tag.iri;
  if (bytes[start] === 0x5f) return Tag.blankNode;
  if (bytes[end - 1] === 0x22) return Tag.string;
  return bytes[end - 1] === 0x3e ? Tag.otherLiteral : Tag.languageString;
}
