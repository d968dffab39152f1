import { expect, onTestFinished, test, vi } from "vitest";
import type * as gathering from "../../services/planner/src/gather-statistics.ts";
import { Gateway } from "../conformance/gateway.ts";
import { type StoreOptions, startStore, THREADED, workerTasks } from "../support/index.ts";
import { someStatistics } from "./generate/statistics.ts";
import { generateTrial } from "./generate/trials.ts";
import { describeDisagreement, shrink } from "./shrink.ts";
import { firstDisagreement, type Trial } from "./trial.ts";

const SEED = process.env.FUZZ_SEED ?? "1";
const TRIALS = Number(process.env.FUZZ_TRIALS ?? 6);

/** So small that a few dozen quads cross every boundary. */
const TINY = { blockSize: 4, foldAt: 12, batchSize: 3, queueSize: 1 };

/** These load through sorted runs of blocks, as a large file does. The others load into the delta. */
const BULK = { smallLoadSize: 0 };

/** Sorts, groups and joins of a few dozen solutions go to disk. */
const SPILLING = { queryMemory: 4000 };

/** While this is set, the planner is given statistics made up from it and the query, so that each page has others. */
const misleading = vi.hoisted(() => ({ seed: "" }));

vi.mock("../../services/planner/src/gather-statistics.ts", async (original) => {
  const { gatherStatistics } = await original<typeof gathering>();
  const gather: typeof gatherStatistics = async (...args) =>
    misleading.seed ? someStatistics(`${misleading.seed} ${args[1].source.value.text}`) : gatherStatistics(...args);
  return { gatherStatistics: gather };
});

const LAYOUTS: StoreOptions[] = [
  { columns: 1, placement: "hash" },
  { columns: 5, placement: "hash" },
  { columns: 2, placement: "class" },
  { columns: 5, placement: "property" },
  { columns: 5, placement: "class-property", tuning: BULK },
  { columns: 2, placement: "graph" },
  { columns: 2, placement: "min-cut" },
  { columns: 1, placement: "hash", unionDefaultGraph: true, ...SPILLING },
  { columns: 3, placement: "graph", unionDefaultGraph: true },
  { columns: 3, placement: "hash", ...SPILLING },
  { columns: 1, placement: "hash", ...THREADED },
  { columns: 2, placement: "hash", ...THREADED, threads: 3, tuning: { ...BULK, ...THREADED.tuning } },
];

for (const layout of LAYOUTS) {
  const { placement, columns, unionDefaultGraph } = layout;
  const mayRunOutOfMemory = layout.queryMemory !== undefined;
  const traits = [unionDefaultGraph && "merged", mayRunOutOfMemory && "spilling", layout.threads && "threaded"];
  const name = [`${placement} on ${columns}`, ...traits.filter(Boolean)].join(", ");

  test(`${name} agrees with the naive evaluator from seed ${SEED}`, {
    timeout: 120_000 + TRIALS * 10_000,
  }, async () => {
    const store = await startStore({ ...layout, tuning: { ...TINY, ...layout.tuning } });
    onTestFinished(() => store.stop());
    const play = (trial: Trial) => firstDisagreement(trial, new Gateway(store.url));
    for (let index = 0; index < TRIALS; index++) {
      const seed = `${SEED} ${name} ${index}`;
      misleading.seed = index % 2 === 1 ? seed : "";
      const trial = generateTrial(seed);
      const updates = unionDefaultGraph || mayRunOutOfMemory ? [] : trial.updates;
      const found = await play({ ...trial, updates, unionDefaultGraph, mayRunOutOfMemory, isPaged: index % 2 === 1 });
      if (found) expect.fail(`Trial ${index} shrinks to:\n${describeDisagreement(await shrink(found, play))}`);
    }
    if (layout.threads) expect(Object.values(await workerTasks(store))).not.toContain(0);
  });
}
