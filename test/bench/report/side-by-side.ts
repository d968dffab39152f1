import type { Query } from "../data/dataset.ts";
import { agree } from "../measure/answer.ts";
import { geometricMean } from "../measure/statistics.ts";
import type { Timing } from "../measure/timings.ts";
import type { Cell, Table } from "./table.ts";

export interface Run {
  readonly name: string;
  /** One for each query. */
  readonly timings: readonly Timing[];
  /** It ran on slightly different data, so its answers are not compared. */
  readonly otherData?: boolean;
}

/** A query is behind when it takes this many times as long as on the rival, and a millisecond more. */
const BEHIND = 1.5;

/** Times query by query, and their geometric means over the queries whose answers agree. */
export function sideBySide(title: string, queries: readonly Query[], ours: Run, theirs?: Run): Table {
  const runs = theirs === undefined ? [ours] : [ours, theirs];
  const verdicts = queries.map((query, at) => verdict(query, runs, at));
  const counted = queries.map((_, at) => at).filter((at) => verdicts[at].comparable);
  const time = (run: Run, kind: "first" | "warm", at: number): number => {
    const timing = run.timings[at];
    return "error" in timing ? Number.NaN : timing[kind];
  };
  const figures = (over: readonly number[]): Record<string, Cell> => {
    const cells: Record<string, Cell> = {};
    for (const kind of ["first", "warm"] as const) {
      const means = runs.map((run) => geometricMean(over.map((at) => time(run, kind, at))));
      for (const [at, { name }] of runs.entries()) cells[`${name} ${kind}, ms`] = means[at];
      if (theirs !== undefined) cells[`${kind} ratio`] = means[1] / means[0];
    }
    return cells;
  };
  const lines = queries.map(({ name, kind }, at) => {
    const timing = ours.timings[at];
    const solutions = "error" in timing ? Number.NaN : timing.answer.solutions;
    return { query: name, kind, solutions, ...figures([at]), answers: verdicts[at].text };
  });
  const mean = { query: "geometric mean", ...figures(counted), answers: `over ${counted.length} of ${queries.length}` };
  const notes = runs.flatMap(({ name, timings }) =>
    timings.flatMap((timing, at) => ("error" in timing ? [`${name} on ${queries[at].name}: ${timing.error}`] : [])),
  );
  if (theirs !== undefined) {
    const allowed = (at: number): number => Math.max(BEHIND * time(theirs, "warm", at), time(theirs, "warm", at) + 1);
    const behind = counted.filter((at) => time(ours, "warm", at) > allowed(at)).map((at) => queries[at].name);
    notes.unshift(
      `A ratio above 1 means that ${ours.name} is faster. More than ${BEHIND} times and 1 ms slower: ${behind.join(", ") || "none"}.`,
    );
  }
  return {
    title,
    lines: [...lines, mean],
    notes,
    chart: {
      name: title.toLowerCase().replace(/\W+/g, "-"),
      labels: queries.map(({ name }) => name),
      series: runs.map((run) => ({ name: run.name, milliseconds: queries.map((_, at) => time(run, "warm", at)) })),
    },
    failed: ours.timings.some((timing) => "error" in timing),
  };
}

function verdict({ arbitrary }: Query, runs: readonly Run[], at: number): { comparable: boolean; text: string } {
  const answers = runs
    .map(({ timings }) => timings[at])
    .flatMap((timing) => ("error" in timing ? [] : [timing.answer]));
  if (answers.length < runs.length) return { comparable: false, text: "error" };
  if (runs.length === 1 || runs[1].otherData) return { comparable: true, text: "not compared" };
  const [ours, theirs] = answers;
  if (agree(ours, theirs, false)) return { comparable: true, text: "same" };
  if (agree(ours, theirs, arbitrary)) return { comparable: true, text: "same number" };
  return { comparable: false, text: `DIFFER (${runs[1].name}: ${theirs.solutions})` };
}
