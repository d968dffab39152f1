/** What an entry and each of its writes cost beside the bytes themselves. */
const OVERHEAD_BYTES = 150;

export interface LogEntry {
  /** The version that the transaction was applied to. */
  readonly base: number;
  readonly version: number;
  readonly writes: readonly Uint8Array[];
}

export function weightOf(write: Uint8Array): number {
  return write.length + OVERHEAD_BYTES;
}

/**
 * The latest committed transactions, without a gap, for peers to replay. It is in memory because
 * folds truncate the log on disk at any time, and a peer that it does not reach can always copy.
 */
export class RecentLog {
  /** By base, in the order of their commits. */
  private readonly entries = new Map<number, LogEntry & { readonly bytes: number }>();
  private readonly largestBytes: number;
  private bytes = 0;
  private copies = 0;

  constructor(largestBytes: number) {
    this.largestBytes = largestBytes;
  }

  /** It takes all that it may only while a peer is copying, since that peer then replays all that came meanwhile. */
  get capacity(): number {
    return this.copies > 0 ? this.largestBytes : this.largestBytes / 16;
  }

  /** Keeps more until the returned function is called. */
  extend(): () => void {
    this.copies++;
    return () => {
      this.copies--;
    };
  }

  append(entry: LogEntry): void {
    const bytes = entry.writes.reduce((sum, write) => sum + weightOf(write), OVERHEAD_BYTES);
    this.entries.set(entry.base, { ...entry, bytes });
    this.bytes += bytes;
    if (this.bytes <= this.capacity) return;
    // Trimming in bulk keeps the walk from the map's start, over its deleted slots, rare.
    for (const oldest of this.entries.values()) {
      if (this.bytes <= this.capacity * 0.875) break;
      this.entries.delete(oldest.base);
      this.bytes -= oldest.bytes;
    }
  }

  /** For a commit whose writes were not kept. */
  clear(): void {
    this.entries.clear();
    this.bytes = 0;
  }

  /** The transactions that lead from one version to another, or undefined if some are gone. */
  between(after: number, until: number): LogEntry[] | undefined {
    const found: LogEntry[] = [];
    for (let version = after; version !== until; ) {
      const entry = this.entries.get(version);
      if (!entry) return undefined;
      found.push(entry);
      version = entry.version;
    }
    return found;
  }
}
