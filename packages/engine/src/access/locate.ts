import { isInlined } from "@tartan/storage/ids";
import { gatherVector, newVector, type Stream, vectorAt, withVector } from "../batch/batch.ts";
import { sortPositions } from "../batch/sort-positions.ts";
import { allColumns } from "../exchange/router.ts";
import type { Execution, Operator } from "../execution.ts";
import { type LocateStep, POSITIONS } from "../plan/plan.ts";
import type { ColumnData } from "./column-data.ts";

/** A term of this column that has no occurrences is on this column alone. An inlined one may be anywhere. */
export function locate(step: LocateStep, execution: Execution, { snapshot, column, columns }: ColumnData): Operator {
  const [slot, maskSlot] = execution.slotsOf([step.variable, step.mask]);
  const field = POSITIONS.indexOf(step.position);
  const inlined = step.position === "object" ? allColumns(columns) : 0;
  return async function* (input: Stream): Stream {
    for await (const batch of input) {
      const order = sortPositions(vectorAt(batch, slot));
      const ids = gatherVector(vectorAt(batch, slot), order, batch.length);
      const stored = await snapshot.masksOf(ids);
      const masks = newVector(batch.length);
      for (let at = 0; at < ids.length; at++) {
        const hasEntry = (stored[3 * at] | stored[3 * at + 1] | stored[3 * at + 2]) !== 0;
        masks[order[at]] = hasEntry ? stored[3 * at + field] : isInlined(ids[at]) ? inlined : 2 ** column;
      }
      yield withVector(batch, maskSlot, masks);
    }
  };
}
