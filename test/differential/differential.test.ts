import { expect, onTestFinished, test } from "vitest";
import { Gateway } from "../conformance/gateway.ts";
import { type StoreOptions, startStore } from "../support/index.ts";
import { generateTrial } from "./generate/trials.ts";
import { describeDisagreement, shrink } from "./shrink.ts";
import { firstDisagreement, type Trial } from "./trial.ts";

const SEED = process.env.FUZZ_SEED ?? "1";
const TRIALS = Number(process.env.FUZZ_TRIALS ?? 6);

/** So small that a few dozen quads cross every boundary. */
const TINY = { blockSize: 4, foldAt: 12, batchSize: 3, queueSize: 1 };

/** These load through sorted runs of blocks, as a large file does. The others load into the delta. */
const BULK = { smallLoadSize: 0 };

const LAYOUTS: StoreOptions[] = [
  { columns: 1, placement: "hash" },
  { columns: 2, placement: "hash", tuning: BULK },
  { columns: 5, placement: "hash" },
  { columns: 2, placement: "class" },
  { columns: 5, placement: "property" },
  { columns: 5, placement: "class-property", tuning: BULK },
  { columns: 2, placement: "graph" },
  { columns: 2, placement: "min-cut" },
];

for (const layout of LAYOUTS) {
  const name = `${layout.placement} on ${layout.columns}`;

  test(`${name} agrees with the naive evaluator from seed ${SEED}`, {
    timeout: 120_000 + TRIALS * 10_000,
  }, async () => {
    const store = await startStore({ ...layout, tuning: { ...TINY, ...layout.tuning } });
    onTestFinished(() => store.stop());
    const play = (trial: Trial) => firstDisagreement(trial, new Gateway(store.url));
    for (let index = 0; index < TRIALS; index++) {
      const found = await play(generateTrial(`${SEED} ${name} ${index}`));
      if (found) expect.fail(`Trial ${index} shrinks to:\n${describeDisagreement(await shrink(found, play))}`);
    }
  });
}
