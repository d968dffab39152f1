import { TartanError } from "@tartan/runtime";

export interface Entry {
  readonly key: string;
  readonly value: Uint8Array;
  /** Rises with every change to the store; this is the change that last wrote the key. */
  readonly revision: number;
}

export interface Put {
  readonly key: string;
  readonly value: Uint8Array;
  /** The key lasts only as long as this lease. */
  readonly lease?: string;
}

export interface Changes {
  /** `entries` is everything there is: forget what came before. */
  readonly complete: boolean;
  readonly entries: readonly Entry[];
  readonly removed: readonly string[];
}

export interface Lease {
  readonly id: string;
  /** Resolves when the lease is known to have ended, which a paused process learns late. */
  readonly ended: Promise<void>;
  /** Removes the lease's keys. Never fails: a lease that cannot be revoked expires. */
  revoke(): Promise<void>;
}

/** What the catalog needs of etcd. A call that cannot reach the store fails with `unavailable`. */
export interface KeyValueStore {
  /** Whether watchers hear of a change before its writer does, so that what they hold is never stale. */
  readonly watchIsCurrent: boolean;
  /** False while watchers are known to be hearing nothing, because the store cannot be read. */
  readonly inTouch: boolean;
  /** Linearizable. */
  get(key: string): Promise<Entry | undefined>;
  /**
   * Writes all of `put`, durably, if every key of `expect` has that revision (0 for an absent key).
   * Gives the new revision, or undefined if an expectation failed. After an error it may have been applied, or be yet.
   */
  swap(expect: Readonly<Record<string, number>>, put: readonly Put[]): Promise<number | undefined>;
  /** Reports everything, then changes in order until `signal` aborts. It may skip ahead by reporting everything again. */
  watch(listener: (changes: Changes) => void, signal: AbortSignal): void;
  /** A lease that is kept alive while this process runs and reaches the store. */
  lease(): Promise<Lease>;
  close(): Promise<void>;
}

/** etcd's default limit on a request, less room for its framing. */
const MAX_SWAP_BYTES = 1_500_000;

/** Every store refuses what etcd would, so that what works embedded works in a cluster. */
export function checkSize(put: readonly Put[]): void {
  const bytes = put.reduce((sum, { key, value }) => sum + key.length + value.length, 0);
  if (bytes <= MAX_SWAP_BYTES) return;
  throw new TartanError("limit-exceeded", `the catalog takes ${MAX_SWAP_BYTES} bytes in one write, not ${bytes}`);
}
