import { kindOf } from "../plan/kinds/index.ts";
import { someStep } from "../plan/pipelines.ts";
import type { MatchStep, Pipeline, StarStep, Step } from "../plan/plan.ts";

export type ScanStep = MatchStep | StarStep;

/** A pipeline in three parts, one after another. */
export interface Division {
  /** Runs once for each morsel, on the thread that claims it. */
  readonly pieces: Pipeline;
  /** Reduces all that one thread has from its morsels. */
  readonly share?: Step;
  /** The rest begins with the very same step, so the first thread need not run it twice. */
  readonly mergesAlike?: boolean;
  /** Runs on the first thread, on what all of them give. */
  readonly rest: Pipeline;
}

/** The scans that every solution of a pipeline stems from, one from each. None if it begins in another way. */
export function leadingScans([first]: Pipeline): ScanStep[] {
  if (!first || !isPiecewise(first)) return [];
  if (first.type === "match" || first.type === "star") return first.given.length === 0 ? [first] : [];
  if (first.type !== "union") return [];
  const scans = first.branches.map((branch) => (branch.every(isPiecewise) ? leadingScans(branch) : []));
  return scans.every(({ length }) => length > 0) ? scans.flat() : [];
}

/**
 * Divides a pipeline that has leading scans, unless threads could not help it. Solutions that agree in `cutBy` come
 * from one morsel, so steps that keep its ids apart need no merging.
 */
export function divide(pipeline: Pipeline, cutBy: string | undefined): Division | undefined {
  let key = cutBy;
  let end = 0;
  for (const step of pipeline) {
    if (!isPiecewise(step) && !keepsApart(step, key)) break;
    if (key !== undefined && step.keep?.includes(key) === false) key = undefined;
    end++;
  }
  // A LIMIT may need only the start of the first morsel.
  const intakes = pipeline.map((step) => kindOf(step).intake);
  if (intakes.find((intake) => intake !== "streaming") === "partial") return undefined;
  const split = end < pipeline.length ? splitOf(pipeline[end]) : undefined;
  if (split && !keepsMost(split.share, pipeline[end - 1])) {
    const share = { ...split.share, keep: undefined };
    const rest = [split.merge, ...pipeline.slice(end + 1)];
    return { pieces: pipeline.slice(0, end), share, mergesAlike: split.share === split.merge, rest };
  }
  end = beforeTransients(pipeline, end);
  // A scan alone passes on its blocks, which is less work than sending them to another thread.
  if (end === 1 && pipeline[0].type === "match") return undefined;
  return { pieces: pipeline.slice(0, end), rest: pipeline.slice(end) };
}

function isPiecewise(step: Step): boolean {
  return kindOf(step).isPiecewise(step) && !someStep([step], needsOneThread);
}

/** A copy is sent to one thread. What each would build for itself must be the same on all, which a LIMIT's is not. */
function needsOneThread(step: Step): boolean {
  if (step.type === "copy") return true;
  if (step.type === "locate") return false;
  const placement = kindOf(step).placement(step);
  return placement.at === "copy" && someStep(placement.source, (inner) => kindOf(inner).intake === "partial");
}

function keepsApart(step: Step, key: string | undefined): boolean {
  if (key === undefined || someStep([step], needsOneThread)) return false;
  const placement = kindOf(step).placement(step);
  return placement.at === "onePlace" && placement.keys?.includes(key) === true;
}

function splitOf(step: Step): { share: Step; merge: Step } | undefined {
  if (someStep([step], needsOneThread) || kindOf(step).intake === "partial") return undefined;
  const placement = kindOf(step).placement(step);
  return placement.at === "onePlace" ? placement.split : undefined;
}

/** A top-k that is expected to keep most of its input would only sort that twice. */
function keepsMost(share: Step, { estimate = Number.POSITIVE_INFINITY }: Step): boolean {
  return share.type === "sort" && 2 * (share.limit ?? 0) > estimate;
}

/** A transient id means nothing on another thread, so the pieces end before any step whose own would leave them. */
function beforeTransients(pipeline: Pipeline, end: number): number {
  const leaving = pipeline.slice(0, end).findIndex((step, at) => {
    if (step.type !== "extend" || !step.transient) return false;
    return pipeline.slice(at, end).every(({ keep }) => keep?.includes(step.variable) ?? true);
  });
  return leaving < 0 ? end : beforeTransients(pipeline, leaving);
}
