import { dependsOnHistory, type Policy, policyOf, usesClasses, usesProperties } from "@tartan/placement";
import type { Job } from "../job.ts";
import { Workspace } from "../spill/workspace.ts";
import { extendedScheme, settle } from "./choose-places.ts";
import { QUAD_RUNS, type QuadRun } from "./quad-sorter.ts";
import type { RankedPart } from "./ranked-part.ts";
import type { Settled } from "./subjects.ts";
import { writeRuns } from "./write-run.ts";

/**
 * Places the quads of the parts, and writes every column's indexes and occurrences.
 *
 * @param storedIds For each dictionary tag, the payload above the ids that the store's quads may hold.
 */
export async function buildColumns(
  job: Job,
  parts: readonly RankedPart[],
  storedIds: readonly number[],
  onProgress: (fraction: number) => void,
): Promise<void> {
  const { crew, host } = job;
  const { policy, settled } = await decide(job, parts, storedIds);
  const { columns } = policy;
  const runs: readonly QuadRun[] = job.isSmall ? ["spog"] : QUAD_RUNS;
  const sorted = await crew.map(
    "sortPart",
    parts,
    (part, index) => ({ part, policy, settled: settled[index], runs }),
    (fraction) => onProgress(0.4 * fraction),
  );

  if (columns > 1) {
    const positions = sorted.map((part) => part.positions);
    const occurrences = await crew.run("findOccurrences", { positions, columns, storedIds, fanIn: job.budget.fanIn });
    await writeRuns(job, [{ name: "occurrences", spills: [occurrences] }]);
  }
  await writeRuns(
    job,
    runs.map((name, run) => ({ name, spills: sorted.map((part) => part.spills[run]) })),
    (fraction) => onProgress(0.4 + 0.6 * fraction),
  );

  const workspace = new Workspace();
  for (const { doubtful } of sorted) {
    if (!doubtful?.size) continue;
    await host.change("inserts", workspace.read("quads", Float64Array, doubtful));
  }
}

async function decide(
  job: Job,
  parts: readonly RankedPart[],
  storedIds: readonly number[],
): Promise<{ policy: Policy; settled: Settled[] }> {
  const { host } = job;
  const { layout } = host;
  if (layout.columns === 1)
    return { policy: await policyOf({ ...layout, placement: "hash", scheme: "" }, host), settled: [] };
  const policy = await policyOf(layout, host);
  const settled = dependsOnHistory(policy.placement) ? await settle(job, parts, policy, storedIds) : [];
  if (!usesClasses(policy.placement) && !usesProperties(policy.placement)) return { policy, settled };
  const scheme = await extendedScheme(job, parts, policy, settled, storedIds);
  if (scheme !== layout.scheme) await host.setScheme(scheme);
  return { policy: await policyOf({ ...layout, scheme }, host), settled };
}
