import { layOut } from "./lay-out.ts";
import { formatScheme, type Group, parseScheme } from "./scheme.ts";
import { subjectColumn } from "./subject-column.ts";

/** Keeps a scheme far below the size of a catalog entry. The lightest groups beyond it go by hash. */
export const MAX_GROUPS = 4096;

/** What is about to be loaded, and into what. */
export interface Census {
  /** A group may be listed several times. */
  readonly groups: readonly Group[];
  /** Whether a group has to stay where it goes without being listed. */
  isFixed(group: Group): boolean;
  /** The quads that each column holds. */
  readonly loads: readonly number[];
  /** Pairs of a class and a superclass. */
  readonly subClassOf: Float64Array;
}

/** Gives columns to the groups that a scheme does not list. Those that it lists never move. */
export function extendScheme(text: string, census: Census): string {
  const scheme = parseScheme(text);
  const listed = new Map(scheme.groups.map((group) => [keyOf(group), group]));
  const totals = new Map<string, Group>();
  for (const group of census.groups) {
    totals.set(keyOf(group), { ...group, weight: group.weight + (totals.get(keyOf(group))?.weight ?? 0) });
  }

  const loads = [...census.loads];
  const added: Group[] = [];
  for (const group of [...totals.values()].sort((left, right) => right.weight - left.weight)) {
    const spread = listed.get(keyOf(group))?.spread;
    if (spread) for (const [column, share] of spread) loads[column] += share * group.weight;
    else if (listed.size + added.length < MAX_GROUPS && !census.isFixed(group)) added.push(group);
    else loads[subjectColumn(group.classId || group.propertyId, loads.length)] += group.weight;
  }
  if (added.length === 0) return text;
  return formatScheme({ ...scheme, groups: [...scheme.groups, ...layOut(added, loads, census.subClassOf)] });
}

function keyOf({ classId, propertyId }: Group): string {
  return `${classId} ${propertyId}`;
}
