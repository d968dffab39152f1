import { masksOf } from "@tartan/engine";
import { bytesOf, GRAPH, HAS_ENTRY, idsIn, NAMES_GRAPH, OBJECT, PREDICATE, SUBJECT } from "@tartan/placement";
import type { LocateRequest, LocateResponse } from "@tartan/proto/internal/placement";
import { Position, type Snapshot } from "@tartan/storage";

export async function locate(
  snapshot: Snapshot,
  column: number,
  request: LocateRequest,
): Promise<Pick<LocateResponse, "occurrences" | "present" | "types">> {
  const ids = idsIn(request.ids);
  const [positions, masks, present] = await Promise.all([
    snapshot.positionsOf(ids),
    masksOf(snapshot, ids),
    snapshot.hasQuads(idsIn(request.quads)),
  ]);
  const own = 1 << column;
  const occurrences = new Uint32Array(4 * ids.length);
  for (let index = 0; index < ids.length; index++) {
    const held = positions[index];
    const subject = masks[3 * index];
    const predicate = masks[3 * index + 1];
    const object = masks[3 * index + 2];
    occurrences[4 * index + SUBJECT] = subject | (held & Position.subject ? own : 0);
    occurrences[4 * index + PREDICATE] = predicate | (held & Position.predicate ? own : 0);
    occurrences[4 * index + OBJECT] = object | (held & Position.object ? own : 0);
    occurrences[4 * index + GRAPH] =
      (held & Position.graph ? NAMES_GRAPH : 0) | (subject | predicate | object ? HAS_ENTRY : 0);
  }
  const subjects = request.typeId === 0 ? undefined : ids.filter((_, index) => positions[index] & Position.subject);
  const types = subjects ? await typesOf(snapshot, subjects, request.typeId) : [];
  return { occurrences: bytesOf(occurrences), present, types: bytesOf(Float64Array.from(types)) };
}

async function typesOf(snapshot: Snapshot, subjects: Float64Array, typeId: number): Promise<number[]> {
  const pairs: number[] = [];
  for await (const { length, fields } of snapshot.starsOf("forward", subjects)) {
    const [nodes, predicates, objects] = fields;
    for (let tuple = 0; tuple < length; tuple++)
      if (predicates[tuple] === typeId) pairs.push(nodes[tuple], objects[tuple]);
  }
  return pairs;
}
