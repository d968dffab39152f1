import type { Block, Snapshot } from "@tartan/storage";
import { isInlined } from "@tartan/storage/ids";
import { newVector, type Stream, type Vector, vectorAt, withVector } from "../batch/batch.ts";
import { allColumns } from "../exchange/router.ts";
import type { Execution, Operator } from "../execution.ts";
import { type LocateStep, POSITIONS } from "../plan/plan.ts";
import type { ColumnData } from "./column-data.ts";
import { Probe } from "./probe.ts";
import { RunList } from "./run-list.ts";

/**
 * For each id, its stored subject, predicate and object masks: all 0 if it has no entry. A term has an entry for each
 * time that they widened.
 */
export async function masksOf(snapshot: Snapshot, ids: Vector): Promise<Uint32Array> {
  const masks = new Uint32Array(ids.length * 3);
  const runs = new RunList(Number.POSITIVE_INFINITY);
  for await (const _ of new Probe(snapshot.index("occurrences"), [ids]).runs(runs)) addMasks(runs, masks);
  addMasks(runs, masks);
  return masks;
}

function addMasks(runs: RunList, masks: Uint32Array): void {
  const { owners, froms, tos, blocks, blockEnds } = runs;
  for (let block = 0, run = 0; block < blocks.length; block++) {
    const [, subjects, predicates, objects] = (blocks[block] as Block).fields;
    for (; run < blockEnds[block]; run++) {
      for (let at = froms[run], first = owners[run] * 3; at < tos[run]; at++) {
        masks[first] |= subjects[at];
        masks[first + 1] |= predicates[at];
        masks[first + 2] |= objects[at];
      }
    }
  }
  runs.clear();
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
