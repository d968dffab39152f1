/** Something that holds its own cached form, so that a hit costs no look-up. */
export interface Resident {
  /** Set on every hit. */
  isUsed: boolean;
  /** Lets go of the cached form. */
  evict(): void;
}

/** Keeps the residents' total size within a budget. One that was used since the hand last passed stays for a round. */
export class ClockCache {
  hits = 0;
  misses = 0;
  bytes = 0;
  readonly capacity: number;
  private readonly sizes = new Map<Resident, number>();
  private hand = this.sizes.keys();

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  add(resident: Resident, bytes: number): void {
    this.bytes += bytes - (this.sizes.get(resident) ?? 0);
    this.sizes.set(resident, bytes);
    // The hand is a live iterator, which keeps every table that the map outgrows alive until it moves.
    if (this.bytes <= this.capacity) this.hand = this.sizes.keys();
    while (this.bytes > this.capacity) this.advance();
  }

  remove(resident: Resident): void {
    const bytes = this.sizes.get(resident);
    if (bytes === undefined) return;
    this.sizes.delete(resident);
    this.bytes -= bytes;
    resident.evict();
  }

  // Residents that get another round go to the back, so the hand is always at the front.
  private advance(): void {
    const { done, value: resident } = this.hand.next();
    if (done) this.hand = this.sizes.keys();
    else if (resident.isUsed) {
      const bytes = this.sizes.get(resident) as number;
      resident.isUsed = false;
      this.sizes.delete(resident);
      this.sizes.set(resident, bytes);
    } else this.remove(resident);
  }
}
