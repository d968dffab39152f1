import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { Dice } from "../differential/generate/dice.ts";
import { metric } from "../replication/helpers.ts";
import { startServer } from "../support/command.ts";
import { freePort } from "../support/local-etcd.ts";
import { LONG_RUN, SEED, Trial } from "./trial.ts";
import { LARGE_LOAD, Workload } from "./workload.ts";

const KILLS = LONG_RUN ? 20 : 4;

test("serve, killed at random moments, reopens with every acknowledged write and no partial one", {
  timeout: 600_000,
}, async () => {
  const trial = new Trial("serve");
  onTestFinished(() => trial.saveLog());
  const dice = new Dice(`${SEED} serve`);
  // Folding after every commit lets kills land in a fold.
  const flags = [
    "--columns=2",
    "--fold-after-idle=1ms",
    `--large-load=${LARGE_LOAD}`,
    `--grpc-port=${await freePort()}`,
  ];
  let server = await startServer("serve", flags);
  const { client } = server;
  const workload = new Workload(client, new Dice(`${SEED} workload`), trial);
  onTestFinished(async () => {
    await server.stop("SIGKILL");
    await workload.stop();
    client.close();
  });
  await workload.start();

  for (let kill = 0; kill < KILLS; kill++) {
    expect(await workload.acknowledges(120_000), "writes resume").toBe(true);
    await sleep(dice.between(0, 1500));
    const midLoad = kill % 2 === 0;
    if (midLoad) await workload.midLoad(dice);
    await trial.inject(midLoad ? "kill in mid-load" : "kill at any moment", "", async () => {
      server.process.kill("SIGKILL");
      const { status, stderr } = await server.outcome;
      trial.log(stderr);
      if (status !== null) trial.crashed(`serve exited with ${status}: ${stderr}`);
      server = await startServer("serve", flags, { data: server.data });
    });
  }

  await trial.judge(workload);
  expect(await metric(server, "tartan_row_folds_total")).toBeGreaterThan(0);
});
