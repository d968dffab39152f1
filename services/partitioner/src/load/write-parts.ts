import { type SideTransaction, transactAside, transactOnLeader } from "@tartan/catalog";
import { locatorAt } from "@tartan/placement";
import { type CallContext, deriveContext } from "@tartan/runtime";
import { buildColumns } from "../build/build-columns.ts";
import type { RankedPart } from "../build/ranked-part.ts";
import { ENCODING_TASKS, encodeParts } from "../encode/encode-parts.ts";
import type { Job } from "../job.ts";
import type { Partitioner } from "../partitioner.ts";
import type { Part } from "../read/part.ts";
import type { LoadReport } from "./load-report.ts";
import { Clash, OtherWrites } from "./other-writes.ts";
import type { Target } from "./target.ts";

/** After this many clashes, other writes wait for the encoding. */
const MOST_CLASHES = 2;

/** A load that has been read. */
export interface Loading {
  readonly job: Job;
  readonly parts: readonly Part[];
  readonly target: Target;
  readonly report: LoadReport;
}

/** Holds other writes back throughout. Resolves to whether the target existed. */
export function writeAlone({ peers }: Partitioner, { job, parts, target, report }: Loading): Promise<boolean> {
  const { host } = job;
  return transactOnLeader(peers, job.context, async (transaction) => {
    host.attach(transaction);
    report.enter("encoding");
    const storedIds = (await host.view()).readPoint.nextIds;
    const existed = await target.exists(host.locate);
    await target.clear();
    if (parts.length > 0) {
      const encoded = await encodeParts(job, parts, storedIds, report.progress);
      report.enter("indexing");
      await buildColumns(job, encoded.parts, storedIds, report.progress);
    }
    report.enter("committing");
    await job.crew.stop();
    return existed;
  });
}

/** The same, while other writes go on. */
export async function writeAside(partitioner: Partitioner, loading: Loading): Promise<boolean> {
  const { peers, runtime } = partitioner;
  for (let clashes = 0; ; clashes++) {
    const context = deriveContext(loading.job.context);
    try {
      return await transactAside(peers, context, (side) =>
        writeTermsThenQuads(partitioner, loading, side, clashes === MOST_CLASHES, context),
      );
    } catch (error) {
      if (!(error instanceof Clash)) throw error;
      const note = { queryId: context.queryId, cause: error.message };
      runtime.logger.info(note, "a load encodes its terms again, because of other writes");
    } finally {
      context.cancel();
    }
  }
}

/** A term must have one id for ever. So the terms are committed first, and from then on nothing can clash. */
async function writeTermsThenQuads(
  partitioner: Partitioner,
  { job, parts, target, report }: Loading,
  side: SideTransaction,
  locksFirst: boolean,
  context: CallContext,
): Promise<boolean> {
  const { host, crew } = job;
  report.enter("encoding");
  const besideTerms = await OtherWrites.follow(partitioner, host, side, context);
  if (locksFirst) await besideTerms.catchUp({});
  const encoded = await encodeParts(job, parts, besideTerms.view.readPoint.nextIds, report.progress);
  await besideTerms.catchUp({ lowestIds: encoded.lowestIds });
  const besideQuads = await OtherWrites.follow(partitioner, host, await side.publish(), context);
  crew.drop(...ENCODING_TASKS);

  report.enter("indexing");
  await target.clear();
  await buildColumns(job, encoded.parts, besideTerms.view.readPoint.nextIds, report.progress);
  report.enter("committing");
  await besideQuads.catchUp({
    deletes: (quads) => notLoaded(job, encoded.parts, quads),
    inserts: (quads) => target.spared(quads),
  });
  return target.exists(locatorAt(partitioner.runtime.endpoint, besideQuads.view, context));
}

async function notLoaded({ crew }: Job, parts: readonly RankedPart[], quads: Float64Array): Promise<Float64Array> {
  const loaded = new Set((await crew.map("findLoaded", parts, (part) => ({ part, quads }))).flat());
  return quads.filter((_, field) => !loaded.has(field >> 2));
}
