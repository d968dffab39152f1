import type { Layout } from "@tartan/catalog";
import { isDictionaryId } from "@tartan/storage/ids";
import { assignColumns, moreSpecific, type Subjects } from "./assign.ts";
import type { ColumnChanges, PlacedStore, QuadChanges } from "./contract.ts";
import { lowestColumn, positionMasks, widenOccurrences } from "./occurrences.ts";
import { dependsOnHistory, type Policy, policyOf, usesClasses } from "./policy.ts";
import { OBJECT, PREDICATE, type RankedQuads, rankOf, rankQuads, SUBJECT } from "./ranked-quads.ts";
import { type Survey, survey } from "./survey.ts";

const NONE = new Float64Array(0);

/**
 * Turns changes of the store into changes of its columns, so that each quad is on exactly one and
 * the occurrences cover it. Columns with nothing to do are left out. It asks all columns once, side
 * by side, and none when there is only one.
 */
export async function place(layout: Layout, changes: QuadChanges, store: PlacedStore): Promise<ColumnChanges[]> {
  const { inserts, deletes } = changes;
  if (inserts.length + deletes.length === 0) return [];
  if (layout.columns === 1) return [{ column: 0, inserts, deletes, occurrences: NONE }];

  const policy = await policyOf(layout, store);
  const fields = new Float64Array(inserts.length + deletes.length);
  fields.set(inserts);
  fields.set(deletes, inserts.length);
  const ranked = rankQuads(fields);
  const inserted = { ids: ranked.ids, quads: ranked.quads.subarray(0, inserts.length) };

  // Deletes widen nothing, so where a formula finds their column there is nothing to ask.
  const mustAsk = inserts.length > 0 || dependsOnHistory(policy.placement);
  // Only here can a quad be on a column that neither a formula nor its subject gives away.
  const seeksQuads = policy.placement === "class-property";
  const found = await survey(
    store.locate,
    layout.columns,
    { ids: ranked.ids, quads: seeksQuads ? fields : NONE, typeId: seeksQuads ? policy.typeId : 0 },
    (id) => mustAsk && isDictionaryId(id),
  );
  const homes = assignColumns(policy, ranked, subjectsOf(policy, inserted, found));
  for (const [quad, holder] of found.holders.entries()) if (holder) homes[quad] = lowestColumn(holder);

  const insertHomes = homes.subarray(0, inserts.length / 4);
  const deleteHomes = homes.subarray(inserts.length / 4);
  const occurrences = widenOccurrences(layout.columns, ranked.ids, positionMasks(inserted, insertHomes), found);
  return occurrences
    .map((entries, column) => ({
      column,
      inserts: quadsOn(column, inserts, insertHomes),
      deletes: quadsOn(column, deletes, deleteHomes),
      occurrences: entries,
    }))
    .filter((column) => column.inserts.length + column.deletes.length + column.occurrences.length > 0);
}

function subjectsOf(policy: Policy, { ids, quads }: RankedQuads, found: Survey): Subjects {
  const homes = Uint32Array.from(ids, (_, rank) => found.masks[4 * rank + SUBJECT]);
  const classes = new Float64Array(ids.length);
  if (!usesClasses(policy.placement)) return { homes, classes };

  const sizeOf = (classId: number): number => classWeight(policy, classId);
  for (let at = 0; at < quads.length; at += 4) {
    if (ids[quads[at + PREDICATE]] !== policy.typeId) continue;
    const subject = quads[at + SUBJECT];
    classes[subject] = moreSpecific(classes[subject], ids[quads[at + OBJECT]], sizeOf);
  }
  for (const pairs of found.types) {
    for (let at = 0; at < pairs.length; at += 2) {
      const subject = rankOf(ids, pairs[at]);
      classes[subject] = moreSpecific(classes[subject], pairs[at + 1], sizeOf);
    }
  }
  return { homes, classes };
}

/** A class that the scheme does not list gives way to every class that it does. */
function classWeight({ groups }: Policy, classId: number): number {
  const ofClass = groups.get(classId);
  return ofClass ? [...ofClass.values()].reduce((sum, group) => sum + group.weight, 0) : Number.POSITIVE_INFINITY;
}

function quadsOn(column: number, quads: Float64Array, homes: Uint8Array): Float64Array {
  let count = 0;
  for (const home of homes) if (home === column) count++;
  const kept = new Float64Array(4 * count);
  for (let quad = 0, to = 0; to < kept.length; quad++) {
    if (homes[quad] !== column) continue;
    for (let field = 0; field < 4; field++) kept[to++] = quads[4 * quad + field];
  }
  return kept;
}
