/** Something that holds its own cached form, so that a hit costs no look-up. */
export interface Resident {
  /** Set on every hit. */
  isUsed: boolean;
  /** Lets go of the cached form. */
  evict(): void;
}

interface Entry {
  readonly bytes: number;
  readonly cache: ClockCache;
}

/**
 * The joint budget of some caches of one thread, so that memory goes to whichever the queries need. A resident that
 * was used since the hand last passed stays for a round.
 */
export class CachePool {
  capacity = 0;
  private bytes = 0;
  private readonly entries = new Map<Resident, Entry>();
  private hand = this.entries.entries();

  /** Whether there is room to spare for what no query has asked for yet. */
  get isRoomy(): boolean {
    return this.bytes < this.capacity * 0.6;
  }

  add(resident: Resident, entry: Entry): void {
    this.count(this.entries.get(resident), -1);
    this.count(entry, 1);
    this.entries.set(resident, entry);
    // The hand is a live iterator, which keeps every table that the map outgrows alive until it moves.
    if (this.bytes <= this.capacity) this.hand = this.entries.entries();
    while (this.bytes > this.capacity) this.advance();
  }

  remove(resident: Resident): void {
    this.count(this.entries.get(resident), -1);
    if (this.entries.delete(resident)) resident.evict();
  }

  private count(entry: Entry | undefined, sign: number): void {
    if (!entry) return;
    this.bytes += sign * entry.bytes;
    entry.cache.bytes += sign * entry.bytes;
  }

  // Residents that get another round go to the back, so the hand is always at the front.
  private advance(): void {
    const { done, value } = this.hand.next();
    if (done) {
      this.hand = this.entries.entries();
      return;
    }
    const [resident, entry] = value;
    if (resident.isUsed) {
      resident.isUsed = false;
      this.entries.delete(resident);
      this.entries.set(resident, entry);
    } else this.remove(resident);
  }
}

/** One member of a pool, to which it brings `capacity` bytes. */
export class ClockCache {
  hits = 0;
  misses = 0;
  bytes = 0;
  readonly capacity: number;
  readonly pool: CachePool;

  constructor(capacity: number, pool = new CachePool()) {
    this.capacity = capacity;
    this.pool = pool;
    pool.capacity += capacity;
  }

  add(resident: Resident, bytes: number): void {
    this.pool.add(resident, { bytes, cache: this });
  }

  remove(resident: Resident): void {
    this.pool.remove(resident);
  }
}
