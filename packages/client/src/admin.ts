import type { CallOptions } from "./options.ts";

export interface RowStatus {
  readonly row: number;
  /** Empty unless the caller has the admin role. */
  readonly address: string;
  readonly state: "serving" | "copying" | "catching-up" | "draining" | "damaged" | "spare" | "down" | (string & {});
  readonly inSync: boolean;
  readonly version: number;
  readonly quads: number;
  /** On disk. */
  readonly bytes: number;
  /** Reads in progress. */
  readonly reads: number;
  /** The mean number of reads in progress over the last few seconds. */
  readonly load: number;
  readonly cacheHits: number;
  readonly cacheMisses: number;
  /** Equal on rows with equal content; empty unless `digests` was asked for. */
  readonly digest: string;
  /** Whether the queries of the call's session go to this row. */
  readonly servesSession: boolean;
  /** What keeps the row from serving, if anything; empty unless the caller has the admin role. */
  readonly problem: string;
}

export interface ColumnStatus {
  readonly column: number;
  /** The committed version. */
  readonly version: number;
  readonly quads: number;
  readonly readable: boolean;
  readonly writable: boolean;
  /** Zero until a count has been asked for. */
  readonly wantedRows: number;
  readonly rows: readonly RowStatus[];
}

export interface ServiceStatus {
  readonly service: string;
  /** Empty unless the caller has the admin role. */
  readonly address: string;
  readonly leader: boolean;
}

export interface Distribution {
  readonly placement: string;
  /** Quads on each column. */
  readonly quads: readonly number[];
  /** The fullest column over the mean: 1 is even. */
  readonly balance: number;
  readonly terms: number;
  /** Terms that occur on more than one column. */
  readonly sharedTerms: number;
}

export interface Status {
  readonly storeId: string;
  /** Grows with each repartition. */
  readonly generation: number;
  readonly placement: string;
  readonly minInSync: number;
  readonly columns: readonly ColumnStatus[];
  /** Every live service other than the data nodes. */
  readonly services: readonly ServiceStatus[];
  readonly distribution?: Distribution;
}

export interface StatusOptions extends CallOptions {
  /** Also measures how evenly the data is spread. */
  readonly distribution?: boolean;
  /** Also reads every row in full to compute its digest. Needs the admin role. */
  readonly digests?: boolean;
}

/** What is left out stays as it is. */
export interface Layout {
  readonly placement?: string;
  readonly columns?: number;
  /** For `graph` placement: a graph's IRI, or `default`, to its column. */
  readonly graphColumns?: Readonly<Record<string, number>>;
}

export interface RepartitionProgress {
  readonly phase: "reading" | "building" | "catching-up" | "switching";
  /** How much of the phase is done, from 0 to 1. */
  readonly fraction: number;
}

export interface RepartitionOptions extends CallOptions {
  readonly onProgress?: (progress: RepartitionProgress) => void;
}

export interface RunningQuery {
  readonly id: string;
  readonly kind: string;
  /** The first 4,096 characters of its text. */
  readonly text: string;
  readonly session: string;
  readonly user: string;
  /** Still waiting for its turn. */
  readonly queued: boolean;
  readonly seconds: number;
}

/** `status` needs the read role, and the others the admin role. */
export interface Admin {
  status(options?: StatusOptions): Promise<Status>;
  /** Records how many rows a column should have. It does not wait for them. */
  scale(column: number, rows: number, options?: CallOptions): Promise<void>;
  /** Resolves once the new layout is committed. Reads and writes go on meanwhile. */
  repartition(layout: Layout, options?: RepartitionOptions): Promise<Distribution>;
  /** One version of the store, as the bytes of a backup file. */
  backup(options?: CallOptions): AsyncIterable<Uint8Array>;
  /** Takes the bytes of a backup file into an empty store. */
  restore(backup: Iterable<Uint8Array> | AsyncIterable<Uint8Array>, options?: CallOptions): Promise<{ quads: number }>;
  /** The queries, updates and loads under way on every gateway, the oldest first. */
  queries(options?: CallOptions): Promise<RunningQuery[]>;
  /** Fails with `not-found` when nothing with that id is running. */
  cancel(id: string, options?: CallOptions): Promise<void>;
}
