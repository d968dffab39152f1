import { formatScheme } from "./scheme.ts";

/** What one row has seen of the joins that follow a predicate's links. */
export interface LinkUse {
  readonly predicate: number;
  /** That it has passed from one stage to the next, whether or not that was on another column. */
  readonly solutions: number;
  /** Of that predicate, on its column. */
  readonly quads: number;
}

/** The links that joins follow weigh this much on average, and all others 1. */
const MEAN_WEIGHT = 100;
const MOST_PREDICATES = 4096;

/** The scheme of `workload`, in which a link weighs as many solutions as follow it. Undefined if none did. */
export function workloadScheme(uses: readonly LinkUse[], columns: number): string | undefined {
  const totals = new Map<number, { solutions: number; quads: number; rows: number }>();
  for (const { predicate, solutions, quads } of uses) {
    const total = totals.get(predicate) ?? { solutions: 0, quads: 0, rows: 0 };
    totals.set(predicate, { solutions: total.solutions + solutions, quads: total.quads + quads, rows: total.rows + 1 });
  }
  const followed = [...totals]
    .map(([predicate, { solutions, quads, rows }]) => ({
      predicate,
      solutions,
      links: Math.max(1, (columns * quads) / rows),
    }))
    .sort((one, other) => other.solutions - one.solutions)
    .slice(0, MOST_PREDICATES);
  if (followed.length === 0) return undefined;
  const sum = (figure: "solutions" | "links"): number => followed.reduce((all, each) => all + each[figure], 0);
  const scale = (MEAN_WEIGHT * sum("links")) / sum("solutions");
  const links = followed.map(
    ({ predicate, solutions, links }) => [predicate, 1 + Math.round((scale * solutions) / links)] as const,
  );
  return formatScheme({ graphs: {}, groups: [], links });
}
