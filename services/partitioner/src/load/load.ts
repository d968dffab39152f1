import type { LoadRequest } from "@tartan/proto/internal/partitioner";
import type { CallContext } from "@tartan/runtime";
import type { Partitioner } from "../partitioner.ts";
import { interruptible, type Responder } from "../responses.ts";
import { TransactionHost } from "../transaction-host.ts";
import { LoadReport, type LoadResponse } from "./load-report.ts";
import { chunksOf, type FileChunk, readParts } from "./read-files.ts";
import { Target } from "./target.ts";
import { Upload } from "./upload.ts";
import { writeAlone, writeAside } from "./write-parts.ts";

const TURTLE_EXPANSION = 3;

/** Reads a whole upload into scratch files, and only then writes it, as one transaction. */
export async function load(
  partitioner: Partitioner,
  requests: AsyncIterable<LoadRequest>,
  responder: Responder<LoadResponse>,
  context: CallContext,
): Promise<LoadResponse> {
  const { runtime, loadJobs: jobs, chunkPool, metrics, limits, directory, outbound } = partitioner;
  const { partSize } = jobs.settings.budget;
  const report = new LoadReport(responder, metrics);
  const upload = new Upload(interruptible(requests, context.signal), (bytes) => report.received(bytes));
  const fetchContext = (url: string): Promise<string> => outbound.fetchContext(url, context.signal);
  const host = new TransactionHost(runtime.endpoint, context);

  const input = chunksOf(upload, { limits, directory, partSize, chunkPool, fetchContext }, report);
  const graphExisted = await jobs.run(host, context, input, sizeOf, async (job, chunks) => {
    const parts = await readParts(job, chunks, chunkPool, report);
    report.enter("waiting");
    const write = report.quads > partitioner.largeLoad ? writeAside : writeAlone;
    return write(partitioner, { job, parts, target: new Target(host, upload), report });
  });
  report.keepTime();

  const { quads, skipped, skippedMembers, skippedMemberCount } = report;
  runtime.logger.info({ queryId: context.queryId, quads, skipped }, "loaded");
  return { part: { case: "result", value: { quads, skipped, graphExisted, skippedMembers, skippedMemberCount } } };
}

/** About as many bytes as its N-Quads would be. */
function sizeOf({ chunk: { bytes, turtle } }: FileChunk): number {
  return turtle ? TURTLE_EXPANSION * bytes.length : bytes.length;
}
