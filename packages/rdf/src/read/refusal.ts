import type { LineFault } from "./limits.ts";

/** Why input is refused, thrown by code that does not know the line. */
export class Refusal extends Error {
  readonly code: LineFault["code"];

  constructor(cause: string, code: LineFault["code"] = "invalid-argument") {
    super(cause);
    this.code = code;
  }
}

export function rdf12(feature: string): Refusal {
  return new Refusal(`${feature} belongs to RDF 1.2, and Tartan stores RDF 1.1`);
}

export function noBase(reference: string): Refusal {
  return new Refusal(`<${excerpt(reference)}> is a relative IRI and there is no base; give one with --base`);
}

export const CANNOT_SKIP =
  "--skip-invalid cannot skip this: it leaves out only statements of N-Triples, N-Quads or Turtle that have a line to themselves";

/** Characters that look like a space or like nothing, and come with text that is pasted from a page. */
const INVISIBLE = new Map([
  ["\u00a0", "no-break space"],
  ["\u202f", "narrow no-break space"],
  ["\u200b", "zero-width space"],
  ["\ufeff", "byte-order mark"],
]);

/** Enough of some input to find it by, on one line, with nothing hidden and nothing that a terminal would act on. */
export function excerpt(text: string, length = 60): string {
  const shown = text.slice(0, length).replace(/(?! )[\p{C}\p{Z}]/gu, (character) => {
    const code = `\\u{${character.codePointAt(0)?.toString(16)}}`;
    return INVISIBLE.has(character) ? `${code} (a ${INVISIBLE.get(character)})` : code;
  });
  return text.length > length ? `${shown}…` : shown;
}
