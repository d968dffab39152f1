import { gallop, type IndexView } from "@tartan/storage";
import { type Batch, type Stream, select, UNBOUND, type Vector } from "../batch/batch.ts";
import type { Execution, Operator } from "../execution.ts";
import { mergePairs } from "../operators/merge.ts";
import type { GraphsStep } from "../plan/plan.ts";
import { type ColumnData, namedGraphs } from "./column-data.ts";

export function graphs(step: GraphsStep, execution: Execution, { snapshot }: ColumnData): Operator {
  const index = snapshot.index("gspo");
  const listed = namedGraphs(execution);
  const keep = execution.keptSlots(step);
  const { batchSize } = execution.settings;

  async function exists(graph: number): Promise<boolean> {
    return listed ? listed.includes(graph) : (await graphFrom(index, graph)) === graph;
  }

  async function* allNames(): AsyncIterable<Vector> {
    if (listed) {
      yield Float64Array.from(listed);
      return;
    }
    const names: number[] = [];
    for (let graph = await graphFrom(index, 0); graph !== undefined; graph = await graphFrom(index, graph + 1)) {
      if (names.push(graph) === batchSize) yield Float64Array.from(names.splice(0));
    }
    yield Float64Array.from(names);
  }

  async function* bindEach(left: Batch, at: number, variable: string): Stream {
    for await (const names of allNames()) {
      const vectors: Vector[] = [];
      vectors[execution.slot(variable)] = names;
      const count = names.length;
      const leftAt = new Int32Array(count).fill(at);
      if (count > 0) yield mergePairs({ count, left, leftAt, right: { length: count, vectors } }, keep);
      await execution.breathe();
    }
  }

  return async function* (input: Stream): Stream {
    for await (const batch of input) {
      const names = execution.vectorOf(step.name, batch);
      const marks = new Uint8Array(batch.length);
      for (let at = 0; at < batch.length; at++) {
        if (names[at] === UNBOUND && "variable" in step.name) yield* bindEach(batch, at, step.name.variable);
        else marks[at] = at > 0 && names[at] === names[at - 1] ? marks[at - 1] : Number(await exists(names[at]));
      }
      if (marks.includes(1)) yield select(batch, marks, 1);
    }
  };
}

/** The first graph whose id is at least `id`, found without reading the quads before it. */
async function graphFrom(index: IndexView, id: number): Promise<number | undefined> {
  for (let at = index.seek(Float64Array.of(id), 1); at < index.blockCount; at++) {
    const block = index.cached(at) ?? (await index.load([at]));
    const found = gallop(block.field(0), 0, block.length, id);
    if (found < block.length) return block.field(0)[found];
  }
  return undefined;
}
