import { join, type Logical } from "../logical/logical.ts";
import type { Layout } from "../options.ts";
import { COST, type Prefix } from "./cost-model.ts";
import type { Estimator } from "./estimate.ts";

/**
 * TensorRDF's candidate sets. A variable that `order[at]` binds can only take values that the later patterns have
 * for it too. Where it pays, this returns the intersection of those sets, to prune with before the moves between.
 * They over-approximate, so the later patterns still run.
 */
export function candidateSets(order: readonly Prefix[], at: number, estimator: Estimator, layout: Layout): Logical[] {
  const { estimate, cost, last } = order[at];
  const fresh = [...estimate.distinct].filter(([variable]) => !last?.before.estimate.distinct.has(variable));
  return fresh.flatMap(([variable, values]) => {
    const sets: Logical[] = [];
    let remaining = Math.min(values, estimate.solutions);
    let solutions = estimate.solutions;
    for (let later = at + 2; later < order.length; later++) {
      const move = order[later].last?.move;
      const quad = move?.method === "index" && move.inputs[0].type === "quad" ? move.inputs[0] : undefined;
      const size = quad && estimator.of(quad).distinct.get(variable);
      if (!quad || size === undefined || size >= remaining) continue;
      const between = (order[later - 1].cost - cost) * (solutions / estimate.solutions);
      const copying = layout.columns > 1 ? COST.stage + size * (layout.columns + 1) * COST.send : 0;
      const building = COST.start + estimator.of(quad).solutions * COST.emit + size * COST.hashBuild + copying;
      if (between * (1 - size / remaining) <= building + solutions * COST.hashProbe) continue;
      sets.push({ type: "distinct", input: quad, variables: [variable] });
      solutions *= size / remaining;
      remaining = size;
    }
    return sets.length === 0 ? [] : [join(sets)];
  });
}
