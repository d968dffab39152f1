/** For so long after the catalog last showed a leader's own state, that leader may take it for the latest. */
export const READ_LEASE_MS = 500;
/** A successor commits nothing for so long after it has replaced that state. The rest is room for clocks' rates to differ. */
export const SUCCESSION_MS = 600;

/** The steady clock may stand still while a machine is suspended, and the other may be set back, so both are asked. */
export interface Instant {
  readonly steady: number;
  readonly wall: number;
}

export function now(): Instant {
  return { steady: performance.now(), wall: Date.now() };
}

/** The time in which no other leader can have committed anything. */
export class ReadLease {
  private since: Instant | undefined;

  get holds(): boolean {
    if (!this.since) return false;
    return (
      performance.now() - this.since.steady < READ_LEASE_MS && Math.abs(Date.now() - this.since.wall) < READ_LEASE_MS
    );
  }

  /** `asked` is from before the call to the catalog, since the answer may have been long on its way. */
  renew(asked: Instant): void {
    if (asked.steady > (this.since?.steady ?? Number.NEGATIVE_INFINITY)) this.since = asked;
  }
}
