/** Generated text as a tree that knows how it can be made smaller. */
export interface Phrase {
  /** A phrase can give way to any phrase of its own sort that it contains. */
  readonly sort: string;
  readonly optional: boolean;
  readonly parts: readonly Part[];
}

export type Part = string | Phrase;

export function phrase(sort: string, ...parts: Part[]): Phrase {
  return { sort, optional: false, parts };
}

export function optional(...parts: Part[]): Phrase {
  return { sort: "", optional: true, parts };
}

export function print(part: Part): string {
  if (typeof part === "string") return part;
  return part.parts
    .map(print)
    .filter((text) => text !== "")
    .join(" ");
}

/** The phrases that are one step smaller, the biggest steps first. Some may not be valid SPARQL. */
export function* smallerPhrases(whole: Phrase): Generator<Phrase> {
  if (whole.sort !== "") yield* descendants(whole).filter((inner) => inner.sort === whole.sort);
  for (const [index, part] of whole.parts.entries()) {
    if (typeof part !== "string" && part.optional) yield { ...whole, parts: whole.parts.toSpliced(index, 1) };
  }
  for (const [index, part] of whole.parts.entries()) {
    if (typeof part === "string") continue;
    for (const smaller of smallerPhrases(part)) yield { ...whole, parts: whole.parts.with(index, smaller) };
  }
}

function descendants({ parts }: Phrase): Phrase[] {
  return parts.flatMap((part) => (typeof part === "string" ? [] : [part, ...descendants(part)]));
}
