import { termText } from "@tartan/rdf";
import { type Batch, filledVector, newVector, type Vector } from "../batch/batch.ts";
import { LocalTerms, numberTerm } from "../terms/local-terms.ts";
import type { QueryTerms, Transients } from "../terms/query-terms.ts";
import { bytes, cells, kernel, NUMBER_ID, OPEN_ID, STRING_ID, words } from "./kernel.ts";
import type { Program } from "./program.ts";

const KERNEL_PAGE = { texts: bytes, words };

/** Runs a program, and calls `number` for each slice in which some term has no id yet. What stays open has `OPEN_ID`. */
async function idsOf(
  program: Program | undefined,
  batch: Batch,
  once: boolean,
  number: (ids: Vector, shift: number, from: number, to: number) => void,
): Promise<Vector> {
  if (!program) return filledVector(batch.length, OPEN_ID);
  const ids = newVector(batch.length);
  await program.run(batch, (register, from, to) => {
    const hasStandIn = kernel.settle(register) !== 0;
    if (hasStandIn) kernel.writeTexts(register, Number(once));
    ids.set(cells.ids.subarray(register, register + to - from), from);
    if (hasStandIn) number(ids, register - from, from, to);
  });
  return ids;
}

/** With ids that last and can be compared. Equal strings in a slice share a span, and are looked up once. */
export function lastingIds(program: Program | undefined, batch: Batch, terms: QueryTerms): Promise<Vector> {
  const texts: string[] = [];
  const { kinds, numbers, details, starts, ends } = cells;
  // Until the look-up, the id of the text n is `STRING_ID - n`.
  const noteTexts = (ids: Vector, shift: number, from: number, to: number): void => {
    const bySpan = new Map<number, number>();
    let latest = 0;
    let id = 0;
    for (let at = from; at < to; at++) {
      const cell = at + shift;
      if (ids[at] === NUMBER_ID)
        ids[at] = STRING_ID + 1 - texts.push(termText(numberTerm(kinds[cell], numbers[cell], details[cell])));
      else if (ids[at] === STRING_ID) {
        if (starts[cell] !== latest) {
          latest = starts[cell];
          id = bySpan.get(latest) ?? 0;
          if (id === 0) {
            id = STRING_ID + 1 - texts.push(bytes.toString("utf8", latest, ends[cell]));
            bySpan.set(latest, id);
          }
        }
        ids[at] = id;
      }
    }
  };
  return idsOf(program, batch, true, noteTexts).then(async (ids) => {
    if (texts.length === 0) return ids;
    const found = await terms.encodeTexts(texts);
    for (let at = 0; at < ids.length; at++) if (ids[at] <= STRING_ID) ids[at] = found[STRING_ID - ids[at]];
    return ids;
  });
}

/** With transient ids, which take the place of those of the batch before. */
export function transientIds(program: Program | undefined, batch: Batch, transients: Transients): Promise<Vector> {
  transients.page = new LocalTerms();
  const { page, firstId } = transients;
  const { kinds, numbers, details, starts, ends } = cells;
  return idsOf(program, batch, false, (ids, shift, from, to) => {
    for (let at = from; at < to; at++) {
      const cell = at + shift;
      if (ids[at] === NUMBER_ID) ids[at] = firstId + page.addNumber(kinds[cell], numbers[cell], details[cell]);
      else if (ids[at] === STRING_ID) ids[at] = firstId + page.addBytes(KERNEL_PAGE, starts[cell], ends[cell]);
    }
  });
}
