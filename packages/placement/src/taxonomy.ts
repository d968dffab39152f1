/** A class, and how far below the top of the taxonomy it is. */
export interface Descendant {
  readonly classId: number;
  readonly depth: number;
}

/**
 * Lists `classes` and their superclasses depth first, so that relatives are neighbours. `subClassOf`
 * holds pairs of a class and a superclass. A class with several superclasses joins the first, and a
 * cycle is cut where it closes.
 */
export function walkTaxonomy(classes: readonly number[], subClassOf: Float64Array): Descendant[] {
  const parents = new Map<number, number>();
  for (let at = 0; at < subClassOf.length; at += 2) {
    const child = subClassOf[at];
    if (child !== subClassOf[at + 1] && !parents.has(child)) parents.set(child, subClassOf[at + 1]);
  }

  const roots: number[] = [];
  const children = new Map<number, number[]>();
  for (const start of classes) {
    if (children.has(start)) continue;
    const climbed = new Set<number>();
    children.set(start, []);
    for (let classId = start; ; ) {
      climbed.add(classId);
      const parent = parents.get(classId);
      const isRoot = parent === undefined || climbed.has(parent);
      const siblings = isRoot ? roots : children.get(parent);
      siblings?.push(classId);
      if (isRoot || siblings) break;
      children.set(parent, [classId]);
      classId = parent;
    }
  }

  const walk: Descendant[] = [];
  const pending = roots.reverse().map((classId) => ({ classId, depth: 0 }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    walk.push(next);
    for (const classId of children.get(next.classId)?.reverse() ?? []) pending.push({ classId, depth: next.depth + 1 });
  }
  return walk;
}
