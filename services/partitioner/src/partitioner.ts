import type { Catalog, Peers } from "@tartan/catalog";
import type { ReadLimits } from "@tartan/rdf";
import type { Outbound, ServiceRuntime } from "@tartan/runtime";
import type { DistributionMeter } from "./distribution.ts";
import type { Jobs } from "./job.ts";
import type { ChunkPool } from "./load/chunk-pool.ts";
import type { PartitionerMetrics } from "./metrics.ts";

/** What the calls of one partitioner share. */
export interface Partitioner {
  readonly runtime: ServiceRuntime;
  readonly catalog: Catalog;
  readonly peers: Peers;
  readonly loadJobs: Jobs;
  /** Apart from the loads: its last round holds the write lock, for which loads with threads may be waiting. */
  readonly repartitionJobs: Jobs;
  /** A load of more quads than this works on a side draft. */
  readonly largeLoad: number;
  readonly chunkPool: ChunkPool;
  readonly meter: DistributionMeter;
  readonly metrics: PartitionerMetrics;
  readonly limits: ReadLimits;
  /** For scratch files. */
  readonly directory: string;
  readonly outbound: Outbound;
}
