import {
  type Batch,
  gather,
  gatherVector,
  newVector,
  project,
  type Stream,
  splitByBoundness,
  UNBOUND,
  UNIT,
  type Vector,
  WEIGHT,
  withVector,
} from "../batch/batch.ts";
import type { Compile, Execution, Operator } from "../execution.ts";
import type { ClosureStep } from "../plan/plan.ts";
import { Explorer } from "./explorer.ts";
import { mergePairs } from "./merge.ts";
import { Walks } from "./walks.ts";

export function closure(step: ClosureStep, execution: Execution, compile: Compile): Operator {
  const explorer = new Explorer(step, execution, compile);
  const { graph } = explorer;
  const walks = new Walks(graph, step.reflexive);
  const keep = execution.keptSlots(step);
  const target = "variable" in step.target ? execution.slot(step.target.variable) : undefined;
  const { batchSize } = execution.settings;

  function originsOf(left: Batch): Int32Array {
    const isOneNode = "constant" in step.origin && step.graph === undefined;
    const asking = isOneNode ? UNIT : left;
    const origins = graph.addNodes(explorer.keysOf(execution.vectorOf(step.origin, asking), asking), asking.length);
    return isOneNode ? new Int32Array(left.length).fill(origins[0]) : origins;
  }

  /** For solutions that bind the target: those whose origin reaches it. */
  async function* check(left: Batch, origins: Int32Array, targets: Vector): Stream {
    const nodes = graph.nodes.find(explorer.keysOf(targets, left), left.length);
    const passing = new Int32Array(left.length);
    for (walks.start(origins); !walks.isDone; await execution.breathe()) {
      const count = walks.check(nodes, passing);
      if (count > 0) yield gather(project(left, keep), passing, count);
    }
  }

  /** Where the target is not passed on, the nodes that an origin reaches become its weight. */
  async function* weigh(left: Batch, origins: Int32Array): Stream {
    const passing = new Int32Array(left.length);
    const sizes = newVector(left.length);
    for (walks.start(origins); !walks.isDone; await execution.breathe()) {
      const count = walks.measure(passing, sizes);
      if (count === 0) continue;
      const right = withVector({ length: count, vectors: [] }, WEIGHT, sizes.slice(0, count));
      yield mergePairs({ count, left, leftAt: passing, right }, keep);
    }
  }

  async function* extend(left: Batch, origins: Int32Array, slot: number, isPooled: boolean): Stream {
    const leftAt = new Int32Array(Math.min(batchSize, left.length * graph.nodes.size));
    const nodeAt = new Int32Array(leftAt.length);
    for (walks.start(origins, isPooled); !walks.isDone; await execution.breathe()) {
      const count = walks.list(leftAt, nodeAt);
      if (count === 0) continue;
      const right = withVector(
        { length: count, vectors: [] },
        slot,
        gatherVector(graph.nodes.fields[0], nodeAt, count),
      );
      yield mergePairs({ count, left, leftAt, right }, keep);
    }
  }

  return async function* (input: Stream): Stream {
    walks.forget();
    for await (const mixed of input) {
      for (const left of splitByBoundness(mixed, [target])) {
        const origins = originsOf(left);
        await explorer.explore();
        const targets = execution.vectorOf(step.target, left);
        if (target === undefined || targets[0] !== UNBOUND) yield* check(left, origins, targets);
        else if (!keep.includes(target)) yield* weigh(left, origins);
        else {
          // If nothing else is passed on and repeats do not count, no node need be reached from two origins.
          const isAlone = keep.every((slot) => slot === WEIGHT || slot === target || !left.vectors[slot]);
          yield* extend(left, origins, target, isAlone && step.ignoresRepeats === true);
        }
      }
    }
  };
}
