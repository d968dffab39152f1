import type { Group, PlacedGroup } from "./scheme.ts";
import { walkTaxonomy } from "./taxonomy.ts";

/** What weighs at most this share of a column is never split. */
const SMALL_SHARE = 0.25;

/**
 * big3store's semantic distribution: gives `groups` columns, so that those come out even.
 *
 * The groups are lined up with related classes side by side, and the line is cut into one stretch
 * for each column. A cut may fall inside a large group, which then spreads over several columns,
 * but never inside a small group, class or family of classes.
 *
 * @param loads The quads that each column has without these groups.
 */
export function layOut(groups: readonly Group[], loads: readonly number[], subClassOf: Float64Array): PlacedGroup[] {
  const weight = weightOf(groups);
  const small = (SMALL_SHARE * (weight + sum(loads))) / loads.length;
  const stretchEnds = stretches(loads, weight);
  const placed: PlacedGroup[] = [];
  let start = 0;
  for (const unit of units(groups, subClassOf, small)) {
    const end = start + weightOf(unit);
    const spread =
      end - start <= small ? spreadOver(stretchEnds, (start + end) / 2) : spreadOver(stretchEnds, start, end);
    for (const group of unit) placed.push({ ...group, spread });
    start = end;
  }
  return placed;
}

/** Where each column's stretch of the line ends, when `weight` is poured in so that the emptiest fill first. */
function stretches(loads: readonly number[], weight: number): number[] {
  const ascending = loads.toSorted((left, right) => left - right);
  const level = Math.min(...ascending.map((_, index) => (weight + sum(ascending.slice(0, index + 1))) / (index + 1)));
  const room = loads.map((load) => Math.max(0, level - load));
  return room.map((_, column) => sum(room.slice(0, column + 1)));
}

/** The columns whose stretches meet the line from `start` to `end`, or at the point `start`. */
function spreadOver(stretchEnds: readonly number[], start: number, end: number = start): PlacedGroup["spread"] {
  if (start === end)
    return [
      [
        Math.max(
          0,
          stretchEnds.findIndex((stretchEnd) => start < stretchEnd),
        ),
        1,
      ],
    ];
  return stretchEnds
    .map((stretchEnd, column): [number, number] => {
      const overlap = Math.min(end, stretchEnd) - Math.max(start, stretchEnds[column - 1] ?? 0);
      return [column, Number((overlap / (end - start)).toFixed(5))];
    })
    .filter(([, share]) => share > 0);
}

/** The line: each unit is a whole small family of classes, or else a whole small class, or else one group. */
function* units(groups: readonly Group[], subClassOf: Float64Array, small: number): Generator<Group[]> {
  const byClass = new Map<number, Group[]>();
  for (const group of groups.toSorted((a, b) => a.classId - b.classId || a.propertyId - b.propertyId)) {
    const siblings = byClass.get(group.classId) ?? [];
    siblings.push(group);
    byClass.set(group.classId, siblings);
  }
  const walk = walkTaxonomy([...byClass.keys()], subClassOf);
  const ownGroups = walk.map(({ classId }) => byClass.get(classId) ?? []);

  const weightBefore = [0];
  const familyEnds = new Array<number>(walk.length).fill(walk.length);
  const ancestors: number[] = [];
  for (const [index, { depth }] of walk.entries()) {
    for (const closed of ancestors.splice(depth)) familyEnds[closed] = index;
    ancestors.push(index);
    weightBefore.push(weightBefore[index] + weightOf(ownGroups[index]));
  }

  for (let index = 0; index < walk.length; ) {
    const end = weightBefore[familyEnds[index]] - weightBefore[index] <= small ? familyEnds[index] : index + 1;
    const members = ownGroups.slice(index, end).flat();
    if (weightOf(members) <= small) yield members;
    else for (const group of members) yield [group];
    index = end;
  }
}

function weightOf(groups: readonly Group[]): number {
  return sum(groups.map((group) => group.weight));
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
