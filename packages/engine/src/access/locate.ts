import type { Block } from "@tartan/storage";
import { isInlined } from "@tartan/storage/ids";
import { filledVector, type Stream, type Vector, vectorAt, withVector } from "../batch/batch.ts";
import { allColumns } from "../exchange/router.ts";
import type { Execution, Operator } from "../execution.ts";
import { type LocateStep, POSITIONS } from "../plan/plan.ts";
import type { ColumnData } from "./column-data.ts";
import { Probe, type RunSink } from "./probe.ts";

const NO_ENTRY = -1;

/** Takes one position's mask from each solution's occurrences. A term has an entry for each time that they widened. */
class Masks implements RunSink {
  readonly isFull = false;
  readonly found: Vector;
  private readonly field: number;

  constructor(length: number, field: number) {
    this.found = filledVector(length, NO_ENTRY);
    this.field = field;
  }

  add(solution: number, { fields }: Block, from: number, to: number): void {
    let mask = Math.max(this.found[solution], 0);
    for (let at = from; at < to; at++) mask |= fields[this.field][at];
    this.found[solution] = mask >>> 0;
  }
}

/** A term of this column that has no occurrences is on this column alone. An inlined one may be anywhere. */
export function locate(step: LocateStep, execution: Execution, { snapshot, column, columns }: ColumnData): Operator {
  const [slot, maskSlot] = execution.slotsOf([step.variable, step.mask]);
  const field = 1 + POSITIONS.indexOf(step.position);
  const inlined = step.position === "object" ? allColumns(columns) : 0;
  const here = 2 ** column;
  return async function* (input: Stream): Stream {
    for await (const batch of input) {
      const ids = vectorAt(batch, slot);
      const masks = new Masks(batch.length, field);
      for await (const _ of new Probe(snapshot.index("occurrences"), [ids], batch.length, masks).run());
      const { found } = masks;
      for (let at = 0; at < ids.length; at++)
        if (found[at] === NO_ENTRY) found[at] = isInlined(ids[at]) ? inlined : here;
      yield withVector(batch, maskSlot, found);
    }
  };
}
