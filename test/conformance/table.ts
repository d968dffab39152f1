/** A term as `spell` writes it, or undefined where a variable is unbound. */
export type Cell = string | undefined;
export type Line = readonly Cell[];

const isBlank = (cell: Cell): cell is string => cell?.startsWith("_:") === true;

/** A line without its blank node labels: lines can correspond only when these are equal. */
export function outline(line: Line): string {
  return line.map((cell) => (isBlank(cell) ? "_:" : (cell ?? "UNDEF"))).join("  ");
}

export function distinct(lines: readonly Line[]): Line[] {
  return [...new Map(lines.map((line) => [JSON.stringify(line), line])).values()];
}

/** Whether the two are the same multiset of lines under one one-to-one renaming of blank nodes. */
export function isomorphic(left: readonly Line[], right: readonly Line[]): boolean {
  const outlines = (lines: readonly Line[]) => JSON.stringify(lines.map(outline).sort());
  if (outlines(left) !== outlines(right)) return false;
  const withBlanks = (lines: readonly Line[]) => lines.filter((line) => line.some(isBlank));
  return pairOff(withBlanks(left), withBlanks(right), new Map());
}

function pairOff(left: readonly Line[], right: readonly Line[], renaming: ReadonlyMap<string, string>): boolean {
  // A line that the renaming already touches has few partners, so wrong guesses end early.
  const touched = left.findIndex((line) => line.some((cell) => isBlank(cell) && renaming.has(cell)));
  const next = Math.max(touched, 0);
  const line = left[next];
  if (line === undefined) return true;
  return right.some((partner, index) => {
    const extended = extend(renaming, line, partner);
    return extended !== undefined && pairOff(left.toSpliced(next, 1), right.toSpliced(index, 1), extended);
  });
}

function extend(renaming: ReadonlyMap<string, string>, line: Line, partner: Line): Map<string, string> | undefined {
  if (outline(line) !== outline(partner)) return undefined;
  const extended = new Map(renaming);
  for (const [index, from] of line.entries()) {
    const to = partner[index];
    if (!isBlank(from) || !isBlank(to) || extended.get(from) === to) continue;
    if (extended.has(from) || [...extended.values()].includes(to)) return undefined;
    extended.set(from, to);
  }
  return extended;
}
