import type { SampleRequest, SampleResponse } from "@tartan/proto/internal/statistics";
import type { PatternTerm } from "@tartan/sparql/algebra";
import type { Sample, SampledJoin } from "./cost/statistics.ts";
import type { Quad } from "./logical/logical.ts";

/** Each may cost a block. So many tell a factor of three from chance. */
const DRAWS = 40;

type AskColumns = (
  request: Pick<SampleRequest, "solutions" | "subjects" | "objects" | "draws">,
) => Promise<SampleResponse>[];

/** Has every column join a sample with its share of a pattern, and draws from each by its share of the results. */
export async function joinSample({ size, ids }: Sample, quad: Quad, ask: AskColumns): Promise<SampledJoin | undefined> {
  const idsOf = ({ kind, value }: PatternTerm): number[] => [...((kind === "variable" && ids.get(value)) || [])];
  const request = { solutions: size, subjects: idsOf(quad.subject), objects: idsOf(quad.object), draws: DRAWS };
  // The plan at hand will do. Whatever keeps a column from answering stops the query when it runs.
  const columns = await Promise.all(ask(request)).catch(() => undefined);
  if (!columns) return undefined;
  const matches = columns.reduce((sum, column) => sum + column.matches, 0);
  const drawn = columns.flatMap((column) => {
    const { length } = column.solutions;
    const count = length === 0 ? 0 : Math.min(length, Math.round((DRAWS * column.matches) / matches));
    return Array.from({ length: count }, (_, at) => ({ column, at: Math.floor((at * length) / count) }));
  });
  const next = new Map([...ids].map(([name, old]) => [name, drawn.map(({ column, at }) => old[column.solutions[at]])]));
  for (const [{ kind, value }, end] of [
    [quad.subject, "subjects"],
    [quad.object, "objects"],
  ] as const) {
    if (kind === "variable")
      next.set(
        value,
        drawn.map(({ column, at }) => column[end][at]),
      );
  }
  return { matches, sample: { size: drawn.length, ids: next } };
}
