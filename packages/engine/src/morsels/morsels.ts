import type { ColumnData } from "../access/column-data.ts";
import { columnSite } from "../access/column-site.ts";
import type { Morsel } from "../access/morsel.ts";
import type { Batch, Stream } from "../batch/batch.ts";
import { streamOf } from "../batch/streams.ts";
import { compiler } from "../compile.ts";
import type { Execution } from "../execution.ts";
import type { Pipeline, Step } from "../plan/plan.ts";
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

/** Every thread comes to the same one. */
export function divisionOf(pipeline: Pipeline, scans: CutScans): Division | undefined {
  return divide(pipeline, scans.length === 1 ? scans[0].cutBy : undefined);
}

/** One thread's place in a run that several share. */
export interface Part {
  readonly scans: CutScans;
  readonly claims: Claims;
  readonly thread: number;
}

/** Runs the pieces on each stretch of morsels that the thread can claim. `input` is one solution. */
export async function* runMorsels(
  pieces: Pipeline,
  input: Batch,
  { scans, claims, thread }: Part,
  execution: Execution,
  data: ColumnData,
): Stream {
  const steps: readonly Step[] = leadingScans(pieces);
  let morsels: readonly Morsel[] = [];
  const morselOf = (step: Step): Morsel | undefined => morsels[steps.indexOf(step)];
  const operator = compiler(execution, columnSite(execution, { ...data, morselOf }))(pieces);
  for (const stretch of claim(claims, thread)) {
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
