const BAR_WIDTH = 24;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = "\r\u001b[K";

/** One line of progress on standard error, drawn only on a terminal. */
export class Progress {
  readonly #quiet: boolean;
  readonly #startedAt = performance.now();
  #drawnAt = Number.NEGATIVE_INFINITY;
  #phase: string | undefined;

  constructor(quiet: boolean) {
    this.#quiet = quiet;
  }

  get milliseconds(): number {
    return performance.now() - this.#startedAt;
  }

  /** Without a fraction, as when reading a pipe, there is no bar. */
  show(phase: string, fraction: number | undefined, detail = ""): void {
    if (this.#quiet || !process.stderr.isTTY) return;
    if (phase === this.#phase && this.milliseconds < this.#drawnAt + REDRAW_MILLISECONDS) return;
    this.#phase = phase;
    this.#drawnAt = this.milliseconds;
    const line = `${phase.padEnd(12)}${fraction === undefined ? "" : bar(fraction)}${detail}`;
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  }

  /** A line that stays, even when quiet. */
  warn(message: string): void {
    this.clear();
    process.stderr.write(`${message}\n`);
  }

  finish(summary: string): void {
    if (!this.#quiet) this.warn(summary);
  }

  clear(): void {
    if (this.#phase !== undefined) process.stderr.write(CLEAR_LINE);
    this.#phase = undefined;
  }
}

function bar(fraction: number): string {
  const done = Math.min(1, Math.max(0, fraction));
  const cells = "█".repeat(Math.round(done * BAR_WIDTH)).padEnd(BAR_WIDTH, "░");
  return `${cells} ${String(Math.floor(done * 100)).padStart(3)}%  `;
}
