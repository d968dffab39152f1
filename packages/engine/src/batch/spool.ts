import type { Extent, ScratchFile } from "@tartan/runtime";
import type { Batch, Stream, Vector } from "./batch.ts";
import { split } from "./streams.ts";

interface SpilledBatch {
  readonly extent: Extent;
  readonly length: number;
  readonly slots: readonly number[];
}

/** Batches on disk, which can be read back in order any number of times. */
export class Spool implements Stream {
  private readonly file: ScratchFile;
  private readonly batchSize: number;
  private readonly batches: SpilledBatch[] = [];

  constructor(file: ScratchFile, batchSize: number) {
    this.file = file;
    this.batchSize = batchSize;
  }

  get isEmpty(): boolean {
    return this.batches.length === 0;
  }

  async append(batch: Batch): Promise<void> {
    for (const { length, vectors } of split(batch, this.batchSize)) {
      const slots = vectors.flatMap((vector, slot) => (vector ? [slot] : []));
      const extent = await this.file.append(vectors.filter((vector) => vector !== undefined));
      this.batches.push({ extent, length, slots });
    }
  }

  async *[Symbol.asyncIterator](): AsyncIterator<Batch> {
    for (const { extent, length, slots } of this.batches) {
      const ids = new Float64Array((await this.file.read(extent)).buffer);
      const vectors: Vector[] = [];
      slots.forEach((slot, at) => {
        vectors[slot] = ids.subarray(at * length, (at + 1) * length);
      });
      yield { length, vectors };
    }
  }
}
