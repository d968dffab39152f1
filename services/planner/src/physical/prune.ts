import {
  type Demand,
  type InnerDemand,
  kindOf,
  type Pipeline,
  type PrunedPipeline,
  type Step,
} from "@tartan/engine/plan";
import type { Variables } from "../sets.ts";
import { censusOf } from "./take-census.ts";

/**
 * Works back from the outputs to tell each step which variables are still needed, so that dead ones are neither
 * copied nor sent, and drops the BINDs that nothing reads. It also numbers the steps and lists the variables.
 */
export class Pruner {
  readonly variables = new Set<string>();
  private steps = 0;

  pipeline(pipeline: Pipeline, needed: Iterable<string>, atEnd: InnerDemand = {}): PrunedPipeline {
    const { copyNeeds = [] } = atEnd;
    const inner: Demand["inner"] = (steps, wanted, demand) => this.pipeline(steps, wanted, { copyNeeds, ...demand });
    const steps: Step[] = [];
    let live: Variables = new Set(needed);
    let lasting = live;
    let { ignoresRepeats = false } = atEnd;
    this.declare(live);
    for (const step of pipeline.toReversed()) {
      const pruned = kindOf(step).prune(step, { live, lasting, ignoresRepeats, copyNeeds, inner });
      if (!pruned) continue;
      const reads = new Set(pruned.reads);
      // Saying nothing where nothing dies keeps the plan of a long query from growing with the square of its length.
      const fitted = { ...pruned.step, id: this.steps++, keep: reads.size > live.size ? [...live] : undefined };
      const census = censusOf(fitted, steps.at(-1));
      if (census) steps[steps.length - 1] = { ...census, id: this.steps++ };
      else steps.push(fitted);
      this.declare(reads);
      this.declare(pruned.declares ?? []);
      lasting = pruned.lasting ? new Set(pruned.lasting) : reads;
      ignoresRepeats = pruned.ignoresRepeats ?? false;
      live = reads;
    }
    return { steps: steps.reverse(), reads: live };
  }

  private declare(variables: Iterable<string>): void {
    for (const variable of variables) this.variables.add(variable);
  }
}
