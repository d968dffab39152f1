import { TartanError } from "@tartan/runtime/errors";

/** For each thread, the bytes that it holds, and then those of them whose holders cannot spill. */
const [USED, REQUIRED, TALLIES] = [0, 1, 2];

/** A thread's place in a budget that several draw on. It can be posted to that thread, which alone writes there. */
export interface MemoryShare {
  readonly tallies: Float64Array;
  readonly thread: number;
}

/** The memory that one query may hold in one process, on all its threads together. */
export class MemoryBudget {
  private readonly limit: number;
  private readonly own: number;
  private tallies: Float64Array;

  constructor(limit: number, share?: MemoryShare) {
    this.limit = limit;
    this.own = (share?.thread ?? 0) * TALLIES;
    this.tallies = share?.tallies ?? new Float64Array(TALLIES);
  }

  /** Lets so many other threads draw on it. Once only. */
  shareWith(threads: number): MemoryShare[] {
    const tallies = new Float64Array(new SharedArrayBuffer((threads + 1) * this.tallies.byteLength));
    tallies.set(this.tallies);
    this.tallies = tallies;
    return Array.from({ length: threads }, (_, at) => ({ tallies, thread: at + 1 }));
  }

  /** Gives back all that this thread holds. */
  leave(): void {
    this.tallies.fill(0, this.own, this.own + TALLIES);
  }

  /** Steps that can spill start to at half the limit, which leaves room for those that cannot. */
  get isTight(): boolean {
    return this.total(USED) > this.limit / 2;
  }

  hasRoomFor(bytes: number): boolean {
    return this.total(USED) + bytes <= this.limit / 2;
  }

  reserve(): Reservation {
    let held = 0;
    let canSpill = true;
    const resize = (bytes: number): void => {
      this.tallies[this.own + USED] += bytes - held;
      if (!canSpill) this.tallies[this.own + REQUIRED] += bytes - held;
      held = bytes;
    };
    return {
      resize,
      require: (bytes, purpose) => {
        canSpill = false;
        resize(bytes);
        if (this.total(REQUIRED) > this.limit / 2) {
          throw new TartanError(
            "limit-exceeded",
            `The query needs more than its ${this.limit} bytes of memory for ${purpose}. Raise --query-memory.`,
          );
        }
      },
    };
  }

  private total(tally: number): number {
    let bytes = 0;
    for (let at = tally; at < this.tallies.length; at += TALLIES) bytes += this.tallies[at];
    return bytes;
  }
}

/** One holder's share of a budget. */
export interface Reservation {
  /** For a holder that watches `isTight` and spills. */
  resize(bytes: number): void;
  /** For a holder that cannot spill: fails the query when such holders together outgrow the half that is left for them. */
  require(bytes: number, purpose: string): void;
}
