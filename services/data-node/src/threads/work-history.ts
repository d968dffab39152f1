import { type FragmentPlan, type Pipeline, pipelinesOf } from "@tartan/engine/plan";

/** A low guess, since a plan's first run is also the one in which a worker has the least cached. */
const SOLUTIONS_PER_MILLISECOND = 200_000;
const STEP = 3;

/** How long the first stage of each plan takes, on all threads together. */
export class WorkHistory {
  private readonly byPlan = new WeakMap<FragmentPlan, number>();

  has(plan: FragmentPlan): boolean {
    return this.byPlan.has(plan);
  }

  /** In milliseconds. */
  expected(plan: FragmentPlan): number {
    return this.byPlan.get(plan) ?? solutionsIn(plan.stages[0].steps) / SOLUTIONS_PER_MILLISECOND;
  }

  /** A pause can make any run look long, and none look short, so the figure rises by steps and falls at once. */
  note(plan: FragmentPlan, milliseconds: number): void {
    const highest = Math.max(STEP * (this.byPlan.get(plan) ?? milliseconds), milliseconds / STEP ** 2);
    this.byPlan.set(plan, Math.max(0, Math.min(milliseconds, highest)));
  }
}

function solutionsIn(pipeline: Pipeline): number {
  let solutions = 0;
  for (const step of pipeline) {
    solutions += step.estimate ?? 0;
    for (const inner of pipelinesOf(step)) solutions += solutionsIn(inner);
  }
  return solutions;
}
