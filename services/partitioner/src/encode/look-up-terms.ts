import { DictionaryReader, type DictionarySource } from "@tartan/storage";
import { DICTIONARY_TAGS, dictionaryTag, FIRST_IDS, TAG_UNIT, Tag } from "@tartan/storage/ids";
import type { Host, TaskContext } from "../crew/task.ts";
import type { Part } from "../read/part.ts";
import { copyText, viewOf } from "../read/term-table.ts";
import type { Extent } from "../spill/scratch.ts";
import { FIRST_SIGHT } from "./match-terms.ts";

export interface LookUpInput {
  readonly part: Part;
  /** By place. */
  readonly verdicts: Extent[];
  readonly storeHasTerms: boolean;
  readonly cacheBytes: number;
}

export interface NewTerms {
  /** Float64, by place: the verdicts, with its id in place of the first sight of a term that the store has. */
  readonly verdicts: Extent[];
  /** The first sights that are left, for each dictionary tag. */
  readonly counts: number[];
}

/**
 * Asks the dictionary for the terms that a part was first to see. It goes by part and not by bucket,
 * since terms that come together now mostly came together before, and so share pages.
 */
export async function lookUpTerms(
  { part, verdicts, storeHasTerms, cacheBytes }: LookUpInput,
  { bench, scratch, host }: TaskContext,
): Promise<NewTerms> {
  const { workspace } = bench;
  const text = workspace.read("text", Uint8Array, part.text);
  const starts = workspace.read("starts", Uint32Array, part.starts);
  const ids = workspace.read("ids", Float64Array, verdicts);
  const tagAt = (place: number): number => dictionaryTag(text, starts[place], starts[place + 1]);

  if (storeHasTerms) {
    const asked = workspace.array("ranks", Uint32Array, ids.length);
    const askedText = workspace.array("quads", Uint8Array, text.length);
    const askedStarts = workspace.array("counts", Uint32Array, ids.length + 1).fill(0, 0, 1);
    const [from, to] = [viewOf(text), viewOf(askedText)];
    let count = 0;
    for (let place = 0; place < ids.length; place++) {
      // A blank node's label is made for this load.
      if (ids[place] !== FIRST_SIGHT || tagAt(place) === Tag.blankNode) continue;
      copyText(from, starts[place], starts[place + 1], to, askedStarts[count]);
      askedStarts[count + 1] = askedStarts[count] + starts[place + 1] - starts[place];
      asked[count++] = place;
    }
    bench.dictionary ??= new DictionaryReader({ cacheBytes });
    const found = await bench.dictionary.lookupBytes(sourceOf(host), askedText, askedStarts.subarray(0, count + 1));
    for (let index = 0; index < count; index++) if (found[index] !== 0) ids[asked[index]] = found[index];
  }

  const counts = new Array<number>(DICTIONARY_TAGS).fill(0);
  for (let place = 0; place < ids.length; place++) if (ids[place] === FIRST_SIGHT) counts[tagAt(place)]++;
  return { verdicts: storeHasTerms ? [scratch.append(ids)] : verdicts, counts };
}

/** For a reader that ends with the transaction, every term that the transaction sees is there to stay. */
export function sourceOf(host: Pick<Host, "candidates" | "pages">): DictionarySource {
  return {
    nextIds: FIRST_IDS.map(() => TAG_UNIT),
    isCommitted: true,
    candidates: (hashes) => host.candidates(hashes),
    async *pages(ids: Float64Array): AsyncGenerator<Uint8Array> {
      yield* await host.pages(ids);
    },
  };
}
