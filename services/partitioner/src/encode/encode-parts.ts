import { FIRST_IDS, makeId } from "@tartan/storage/ids";
import type { RankedPart } from "../build/ranked-part.ts";
import { writeRuns } from "../build/write-run.ts";
import type { Job } from "../job.ts";
import { type Part, SLOTS } from "../read/part.ts";
import { type Extent, elementsOf } from "../spill/scratch.ts";
import type { NewTerms } from "./look-up-terms.ts";
import type { Slice } from "./match-terms.ts";

/** Their files are of no use once the parts are encoded for good. */
export const ENCODING_TASKS = ["matchTerms", "lookUpTerms", "numberTerms", "shareIds"] as const;

export interface Encoded {
  readonly parts: RankedPart[];
  /** For each dictionary tag, the payload of the first new term, or infinity. */
  readonly lowestIds: number[];
}

/**
 * Gives every term of the parts its id, and writes the new ones to the dictionary.
 *
 * No task needs all terms. They form a matrix, of parts by *buckets* of hash slots, and the tasks
 * take turns along its two sides: equal terms meet in a bucket, and load order is known in a part.
 *
 * @param storedIds For each dictionary tag, the payload above the terms that the store has.
 */
export async function encodeParts(
  job: Job,
  parts: readonly Part[],
  storedIds: readonly number[],
  onProgress: (fraction: number) => void,
): Promise<Encoded> {
  const { crew, host } = job;
  const { columns } = host.layout;
  const matrix = new TermMatrix(parts, bucketCount(parts, job));
  const matches = await crew.map(
    "matchTerms",
    matrix.buckets,
    (bucket) => matrix.slices(bucket),
    (fraction) => onProgress(0.2 * fraction),
  );

  const verdicts = matches.map((match) => match.verdicts);
  const storeHasTerms = storedIds.some((payload, tag) => payload > FIRST_IDS[tag]);
  const news = await crew.map(
    "lookUpTerms",
    parts,
    (part, index) => ({
      part,
      verdicts: matrix.ofPart(index, verdicts),
      storeHasTerms,
      cacheBytes: job.budget.partSize,
    }),
    (fraction) => onProgress(0.2 + 0.2 * fraction),
  );
  const { firstIds, lowestIds } = await allocate(job, news);
  const numberings = await crew.map(
    "numberTerms",
    parts,
    (part, index) => ({ part, verdicts: news[index].verdicts, firstIds: firstIds[index], columns }),
    (fraction) => onProgress(0.4 + 0.4 * fraction),
  );

  const firstSightIds = numberings.map((numbering) => numbering.ids);
  const [ids] = await Promise.all([
    crew.map("shareIds", matches, ({ terms }, bucket) => ({ terms, ids: matrix.ofBucket(bucket, firstSightIds) })),
    writeRuns(job, [{ name: "hashes", spills: numberings.map((numbering) => numbering.hashes) }]),
  ]);
  const ranked = await crew.map("rankTerms", parts, (part, index) => ({ part, ids: matrix.ofPart(index, ids) }));
  return { parts: ranked, lowestIds };
}

/** Enough buckets for each to be about the size of a part. */
function bucketCount(parts: readonly Part[], { budget, crew }: Job): number {
  const size = parts.reduce((sum, part) => sum + part.text.size + 4 * part.terms.size, 0);
  return Math.min(SLOTS, crew.size * Math.ceil((2 * size) / budget.partSize / crew.size));
}

/** Takes ids for all new terms, and gives for each part the first id of each tag. */
async function allocate(
  { host }: Job,
  news: readonly NewTerms[],
): Promise<{ firstIds: number[][]; lowestIds: number[] }> {
  let totals = FIRST_IDS.map(() => 0);
  const offsets: number[][] = [];
  for (const { counts } of news) {
    offsets.push(totals);
    totals = totals.map((total, tag) => total + counts[tag]);
  }
  const payloads = await host.transaction.allocateIds(totals);
  return {
    firstIds: offsets.map((ofPart) => ofPart.map((offset, tag) => makeId(tag, payloads[tag] + offset))),
    lowestIds: payloads.map((payload, tag) => (totals[tag] > 0 ? payload : Number.POSITIVE_INFINITY)),
  };
}

/** Finds a part's pieces in arrays that were written by bucket, and the other way round. All are Float64. */
class TermMatrix {
  readonly buckets: number[];
  readonly #parts: readonly Part[];
  /** For each bucket, where each part's piece starts, and then where the last one ends. */
  readonly #pieceStarts: number[][];

  constructor(parts: readonly Part[], buckets: number) {
    this.#parts = parts;
    this.buckets = Array.from({ length: buckets }, (_, bucket) => bucket);
    this.#pieceStarts = this.buckets.map((bucket) => {
      const starts = [0];
      for (let part = 0; part < parts.length; part++) {
        const { from, to } = this.places(part, bucket);
        starts.push(starts[part] + to - from);
      }
      return starts;
    });
  }

  places(part: number, bucket: number): { from: number; to: number } {
    const { slotPlaces } = this.#parts[part];
    return { from: slotPlaces[this.#firstSlot(bucket)], to: slotPlaces[this.#firstSlot(bucket + 1)] };
  }

  slices(bucket: number): Slice[] {
    return this.#parts.map(({ text, starts, hashes, slotOffsets }, part) => {
      const { from, to } = this.places(part, bucket);
      return {
        text: elementsOf(
          text,
          Uint8Array,
          slotOffsets[this.#firstSlot(bucket)],
          slotOffsets[this.#firstSlot(bucket + 1)],
        ),
        starts: elementsOf(starts, Uint32Array, from, to + 1),
        hashes: elementsOf(hashes, Int32Array, from, to),
      };
    });
  }

  ofPart(part: number, byBucket: readonly Extent[]): Extent[] {
    return this.#pieceStarts.map((starts, bucket) =>
      elementsOf(byBucket[bucket], Float64Array, starts[part], starts[part + 1]),
    );
  }

  ofBucket(bucket: number, byPart: readonly Extent[]): Extent[] {
    return byPart.map((extent, part) => {
      const { from, to } = this.places(part, bucket);
      return elementsOf(extent, Float64Array, from, to);
    });
  }

  #firstSlot(bucket: number): number {
    return Math.floor((bucket * SLOTS) / this.buckets.length);
  }
}
