import { transactOnLeader } from "@tartan/catalog";
import { GRAPH, survey } from "@tartan/placement";
import type { LoadRequest } from "@tartan/proto/internal/partitioner";
import type { CallContext } from "@tartan/runtime";
import { encodeClear } from "@tartan/storage";
import { DEFAULT_GRAPH, isDictionaryId } from "@tartan/storage/ids";
import { buildColumns } from "../build/build-columns.ts";
import { encodeParts } from "../encode/encode-parts.ts";
import type { Partitioner } from "../partitioner.ts";
import { interruptible, type Responder } from "../responses.ts";
import { TransactionHost } from "../transaction-host.ts";
import { LoadReport, type LoadResponse } from "./load-report.ts";
import { chunksOf, type FileChunk, graphText, readParts } from "./read-files.ts";
import { Upload } from "./upload.ts";

const TURTLE_EXPANSION = 3;

/** Reads a whole upload into scratch files, and only then takes the write lock, for one transaction. */
export async function load(
  { runtime, peers, loadJobs: jobs, chunkPool, metrics, limits, directory, outbound }: Partitioner,
  requests: AsyncIterable<LoadRequest>,
  responder: Responder<LoadResponse>,
  context: CallContext,
): Promise<LoadResponse> {
  const { partSize } = jobs.settings.budget;
  const report = new LoadReport(responder, metrics);
  const upload = new Upload(interruptible(requests, context.signal), (bytes) => report.received(bytes));
  const fetchContext = (url: string): Promise<string> => outbound.fetchContext(url, context.signal);
  const host = new TransactionHost(runtime.endpoint, context);

  const input = chunksOf(upload, { limits, directory, partSize, chunkPool, fetchContext }, report);
  const graphExisted = await jobs.run(host, context, input, sizeOf, async (job, chunks) => {
    const parts = await readParts(job, chunks, chunkPool, report);
    report.enter("waiting");
    return transactOnLeader(peers, context, async (transaction) => {
      host.attach(transaction);
      report.enter("encoding");
      const storedIds = (await host.view()).readPoint.nextIds;
      const existed = await clearTarget(host, upload);
      if (parts.length > 0) {
        const ranked = await encodeParts(job, parts, storedIds, report.progress);
        report.enter("indexing");
        await buildColumns(job, ranked, storedIds, report.progress);
      }
      report.enter("committing");
      await job.crew.stop();
      return existed;
    });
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

/** Clears what the load replaces, and says whether its graph existed. */
async function clearTarget(host: TransactionHost, { options, firstFile }: Upload): Promise<boolean> {
  const { columns } = host.layout;
  const replace = options?.replace;
  const text = graphText(replace?.case === "replaceGraph" ? replace.value : (firstFile?.graph ?? ""));
  const ids = text === "" ? Float64Array.of(DEFAULT_GRAPH) : await host.idsOf([text]);
  const { masks } = await survey(host.locate, columns, { ids, quads: new Float64Array(0), typeId: 0 }, isDictionaryId);
  const exists = text === "" || masks[GRAPH] !== 0;

  const clearsAll = replace?.case === "replaceDataset" && replace.value;
  if (clearsAll || (replace?.case === "replaceGraph" && exists)) {
    for (let column = 0; column < columns; column++) await host.write(column, encodeClear(clearsAll ? "all" : ids[0]));
  }
  return exists;
}
