import { type Catalog, Peers } from "@tartan/catalog";
import { PartitionerService } from "@tartan/proto/internal/partitioner";
import { DEFAULT_READ_LIMITS, type ReadLimits } from "@tartan/rdf";
import { Outbound, type OutboundSettings, type RunningService, type ServiceRuntime } from "@tartan/runtime";
import { budgetFor } from "./budget.ts";
import { MAX_CUT_SUBJECTS } from "./build/metis-files.ts";
import { DistributionMeter } from "./distribution.ts";
import { type JobSettings, Jobs } from "./job.ts";
import { ChunkPool } from "./load/chunk-pool.ts";
import { load } from "./load/load.ts";
import type { LoadResponse } from "./load/load-report.ts";
import { PartitionerMetrics } from "./metrics.ts";
import type { Partitioner } from "./partitioner.ts";
import { type RepartitionResponse, repartition } from "./repartition/repartition.ts";
import { OpenResponses } from "./responses.ts";
import { Team } from "./share/team.ts";
import { ScratchFolder } from "./spill/scratch-folder.ts";

export interface PartitionerOptions extends Partial<ReadLimits> {
  readonly runtime: ServiceRuntime;
  readonly catalog: Catalog;
  readonly outbound: OutboundSettings;
  /** For scratch files. No other running partitioner may have it. */
  readonly directory: string;
  /** In bytes, for all loads together. */
  readonly memory: number;
  /** Takes the place of `memory`, to make a small load spill. */
  readonly loadMemory?: number;
  /** Loads of up to this many bytes of N-Quads stay on the caller's thread. */
  readonly smallLoadSize?: number;
  /** A load of more quads than this lets other writes go on. */
  readonly largeLoad: number;
  readonly maxCutSubjects?: number;
}

export async function startPartitioner(options: PartitionerOptions): Promise<RunningService> {
  const { runtime, catalog } = options;
  const { endpoint } = runtime;
  const budget = budgetFor(options.loadMemory ?? options.memory);
  const folder = await ScratchFolder.open(options.directory);
  const team = new Team(catalog, endpoint, folder, budget.threads);
  const settings: JobSettings = {
    budget,
    folder,
    crewFor: (host, context) => team.crewFor(host, context),
    smallJobSize: options.smallLoadSize ?? 2 ** 20,
    maxCutSubjects: options.maxCutSubjects ?? MAX_CUT_SUBJECTS,
  };
  const partitioner: Partitioner = {
    runtime,
    catalog,
    peers: new Peers(catalog, endpoint),
    loadJobs: new Jobs(settings),
    repartitionJobs: new Jobs(settings),
    largeLoad: options.largeLoad,
    chunkPool: new ChunkPool(),
    meter: new DistributionMeter(endpoint),
    metrics: new PartitionerMetrics(runtime.metrics),
    limits: {
      maxLiteralSize: options.maxLiteralSize ?? DEFAULT_READ_LIMITS.maxLiteralSize,
      maxDecompressedSize: options.maxDecompressedSize ?? DEFAULT_READ_LIMITS.maxDecompressedSize,
      maxEntityExpansion: options.maxEntityExpansion ?? DEFAULT_READ_LIMITS.maxEntityExpansion,
    },
    directory: options.directory,
    outbound: new Outbound(options.outbound),
  };
  const { peers, meter, metrics } = partitioner;
  const calls = new OpenResponses();

  team.serve(partitioner.loadJobs, calls);
  endpoint.serve(PartitionerService, {
    load: (requests, call) =>
      calls.respond<LoadResponse>(call, (responder, context) =>
        metrics.loads.count(() => load(partitioner, requests, responder, context)),
      ),
    repartition: (request, call) =>
      calls.respond<RepartitionResponse>(call, (responder, context) =>
        metrics.repartitions.count(() => repartition(partitioner, request, responder, context)),
      ),
    distribution: async (_, context) => meter.measure(await peers.view(), context),
  });

  const membership = catalog.join({ service: "partitioner", address: endpoint.address });
  return {
    ready: () => catalog.addresses("partitioner").includes(endpoint.address),
    stop: async () => {
      await membership.leave();
      await calls.stop();
    },
  };
}
