import { join } from "node:path";
import {
  cutsGraph,
  extendScheme,
  OBJECT,
  type Policy,
  PREDICATE,
  SUBJECT,
  survey,
  usesClasses,
} from "@tartan/placement";
import type { Job } from "../job.ts";
import { mayBeStored } from "./find-occurrences.ts";
import type { RankedPart } from "./ranked-part.ts";
import { runMetis } from "./run-metis.ts";
import type { Settled } from "./subjects.ts";

const SUB_CLASS_OF = "<http://www.w3.org/2000/01/rdf-schema#subClassOf>";
/** Beyond this many links of the taxonomy, classes are laid out as if they were unrelated. */
const MAX_TAXONOMY = 1_000_000;

/** Gives the subjects of each part their classes or their place in a cut, and finds those that have a home. */
export async function settle(
  job: Job,
  parts: readonly RankedPart[],
  policy: Policy,
  storedIds: readonly number[],
): Promise<Settled[]> {
  const { crew, budget, folder } = job;
  const { fanIn } = budget;
  const isCut = cutsGraph(policy.placement);
  const typeId = isCut ? 0 : policy.typeId;
  const lists = await crew.map("listSubjects", parts, (part, index) => ({ part, index, typeId }));
  const subjects = lists.map((list) => list.subjects);
  const classSizes = new Map<number, number>();
  for (const list of lists) {
    for (const [classId, size] of list.classSizes) classSizes.set(classId, (classSizes.get(classId) ?? 0) + size);
  }
  const input = { subjects, classSizes, policy, storedIds, fanIn, batchSize: Math.ceil(budget.partSize / 64) };
  if (!isCut) return crew.run("settleSubjects", { ...input, cutFile: undefined });

  const links = await crew.map("listLinks", parts, (part) => ({ part, policy }));
  return folder.withFolder(async (directory) => {
    const path = join(directory, "graph");
    const graph = await crew.run("writeGraph", { subjects, links, path, maxSubjects: job.maxCutSubjects, fanIn });
    // With nothing to cut, hashing is as good, and METIS refuses.
    const canCut = graph.edges > 0 && graph.vertices >= policy.columns;
    const cutFile = canCut ? await runMetis(path, policy.columns, job.context.signal) : undefined;
    return crew.run("settleSubjects", { ...input, cutFile });
  });
}

/** The scheme, with columns for those classes and properties of the parts that have none yet. */
export async function extendedScheme(
  { crew, host }: Job,
  parts: readonly RankedPart[],
  policy: Policy,
  settled: readonly Settled[],
  storedIds: readonly number[],
): Promise<string> {
  const [subClassOfId] = usesClasses(policy.placement) ? await host.idsOf([SUB_CLASS_OF]) : [0];
  const weights = await crew.map("weighGroups", parts, (part, index) => ({
    part,
    policy,
    settled: settled[index],
    subClassOfId,
  }));
  const groups = weights.flatMap((weight) => weight.groups);

  const subClassOf = weights.flatMap((weight) => weight.subClassOf).slice(0, 2 * MAX_TAXONOMY);
  if (mayBeStored(storedIds)(subClassOfId)) {
    for await (const quads of host.quadsOf(subClassOfId)) {
      if (subClassOf.length >= 2 * MAX_TAXONOMY) break;
      for (let at = 0; at < quads.length; at += 4) subClassOf.push(quads[at + SUBJECT], quads[at + OBJECT]);
    }
  }

  // Under `property` a formula must find every quad, so a property that has any cannot be given columns now.
  const ids = Float64Array.from(
    new Set(policy.placement === "property" ? groups.map((group) => group.propertyId) : []),
  );
  const question = { ids: ids.sort(), quads: new Float64Array(0), typeId: 0 };
  const { masks } = await survey(host.locate, policy.columns, question, mayBeStored(storedIds));
  const inUse = new Set(ids.filter((_, index) => masks[4 * index + PREDICATE] !== 0));

  return extendScheme(host.layout.scheme, {
    groups,
    isFixed: (group) => inUse.has(group.propertyId),
    loads: await host.quadCounts(),
    subClassOf: Float64Array.from(subClassOf),
  });
}
