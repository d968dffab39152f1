import type { ReadPoint } from "@tartan/proto/internal/read_point";
import type { Snapshot } from "@tartan/storage";

/** A snapshot that stays readable until `release`, which may be called more than once. */
export interface Pinned {
  readonly snapshot: Snapshot;
  release(): void;
}

/** Holds a read point's snapshot of this column. Fails with `unavailable` if the row does not have it. */
export type Pin = (readPoint: ReadPoint) => Pinned;

export function pinned(snapshot: Snapshot, onRelease: () => void): Pinned {
  let held = true;
  const release = (): void => {
    if (held) onRelease();
    held = false;
  };
  return { snapshot, release };
}
