import { type Block, upperBound } from "@tartan/storage";
import { type Batch, concat, gather, type Stream, slice, vectorAt } from "../batch/batch.ts";
import { sortPositions } from "../batch/sort-positions.ts";

interface Source {
  readonly batches: AsyncIterator<Batch>;
  head: Batch;
}

/** One stream that ascends by the ids in some slots, from several that each do. */
export async function* mergeAscending(streams: readonly Stream[], slots: readonly number[]): Stream {
  const keysOf = (batch: Batch): Block => ({
    length: batch.length,
    fields: slots.map((slot) => vectorAt(batch, slot)),
  });
  const sorted = (batch: Batch): Batch => gather(batch, sortPositions(...keysOf(batch).fields), batch.length);
  let sources = streams.map((stream): Source => ({ batches: stream[Symbol.asyncIterator](), head: concat([]) }));
  try {
    for (sources = await refilled(sources); sources.length > 0; sources = await refilled(sources)) {
      // No stream has anything to come before the earliest end of a head.
      const ends = sorted(concat(sources.map(({ head }) => slice(head, head.length - 1, head.length))));
      const bound = Float64Array.from(keysOf(ends).fields, (ids) => ids[0]);
      const parts = sources.map((source) => {
        const { head } = source;
        const count = upperBound(keysOf(head), bound, slots.length, 0);
        source.head = slice(head, count, head.length);
        return slice(head, 0, count);
      });
      yield sorted(concat(parts));
    }
  } finally {
    // After a failure the others may still be waiting for a batch, so they are not waited for.
    for (const { batches } of sources) batches.return?.().catch(() => {});
  }
}

/** Those that have not ended, each with a head that is not empty. */
async function refilled(sources: readonly Source[]): Promise<Source[]> {
  await Promise.all(
    sources.map(async (source) => {
      const next = source.head.length === 0 ? await source.batches.next() : undefined;
      if (next && !next.done) source.head = next.value;
    }),
  );
  return sources.filter(({ head }) => head.length > 0);
}
