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
  readonly #link: Link;

  constructor(link: Link, patience: number, idleLimit = Number.POSITIVE_INFINITY) {
    this.#link = link;
    this.patience = patience;
    const timer = setInterval(() => {
      if (link.closed) clearInterval(timer);
      else if (link.busy || this.#silence > 0) this.#beatBusy();
      else this.#beatIdle(idleLimit);
    }, BEAT_MILLISECONDS).unref();
  }

  heard(): void {
    this.#silence = 0;
    this.#idleness = 0;
  }

  /** Demands a sign of life, as a call would. */
  ask(): void {
    this.#silence ||= 1;
    this.#link.ping();
  }

  #beatBusy(): void {
    this.#silence += BEAT_MILLISECONDS;
    if (this.#silence <= this.patience) {
      this.#link.ping();
      return;
    }
    this.expired = true;
    this.#link.close(`it has not answered for ${this.patience / 1000} s`);
  }

  #beatIdle(idleLimit: number): void {
    this.#idleness += BEAT_MILLISECONDS;
    if (this.#idleness > idleLimit) this.#link.close("the link was idle");
  }
}
