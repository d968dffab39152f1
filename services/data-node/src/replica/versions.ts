import type { Snapshot, Store } from "@tartan/storage";
import { type Pinned, pinned } from "./pin.ts";

/** How long a version stays readable after it was superseded, and after its last reader left. */
export const RETENTION_MS = 10_000;
/** Each version holds on to some memory, so under a flood of commits those beyond this many go sooner. */
const CROWD = 256;
const CROWDED_RETENTION_MS = 3000;

interface Use {
  /** Held only once the version is superseded. Until then each fold swaps in an equal one, and frees the old blocks. */
  snapshot: Snapshot | undefined;
  readers: number;
  lastNeeded: number;
}

/** The committed versions of one store that can still be read. */
export class Versions {
  private readonly store: Store;
  private readonly superseded = new Map<number, Use>();
  private latest = unused();

  constructor(store: Store) {
    this.store = store;
  }

  /** Whether nobody has needed any version for a while. */
  get idle(): boolean {
    return this.superseded.size === 0 && hasLapsed(this.latest, RETENTION_MS);
  }

  /** Call just before the store's latest version is superseded. */
  keepLatest(): void {
    const snapshot = this.store.latest.retain();
    this.superseded.set(snapshot.version, Object.assign(this.latest, { snapshot, lastNeeded: performance.now() }));
    this.latest = unused();
  }

  pin(version: number): Pinned | undefined {
    const use = version === this.store.latest.version ? this.latest : this.superseded.get(version);
    if (!use) return undefined;
    const snapshot = (use.snapshot ?? this.store.latest).retain();
    use.readers++;
    return pinned(snapshot, () => {
      snapshot.release();
      use.readers--;
      use.lastNeeded = performance.now();
    });
  }

  prune(): void {
    for (const [version, use] of this.superseded) {
      if (!hasLapsed(use, this.superseded.size > CROWD ? CROWDED_RETENTION_MS : RETENTION_MS)) continue;
      use.snapshot?.release();
      this.superseded.delete(version);
    }
  }
}

function unused(): Use {
  return { snapshot: undefined, readers: 0, lastNeeded: performance.now() };
}

function hasLapsed({ readers, lastNeeded }: Use, retention: number): boolean {
  return readers === 0 && performance.now() - lastNeeded > retention;
}
