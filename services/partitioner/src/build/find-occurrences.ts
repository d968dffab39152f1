import { survey, widenOccurrences } from "@tartan/placement";
import { fromInterleaved } from "@tartan/storage";
import { isDictionaryId, payloadOf, tagOf } from "@tartan/storage/ids";
import type { TaskContext } from "../crew/task.ts";
import { type Frame, mergeSpills, type Spill, writeSpill } from "../spill/spill.ts";

const BATCH_IDS = 16_384;

export interface OccurrenceInput {
  /** Each part's `SortedPart.positions`. */
  readonly positions: Spill[];
  readonly columns: number;
  readonly storedIds: readonly number[];
  readonly fanIn: number;
}

/** Whether a quad of the store may hold an id, given the payload above such ids for each dictionary tag. */
export function mayBeStored(storedIds: readonly number[]): (id: number) => boolean {
  return (id) => isDictionaryId(id) && payloadOf(id) < storedIds[tagOf(id)];
}

/** Joins what the parts and the store know of each term, and spills the entries that each column lacks. */
export async function findOccurrences(input: OccurrenceInput, context: TaskContext): Promise<Spill[]> {
  const { columns } = input;
  const { bench, host, scratch } = context;
  const spills = Array.from({ length: columns }, (): Frame[] => []);
  const ids = bench.workspace.array("ids", Float64Array, BATCH_IDS);
  const added = bench.workspace.array("quads", Uint32Array, 4 * BATCH_IDS);
  let count = 0;

  async function flush(): Promise<void> {
    const question = { ids: ids.subarray(0, count), quads: new Float64Array(0), typeId: 0 };
    const found = await survey(host.locate, columns, question, mayBeStored(input.storedIds));
    for (const [column, entries] of widenOccurrences(columns, question.ids, added, found).entries()) {
      spills[column].push(...writeSpill(scratch, fromInterleaved(entries, 4)));
    }
    count = 0;
  }

  for await (const { length, fields } of mergeSpills(input.positions, input.fanIn, context)) {
    const [termIds, ...masks] = fields;
    for (let tuple = 0; tuple < length; tuple++) {
      const isNext = count === 0 || ids[count - 1] !== termIds[tuple];
      if (isNext && count === BATCH_IDS) await flush();
      if (isNext) ids[count++] = termIds[tuple];
      for (let position = 0, at = 4 * (count - 1); position < 4; position++, at++) {
        added[at] = (isNext ? 0 : added[at]) | masks[position][tuple];
      }
    }
  }
  await flush();
  return spills;
}
