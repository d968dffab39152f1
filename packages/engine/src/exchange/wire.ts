import { bytesOf, idsIn } from "@tartan/placement";
import type { WireBatch } from "@tartan/proto/internal/fragment";
import { type Batch, type Vector, WEIGHT } from "../batch/batch.ts";
import type { QueryTerms } from "../terms/query-terms.ts";
import { isInterned } from "../terms/values.ts";

/** The vectors go uncopied. A term that only this process has an id for goes with its text. */
export function toWire(batch: Batch, terms: QueryTerms): WireBatch {
  const slots: number[] = [];
  const vectors: Uint8Array[] = [];
  const interned = new Set<number>();
  batch.vectors.forEach((vector, slot) => {
    if (!vector) return;
    slots.push(slot);
    vectors.push(bytesOf(vector));
    if (slot === WEIGHT || !terms.hasInterned) return;
    for (let at = 0; at < vector.length; at++) if (isInterned(vector[at])) interned.add(vector[at]);
  });
  const localIds = [...interned];
  const localTexts = localIds.map((id) => terms.localText(id));
  return { $typeName: "tartan.internal.v1.WireBatch", length: batch.length, slots, vectors, localIds, localTexts };
}

export function fromWire(wire: WireBatch, terms: QueryTerms): Batch {
  const renumbered = new Map(wire.localIds.map((id, at) => [id, terms.intern(wire.localTexts[at])]));
  const vectors: Vector[] = [];
  wire.slots.forEach((slot, at) => {
    const vector = idsIn(wire.vectors[at]);
    const renumber = (id: number): number => (isInterned(id) ? (renumbered.get(id) ?? id) : id);
    vectors[slot] = renumbered.size > 0 && slot !== WEIGHT ? vector.map(renumber) : vector;
  });
  return { length: wire.length, vectors };
}

export function wireSize(wire: WireBatch): number {
  return wire.slots.length * wire.length * 8 + wire.localTexts.reduce((sum, text) => sum + text.length + 8, 0);
}
