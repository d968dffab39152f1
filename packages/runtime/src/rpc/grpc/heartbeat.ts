import type { Link } from "../link/link.ts";

const BEAT_MILLISECONDS = 250;

/**
 * Closes a link whose peer has gone silent during a call, as a stopped process or a cut cable does.
 * It counts its own beats rather than the time, so a stall of this process is not blamed on the peer.
 */
export class Heartbeat {
  /** Milliseconds of silence, pings unanswered, after which the peer is given up. */
  patience: number;
  /** Whether it closed the link for silence. */
  expired = false;
  #silence = 0;
  #idleness = 0;

  constructor(link: Link, patience: number, idleLimit = Number.POSITIVE_INFINITY) {
    this.patience = patience;
    const timer = setInterval(() => {
      if (link.closed) clearInterval(timer);
      else if (link.busy || this.#silence > 0) this.#beatBusy(link);
      else this.#beatIdle(link, idleLimit);
    }, BEAT_MILLISECONDS).unref();
  }

  heard(): void {
    this.#silence = 0;
    this.#idleness = 0;
  }

  #beatBusy(link: Link): void {
    this.#silence += BEAT_MILLISECONDS;
    if (this.#silence <= this.patience) {
      link.ping();
      return;
    }
    this.expired = true;
    link.close(`it has not answered for ${this.patience / 1000} s`);
  }

  #beatIdle(link: Link, idleLimit: number): void {
    this.#idleness += BEAT_MILLISECONDS;
    if (this.#idleness > idleLimit) link.close("the link was idle");
  }
}
