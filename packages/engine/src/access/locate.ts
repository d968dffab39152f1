import type { Block, Snapshot } from "@tartan/storage";
import { isInlined } from "@tartan/storage/ids";
import { newVector, type Stream, type Vector, vectorAt, withVector } from "../batch/batch.ts";
import { allColumns } from "../exchange/router.ts";
import type { Execution, Operator } from "../execution.ts";
import { type LocateStep, POSITIONS } from "../plan/plan.ts";
import type { ColumnData } from "./column-data.ts";
import { Probe, type RunSink } from "./probe.ts";

/** Joins the masks of each id's occurrences. A term has an entry for each time that they widened. */
class Masks implements RunSink {
  readonly isFull = false;
  readonly found: Uint32Array;

  constructor(length: number) {
    this.found = new Uint32Array(length * 3);
  }

  add(solution: number, { fields }: Block, from: number, to: number): void {
    const { found } = this;
    for (let at = from; at < to; at++) {
      found[solution * 3] |= fields[1][at];
      found[solution * 3 + 1] |= fields[2][at];
      found[solution * 3 + 2] |= fields[3][at];
    }
  }
}

/** For each id, its stored subject, predicate and object masks: all 0 if it has no entry. */
export async function masksOf(snapshot: Snapshot, ids: Vector): Promise<Uint32Array> {
  const masks = new Masks(ids.length);
  for await (const _ of new Probe(snapshot.index("occurrences"), [ids], ids.length, masks).run());
  return masks.found;
}

/** A term of this column that has no occurrences is on this column alone. An inlined one may be anywhere. */
export function locate(step: LocateStep, execution: Execution, { snapshot, column, columns }: ColumnData): Operator {
  const [slot, maskSlot] = execution.slotsOf([step.variable, step.mask]);
  const position = POSITIONS.indexOf(step.position);
  const inlined = step.position === "object" ? allColumns(columns) : 0;
  const here = 2 ** column;
  return async function* (input: Stream): Stream {
    for await (const batch of input) {
      const ids = vectorAt(batch, slot);
      const masks = await masksOf(snapshot, ids);
      const found = newVector(ids.length);
      for (let at = 0; at < ids.length; at++) {
        const hasEntry = (masks[at * 3] | masks[at * 3 + 1] | masks[at * 3 + 2]) !== 0;
        found[at] = hasEntry ? masks[at * 3 + position] : isInlined(ids[at]) ? inlined : here;
      }
      yield withVector(batch, maskSlot, found);
    }
  };
}
