import { locatorAt, survey } from "@tartan/placement";
import type { ReadPoint } from "@tartan/proto/internal/read_point";
import type { Endpoint } from "@tartan/runtime";
import { isDictionaryId, isInlined } from "@tartan/storage/ids";
import type { Execution } from "../execution.ts";
import { POSITIONS, type Stage } from "../plan/plan.ts";
import { allColumns } from "./router.ts";

/** A snapshot, and the address of the row that serves each of its columns. */
export interface GridView {
  readonly readPoint: ReadPoint;
  readonly rows: readonly string[];
}

const MOST_REMEMBERED = 10_000;

/** By id, a mask for each position. The scheduler gives out one ReadPoint for as long as nothing is committed. */
const occurrences = new WeakMap<ReadPoint, Map<number, Uint32Array>>();

/** For each stage, the mask of the columns where all the constants of its route occur in their positions. */
export async function columnsOfStages(
  stages: readonly Stage[],
  { constants, context }: Execution,
  endpoint: Endpoint,
  view: GridView,
): Promise<number[]> {
  const columns = view.rows.length;
  const remembered = occurrences.get(view.readPoint);
  const known = remembered && remembered.size < MOST_REMEMBERED ? remembered : new Map<number, Uint32Array>();
  occurrences.set(view.readPoint, known);
  const wanted = new Set(stages.flatMap(({ route }) => route.constants.map(({ constant }) => constants[constant])));
  const missing = [...wanted].filter((id) => isDictionaryId(id) && !known.has(id));
  if (missing.length > 0) {
    const ids = Float64Array.from(missing).sort();
    const question = { ids, quads: new Float64Array(0), typeId: 0 };
    const { masks } = await survey(locatorAt(endpoint, view, context), columns, question, isDictionaryId);
    for (const [at, id] of ids.entries()) known.set(id, masks.slice(4 * at, 4 * at + POSITIONS.length));
  }
  return stages.map(({ route }) =>
    route.constants.reduce((mask, { constant, position }) => {
      const id = constants[constant];
      return isInlined(id) ? mask : (mask & (known.get(id)?.[POSITIONS.indexOf(position)] ?? 0)) >>> 0;
    }, allColumns(columns)),
  );
}
