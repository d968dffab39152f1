import { type Batch, concat } from "../batch/batch.ts";
import type { EngineSettings } from "../settings.ts";

/** Hands one column a batch, or the count that ends the channel, or both. Resolves with the credit for it. */
export type Deliver = (batch: Batch | undefined, total: number | undefined) => Promise<unknown>;

const FIRST_BATCH = 256;

/** One sender's side of one channel to one column. Each has credits of its own, so no stage can block another. */
export class Outbox {
  private readonly deliver: Deliver;
  private readonly settings: EngineSettings;
  private readonly fail: (error: unknown) => void;
  private readonly inFlight: Promise<unknown>[] = [];
  private held: Batch[] = [];
  private heldLength = 0;
  /** Grows to the batch size. The first batches are short, so that a LIMIT ends early. */
  private wanted: number;
  private sent = 0;

  /** `fail` hears of a failed delivery at once, since the sender may be waiting on something else. */
  constructor(deliver: Deliver, settings: EngineSettings, fail: (error: unknown) => void) {
    this.deliver = deliver;
    this.settings = settings;
    this.fail = fail;
    this.wanted = Math.min(FIRST_BATCH, settings.batchSize);
  }

  async send(batch: Batch): Promise<void> {
    this.held.push(batch);
    this.heldLength += batch.length;
    if (this.heldLength < this.wanted) return;
    this.wanted = Math.min(this.wanted * 4, this.settings.batchSize);
    await this.flush(false);
  }

  async end(): Promise<void> {
    await this.flush(true);
    await Promise.all(this.inFlight);
  }

  private async flush(isLast: boolean): Promise<void> {
    const batch = this.heldLength > 0 ? concat(this.held) : undefined;
    this.held = [];
    this.heldLength = 0;
    if (batch) this.sent++;
    if (batch && this.inFlight.length >= this.settings.queueSize) await this.inFlight.shift();
    const delivery = this.deliver(batch, isLast ? this.sent : undefined);
    delivery.catch(this.fail);
    this.inFlight.push(delivery);
  }
}
