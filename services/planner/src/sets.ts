export type Variables = ReadonlySet<string>;

export const NONE: Variables = new Set();

export function unite(...groups: Iterable<string>[]): Set<string> {
  return uniteAll(groups);
}

export function uniteAll(groups: Iterable<Iterable<string>>): Set<string> {
  const all = new Set<string>();
  for (const group of groups) for (const name of group) all.add(name);
  return all;
}

export function common(names: Iterable<string>, others: Variables): Set<string> {
  return new Set([...names].filter((name) => others.has(name)));
}

export function without(names: Iterable<string>, others: Variables): Set<string> {
  return new Set([...names].filter((name) => !others.has(name)));
}

export function overlaps(names: Iterable<string>, others: Variables): boolean {
  for (const name of names) if (others.has(name)) return true;
  return false;
}

export function isWithin(names: Iterable<string>, others: Variables): boolean {
  for (const name of names) if (!others.has(name)) return false;
  return true;
}
