import { type Phrase, print, smallerPhrases } from "./generate/phrase.ts";
import { PROLOGUE } from "./generate/vocabulary.ts";
import type { Disagreement, Trial } from "./trial.ts";

/** Takes single steps towards a smaller trial for as long as one still shows a disagreement. */
export async function shrink(
  found: Disagreement,
  play: (trial: Trial) => Promise<Disagreement | undefined>,
): Promise<Disagreement> {
  let smallest = found;
  // Going on from where the last step succeeded avoids trying the same failures first every time.
  for (let skip = 0; ; ) {
    const candidates = [...smallerTrials(smallest.trial)];
    let smaller: Disagreement | undefined;
    for (let tried = 0; tried < candidates.length && !smaller; tried++) {
      skip = tried === 0 ? Math.min(skip, candidates.length - 1) : (skip + 1) % candidates.length;
      smaller = await play(candidates[skip]);
    }
    if (!smaller) return smallest;
    smallest = smaller;
  }
}

export function describeDisagreement({ trial, difference }: Disagreement): string {
  return [
    PROLOGUE,
    `Load:   ${trial.data.join(" ")}`,
    ...trial.updates.map((update) => `Update: ${print(update)}`),
    ...trial.queries.map((query) => `Query:  ${print(query)}`),
    difference,
  ].join("\n");
}

function* smallerTrials(trial: Trial): Generator<Trial> {
  for (const updates of shorterLists(trial.updates)) yield { ...trial, updates };
  for (const queries of withOneSmaller(trial.queries)) yield { ...trial, queries };
  for (const updates of withOneSmaller(trial.updates)) yield { ...trial, updates };
  for (const data of shorterLists(trial.data)) yield { ...trial, data };
}

/** Without everything, then without each half, each quarter and so on. */
function* shorterLists<Item>(items: readonly Item[]): Generator<Item[]> {
  for (let size = items.length; size > 0; size >>= 1) {
    for (let start = 0; start < items.length; start += size) yield items.toSpliced(start, size);
  }
}

function* withOneSmaller(requests: readonly Phrase[]): Generator<Phrase[]> {
  for (const [index, request] of requests.entries()) {
    for (const smaller of smallerPhrases(request)) yield requests.with(index, smaller);
  }
}
