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
  /** Resolves when the lease has ended, or can no longer be counted on. */
  readonly ended: Promise<void>;
  /** Removes the lease's keys. Never fails: a lease that cannot be revoked expires. */
  revoke(): Promise<void>;
}

/** What the catalog needs of etcd. A call that cannot reach the store fails with `unavailable`. */
export interface KeyValueStore {
  /** Whether watchers hear of a change before its writer does, so that what they hold is never stale. */
  readonly watchIsCurrent: boolean;
  /** Linearizable. */
  get(key: string): Promise<Entry | undefined>;
  /**
   * Writes all of `put`, durably, if every key of `expect` has that revision (0 for an absent key).
   * Gives the new revision, or undefined if an expectation failed. After an error it may have been applied, or be yet.
   */
  swap(expect: Readonly<Record<string, number>>, put: readonly Put[]): Promise<number | undefined>;
  /** Reports everything, then changes in order until `close`. It may skip ahead by reporting everything again. */
  watch(listener: (changes: Changes) => void): void;
  /** A lease that is kept alive while this process runs and reaches the store. */
  lease(): Promise<Lease>;
  close(): Promise<void>;
}

/** etcd's default limit on a request, less room for its framing. Every store enforces it. */
export const MAX_SWAP_BYTES = 1_500_000;
