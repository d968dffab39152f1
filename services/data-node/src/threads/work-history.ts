import { type FragmentPlan, type Pipeline, pipelinesOf } from "@tartan/engine/plan";

/** A low guess, since a plan's first run is also the one in which a worker has the least cached. */
const SOLUTIONS_PER_MILLISECOND = 200_000;
const STEP = 3;

/** How long the first stage of each plan takes, on all threads together. */
export class WorkHistory {
  private readonly byPlan = new WeakMap<FragmentPlan, { readonly repeated: number; readonly milliseconds: number }>();

  /** The milliseconds of all its runs but the first, once it has had that. */
  repeated(plan: FragmentPlan): number | undefined {
    return this.byPlan.get(plan)?.repeated;
  }

  /** In milliseconds. */
  expected(plan: FragmentPlan): number {
    return this.byPlan.get(plan)?.milliseconds ?? solutionsIn(plan.stages[0].steps) / SOLUTIONS_PER_MILLISECOND;
  }

  /** A pause can make any run look long, and none look short, so the figure rises by steps and falls at once. */
  note(plan: FragmentPlan, taken: number): void {
    const highest = Math.max(STEP * (this.byPlan.get(plan)?.milliseconds ?? taken), taken / STEP ** 2);
    const before = this.repeated(plan);
    const repeated = before === undefined ? 0 : before + taken;
    this.byPlan.set(plan, { repeated, milliseconds: Math.max(0, Math.min(taken, highest)) });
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
