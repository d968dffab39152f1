/** What joining files leaves between them: byte-order marks, and the Ctrl-Z with which DOS ends a file. */
export const LEFTOVER_CHARACTERS = "\ufeff\x1a";

/** The length of the one of them that starts at `at` in UTF-8, or 0. */
export function leftoverLength(bytes: Uint8Array, at: number): number {
  if (bytes[at] === 0x1a) return 1;
  return bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf ? 3 : 0;
}

/** What may stand before the declaration or the root element of an XML document, and means nothing. */
const XML_PREAMBLE = new RegExp(`[ \\t\\r\\n${LEFTOVER_CHARACTERS}]+|<!--.*?-->|<\\?(?!xml\\s).*?\\?>`, "sy");

/** The length of the blanks, leftovers, comments and processing instructions that the text starts with. */
export function xmlPreambleLength(text: string): number {
  let length = 0;
  for (XML_PREAMBLE.lastIndex = 0; XML_PREAMBLE.test(text); ) length = XML_PREAMBLE.lastIndex;
  return length;
}
