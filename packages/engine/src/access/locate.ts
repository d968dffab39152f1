import { isInlined } from "@tartan/storage/ids";
import { newVector, type Stream, type Vector, vectorAt, withVector } from "../batch/batch.ts";
import { allColumns } from "../exchange/router.ts";
import type { Execution, Operator } from "../execution.ts";
import type { LocateStep } from "../plan/plan.ts";
import type { ColumnData } from "./column-data.ts";
import { Probe, type RunSink } from "./probe.ts";

const MASK_FIELD = { subject: 1, predicate: 2, object: 3 } as const;

/** For each id, the columns that its stored occurrences name for a position; -1 where it has none. */
export async function storedMasks(data: ColumnData, ids: Vector, position: LocateStep["position"]): Promise<Vector> {
  const masks = newVector(ids.length).fill(-1);
  const sink: RunSink = {
    isFull: false,
    add(solution, { fields }, from, to) {
      let mask = Math.max(masks[solution], 0);
      for (let at = from; at < to; at++) mask |= fields[MASK_FIELD[position]][at];
      masks[solution] = mask >>> 0;
    },
  };
  await new Probe(data.snapshot.index("occurrences"), [ids], ids.length, sink).run()[Symbol.asyncIterator]().next();
  return masks;
}

/** A term of this column that has no occurrences is on this column alone. An inlined one may be anywhere. */
export function locate(step: LocateStep, execution: Execution, data: ColumnData): Operator {
  const [slot, maskSlot] = execution.slotsOf([step.variable, step.mask]);
  const inlined = step.position === "object" ? allColumns(data.columns) : 0;
  return async function* (input: Stream): Stream {
    for await (const batch of input) {
      const ids = vectorAt(batch, slot);
      const masks = await storedMasks(data, ids, step.position);
      for (let at = 0; at < masks.length; at++) {
        if (masks[at] < 0) masks[at] = isInlined(ids[at]) ? inlined : 2 ** data.column;
      }
      yield withVector(batch, maskSlot, masks);
    }
  };
}
