import { type Batch, byteSize, type Stream } from "../batch/batch.ts";
import { Coalescer, type Growth } from "../batch/coalescer.ts";
import { coalesced } from "../batch/streams.ts";
import type { EngineSettings } from "../settings.ts";

/** Hands one column a batch, or the count that ends the channel, or both. Resolves with the credit for it. */
export type Deliver = (batch: Batch | undefined, total: number | undefined) => Promise<unknown>;

/** A message costs as much as tens of thousands of ids do, so it grows to the size of this many vectors. */
const VECTORS_PER_MESSAGE = 8;

function messageSizes({ batchSize }: EngineSettings): Growth {
  const most = batchSize * VECTORS_PER_MESSAGE * Float64Array.BYTES_PER_ELEMENT;
  return { first: most / 64, most, sizeOf: (batch) => byteSize(batch) || batch.length };
}

/** Joins batches that are bound for another process. */
export function inMessages(batches: Stream, settings: EngineSettings): Stream {
  return coalesced(batches, messageSizes(settings));
}

/** One sender's side of one channel to one column. Each has credits of its own, so no stage can block another. */
export class Outbox {
  private readonly deliver: Deliver;
  private readonly settings: EngineSettings;
  private readonly fail: (error: unknown) => void;
  private readonly inFlight: Promise<unknown>[] = [];
  private readonly coalescer: Coalescer;
  private sent = 0;

  /** `fail` hears of a failed delivery at once, since the sender may be waiting on something else. */
  constructor(deliver: Deliver, settings: EngineSettings, fail: (error: unknown) => void) {
    this.deliver = deliver;
    this.settings = settings;
    this.fail = fail;
    this.coalescer = new Coalescer(messageSizes(settings));
  }

  async send(batch: Batch): Promise<void> {
    const joined = this.coalescer.add(batch);
    if (joined) await this.flush(joined, false);
  }

  async end(): Promise<void> {
    await this.flush(this.coalescer.take(), true);
    await Promise.all(this.inFlight);
  }

  private async flush(batch: Batch | undefined, isLast: boolean): Promise<void> {
    if (batch) this.sent++;
    if (batch && this.inFlight.length >= this.settings.queueSize) await this.inFlight.shift();
    const delivery = this.deliver(batch, isLast ? this.sent : undefined);
    delivery.catch(this.fail);
    this.inFlight.push(delivery);
  }
}
