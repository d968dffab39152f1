import { TartanError } from "@tartan/runtime/errors";

/** The memory that one query may hold in one process. */
export class MemoryBudget {
  private readonly limit: number;
  private used = 0;
  /** The part of `used` whose holders cannot spill. */
  private required = 0;

  constructor(limit: number) {
    this.limit = limit;
  }

  /** Steps that can spill start to at half the limit, which leaves room for those that cannot. */
  get isTight(): boolean {
    return this.used > this.limit / 2;
  }

  hasRoomFor(bytes: number): boolean {
    return this.used + bytes <= this.limit / 2;
  }

  reserve(): Reservation {
    let held = 0;
    let canSpill = true;
    const resize = (bytes: number): void => {
      this.used += bytes - held;
      if (!canSpill) this.required += bytes - held;
      held = bytes;
    };
    return {
      resize,
      require: (bytes, purpose) => {
        canSpill = false;
        resize(bytes);
        if (this.required > this.limit / 2) {
          throw new TartanError(
            "limit-exceeded",
            `The query needs more than its ${this.limit} bytes of memory for ${purpose}. Raise --query-memory.`,
          );
        }
      },
    };
  }
}

/** One holder's share of a budget. */
export interface Reservation {
  /** For a holder that watches `isTight` and spills. */
  resize(bytes: number): void;
  /** For a holder that cannot spill: fails the query when such holders together outgrow the half that is left for them. */
  require(bytes: number, purpose: string): void;
}
