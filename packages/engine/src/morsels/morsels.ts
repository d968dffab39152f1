import type { ColumnData } from "../access/column-data.ts";
import { columnSite } from "../access/column-site.ts";
import type { Morsel } from "../access/morsel.ts";
import { type Batch, type Stream, totalWeight } from "../batch/batch.ts";
import { streamOf } from "../batch/streams.ts";
import { compiler } from "../compile.ts";
import type { Execution } from "../execution.ts";
import type { Pipeline, Step } from "../plan/plan.ts";
import type { Measures } from "../profile.ts";
import { type Claims, claim, type Stretch } from "./claims.ts";
import { type CutScan, cutScan } from "./cuts.ts";
import { type Division, divide, leadingScans } from "./division.ts";

/** A pipeline's leading scans, in their order. Their morsels are numbered through. */
export type CutScans = readonly CutScan[];

/** Cuts a pipeline into about `count` morsels, if threads can share it. */
export async function cutPipeline(
  pipeline: Pipeline,
  count: number,
  execution: Execution,
  data: ColumnData,
): Promise<CutScans | undefined> {
  const steps = leadingScans(pipeline);
  const scans: CutScan[] = [];
  for (const step of steps) {
    const scan = await cutScan(step, count, execution, data);
    if (!scan) return undefined;
    scans.push(scan);
  }
  return morselsIn(scans) > 1 && divisionOf(pipeline, scans) ? scans : undefined;
}

export function morselsIn(scans: CutScans): number {
  return scans.reduce((sum, { cuts }) => sum + cuts.length - 1, 0);
}

/** The steps that the first thread runs on what all the parts give. */
export function restOf(pipeline: Pipeline, scans: CutScans): Pipeline {
  return (divisionOf(pipeline, scans) as Division).rest;
}

/** Every thread comes to the same one. */
function divisionOf(pipeline: Pipeline, scans: CutScans): Division | undefined {
  return divide(pipeline, scans.length === 1 ? scans[0].cutBy : undefined);
}

/** One thread's place in a run that several share. */
export interface Part {
  readonly scans: CutScans;
  readonly claims: Claims;
  readonly thread: number;
  /** It has not run this pipeline before, so its code may be slow and its caches empty. */
  readonly isCold?: boolean;
}

/** What one thread finds of a pipeline, from the morsels that it can claim. `input` is one solution. */
export function runPart(pipeline: Pipeline, input: Batch, part: Part, execution: Execution, data: ColumnData): Stream {
  const { pieces, share, mergesAlike } = divisionOf(pipeline, part.scans) as Division;
  const found = runMorsels(pieces, input, part, execution, data);
  if (!share || (mergesAlike && part.thread === 0)) return found;
  const reduced = compiler(execution, {})([share])(found);
  return execution.profile ? uncounted(reduced, execution.profile.of(share.id)) : reduced;
}

/** A share and its merge are one step of the plan, and only the merge's solutions leave that. */
async function* uncounted(solutions: Stream, measures: Measures): Stream {
  for await (const batch of solutions) {
    measures.solutions -= totalWeight(batch);
    yield batch;
  }
}

async function* runMorsels(
  pieces: Pipeline,
  input: Batch,
  { scans, claims, thread, isCold = false }: Part,
  execution: Execution,
  data: ColumnData,
): Stream {
  const steps: readonly Step[] = leadingScans(pieces);
  let morsels: readonly Morsel[] = [];
  const morselOf = (step: Step): Morsel | undefined => morsels[steps.indexOf(step)];
  const operator = compiler(execution, columnSite(execution, { ...data, morselOf }))(pieces);
  for (const stretch of claim(claims, thread, isCold)) {
    morsels = morselsOf(scans, stretch);
    yield* operator(streamOf([input]));
  }
}

/** What each scan has of a stretch. */
function morselsOf(scans: CutScans, stretch: Stretch): Morsel[] {
  let before = 0;
  return scans.map(({ access, cuts }) => {
    const [from, to] = stretch.map((morsel) => cuts[Math.min(Math.max(morsel - before, 0), cuts.length - 1)]);
    before += cuts.length - 1;
    return { access, from, to };
  });
}
