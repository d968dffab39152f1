import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { Dice } from "../differential/generate/dice.ts";
import { COLUMNS, FaultCluster } from "./fault-cluster.ts";
import { OTHER_FAULTS, ROW_FAULTS } from "./faults.ts";
import { LONG_RUN, SEED, Trial } from "./trial.ts";
import { Workload } from "./workload.ts";

/** The short run has each kind of fault once. */
const ROUNDS = LONG_RUN ? { rows: 19, others: 5 } : { rows: 1, others: 1 };

function shuffled(names: string[], rounds: number, dice: Dice): string[] {
  const deck = Array.from({ length: rounds }, () => names).flat();
  return Array.from({ length: deck.length }, () => deck.splice(dice.between(0, deck.length - 1), 1)[0]);
}

test("a cluster loses and garbles nothing while its processes, links and disks fail", {
  timeout: 1_800_000,
}, async () => {
  const trial = new Trial("cluster");
  onTestFinished(() => trial.saveLog());
  const cluster = await FaultCluster.start(trial);
  const workload = new Workload(cluster.client, new Dice(`${SEED} workload`), trial);
  onTestFinished(async () => {
    await cluster.stop();
    await workload.stop();
  });
  await cluster.whole();
  await workload.start();
  await workload.acknowledges(120_000, "load");
  const writesResume = async () => expect(await workload.acknowledges(120_000), "writes resume").toBe(true);

  // One series of faults for each column and one for everything else run at once, so faults overlap.
  const rowFaults = shuffled(Object.keys(ROW_FAULTS), ROUNDS.rows, new Dice(`${SEED} rows`));
  const series = Array.from({ length: COLUMNS }, (_, column) => async () => {
    const dice = new Dice(`${SEED} column ${column}`);
    for (const fault of rowFaults.filter((_, at) => at % COLUMNS === column)) {
      await trial.inject(fault, `in column ${column}`, () => ROW_FAULTS[fault]({ cluster, workload, dice }, column));
      // Otherwise the next fault meets a column that is still recovering.
      if (dice.chance(0.5)) await writesResume();
      await sleep(dice.between(0, 1500));
    }
  });
  series.push(async () => {
    const dice = new Dice(`${SEED} others`);
    for (const fault of shuffled(Object.keys(OTHER_FAULTS), ROUNDS.others, dice)) {
      await trial.inject(fault, "", () => OTHER_FAULTS[fault]({ cluster, workload, dice }));
      await writesResume();
      await sleep(dice.between(0, LONG_RUN ? 6000 : 1000));
    }
  });
  await Promise.all(series.map((run) => run()));

  await cluster.whole();
  await trial.judge(workload);
});
