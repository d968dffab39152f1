import type { Snapshot } from "@tartan/storage";
import { onlyWeight, type Stream, totalWeight } from "../batch/batch.ts";
import type { Execution, Operator } from "../execution.ts";
import type { CensusStep } from "../plan/plan.ts";
import { type ColumnData, defaultGraphs, readsAllGraphs } from "./column-data.ts";
import { Scan } from "./scan.ts";

export function census(step: CensusStep, execution: Execution, { snapshot }: ColumnData, body: Operator): Operator {
  // The directories count the quads of all graphs together, and a triple once for each graph that has it.
  const canTell =
    readsAllGraphs(defaultGraphs(execution), snapshot) && (step.of !== "triples" || snapshot.onlyGraph !== undefined);
  if (!canTell) return body;
  return async function* (input: Stream): Stream {
    let count: number | undefined;
    for await (const batch of input) {
      const isFirst = count === undefined;
      count ??= await countOf(step, execution, snapshot);
      const weight = count * (step.of === "triples" ? totalWeight(batch) : Number(isFirst));
      if (weight > 0) yield onlyWeight(weight);
    }
  };
}

async function countOf(step: CensusStep, execution: Execution, snapshot: Snapshot): Promise<number> {
  const predicate = step.predicate === undefined ? undefined : execution.constants[step.predicate];
  if (step.of !== "triples") return snapshot.countNodes(step.of === "subjects" ? "forward" : "backward", predicate);
  let count = 0;
  for (const each of predicate === undefined ? snapshot.predicates() : [predicate]) {
    count += await new Scan(snapshot.index("posg"), [each], step.objectRanges).count();
    await execution.breathe();
  }
  return count;
}
