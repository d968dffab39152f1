import { Tag } from "@tartan/storage/ids";

const QUOTE = 0x22;

/**
 * Where the IRI or the lexical form ends in the term text that ends at `end`. A closing quote is a few bytes from
 * there, too near for a native search to repay its call.
 */
export function lexicalEnd(bytes: Uint8Array, end: number, tag: number): number {
  let at = end - 1;
  if (tag !== Tag.iri) while (bytes[at] !== QUOTE) at--;
  return at;
}
