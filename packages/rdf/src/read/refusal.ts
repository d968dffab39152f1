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

/** Enough of some input to find it by, on one line and with nothing that a terminal would act on. */
export function excerpt(text: string, length = 60): string {
  const shown = text
    .slice(0, length)
    .replace(/\p{C}/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
  return text.length > length ? `${shown}…` : shown;
}
