/** Something that holds its own cached form, so that a hit costs no look-up. */
export interface Resident {
  /** Set on every hit. */
  isUsed: boolean;
  /** Lets go of the cached form. */
  evict(): void;
}

const TOLD_SHARE = 1 / 8;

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
  bytes = 0;
  /** Hears of the share of the residents that the hand has passed, each time that is worth telling. */
  onRound: ((share: number) => void) | undefined;
  private lent = 0;
  private passed = 0;
  private readonly entries = new Map<Resident, Entry>();
  private hand = this.entries.entries();

  /** Whether there is room to spare for what no query has asked for yet. */
  get isRoomy(): boolean {
    return this.bytes + this.lent < this.capacity * 0.6;
  }

  add(resident: Resident, entry: Entry): void {
    this.count(this.entries.get(resident), -1);
    this.count(entry, 1);
    this.entries.set(resident, entry);
    this.fit();
  }

  /** Leaves so many bytes of its capacity to the pools of other threads. */
  lend(bytes: number): void {
    this.lent = Math.min(bytes, this.capacity);
    this.fit();
  }

  /** Keeps step with the hand of the pool that lends to this one, so that what neither uses goes first. */
  age(share: number): void {
    for (let left = Math.ceil(this.entries.size * share); left > 0; left--) this.advance();
  }

  remove(resident: Resident): void {
    this.count(this.entries.get(resident), -1);
    if (this.entries.delete(resident)) resident.evict();
  }

  private fit(): void {
    const room = this.capacity - this.lent;
    // The hand is a live iterator, which keeps every table that the map outgrows alive until it moves.
    if (this.bytes <= room) this.hand = this.entries.entries();
    for (; this.bytes > room; this.passed++) this.advance();
    if (this.passed <= this.entries.size * TOLD_SHARE) return;
    const share = Math.min(1, this.passed / this.entries.size);
    this.passed = 0;
    this.onRound?.(share);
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
