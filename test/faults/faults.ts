import { setTimeout as sleep } from "node:timers/promises";
import { vi } from "vitest";
import type { Dice } from "../differential/generate/dice.ts";
import type { Cut, Link } from "../support/link.ts";
import type { FaultCluster } from "./fault-cluster.ts";
import type { Pod } from "./pod.ts";
import { EXCUSED, type Workload } from "./workload.ts";

export interface Scene {
  readonly cluster: FaultCluster;
  readonly workload: Workload;
  readonly dice: Dice;
}

/** Each fault does its harm, and then undoes what an operator or Kubernetes would. */
export const ROW_FAULTS: Record<string, (scene: Scene, column: number) => Promise<void>> = {
  "kill a row": (scene, column) => restart(scene, [anyRow(scene, column)], "SIGKILL"),
  "drain a row": (scene, column) => restart(scene, [anyRow(scene, column)], "SIGTERM"),
  "kill a whole column": (scene, column) => restart(scene, runningRows(scene, column), "SIGKILL"),
  "pause a row": (scene, column) => freeze(scene, anyRow(scene, column)),
  "cut a row off from the services": (scene, column) => cut(scene, anyRow(scene, column).inbound),
  "cut a row off from etcd": (scene, column) => cut(scene, anyRow(scene, column).toEtcd),

  async "wipe a row's disk"(scene, column) {
    const pod = anyRow(scene, column);
    await takeAway(scene, column, pod, "SIGKILL");
    pod.start();
  },

  async "add or remove a row"(scene, column) {
    const { cluster } = scene;
    const pods = cluster.rows[column];
    const last = pods[pods.length - 1];
    await cluster.columnWhole(column);
    const rows = last.isRunning ? pods.length - 1 : pods.length;
    await vi.waitFor(() => cluster.client.admin.scale(column, rows), { timeout: 120_000, interval: 500 });
    if (last.isRunning) await takeAway(scene, column, last, "SIGTERM");
    else last.start();
  },
};

export const OTHER_FAULTS: Record<string, (scene: Scene) => Promise<void>> = {
  "kill the leader": async (scene) => restart(scene, [await scene.cluster.leader()], "SIGKILL"),
  "stop the leader": async (scene) => restart(scene, [await scene.cluster.leader()], "SIGTERM"),
  "pause the leader": async (scene) => freeze(scene, await scene.cluster.leader(), PAST_THE_LEASE_MS),
  /** Its successor is then elected while it still holds its read lease, and it wakes up unaware. */
  async "pause the leader and depose it"(scene) {
    const frozen = freeze(scene, await scene.cluster.leader(), scene.dice.between(200, 1500));
    await scene.cluster.etcd.delete("tartan/leader").catch(() => undefined);
    await frozen;
  },
  "cut the leader off from etcd": async (scene) => cut(scene, (await scene.cluster.leader()).toEtcd),
  "pause etcd": (scene) => freeze(scene, scene.cluster.etcd),
  "kill etcd": (scene) => scene.cluster.etcd.restart(),

  /** No fault in itself, but the rows fail meanwhile. Either layout may be left. */
  async repartition({ cluster, dice }) {
    await cluster.client.admin.repartition({ placement: dice.pick(["hash", "property", "class"]) }).catch((error) => {
      if (!EXCUSED.includes(error.code)) throw error;
    });
  },

  "kill a gateway or the planner"(scene) {
    const { gateway, planner } = scene.cluster.fronts;
    return restart(scene, [scene.dice.pick([...gateway, ...planner])], "SIGKILL");
  },

  async "kill a partitioner in mid-load"(scene) {
    await scene.workload.midLoad(scene.dice);
    await restart(scene, [scene.dice.pick(scene.cluster.fronts.partitioner)], "SIGKILL");
  },

  async "pause a partitioner in mid-load"(scene) {
    await scene.workload.midLoad(scene.dice);
    await freeze(scene, scene.dice.pick(scene.cluster.fronts.partitioner));
  },
};

const PAST_THE_LEASE_MS = 6500;

/** Mostly brief, and sometimes long enough for leases to end and for peers to give up. */
function duration({ dice }: Scene): number {
  return dice.chance(0.35) ? PAST_THE_LEASE_MS : dice.between(200, 3000);
}

function runningRows({ cluster }: Scene, column: number): Pod[] {
  return cluster.rows[column].filter((pod) => pod.isRunning);
}

function anyRow(scene: Scene, column: number): Pod {
  return scene.dice.pick(runningRows(scene, column));
}

async function restart({ dice }: Scene, pods: readonly Pod[], signal: "SIGKILL" | "SIGTERM"): Promise<void> {
  await Promise.all(pods.map((pod) => pod.stop(signal)));
  await sleep(dice.between(0, 1000));
  for (const pod of pods) pod.start();
}

async function freeze(scene: Scene, target: Pick<Pod, "signal">, milliseconds = duration(scene)): Promise<void> {
  target.signal("SIGSTOP");
  await sleep(milliseconds);
  target.signal("SIGCONT");
}

async function cut(scene: Scene, link: Link): Promise<void> {
  link.cut(scene.dice.pick<Cut>(["silent", "deaf", "refusing"]));
  await sleep(duration(scene));
  link.mend();
}

/** Stops a row and wipes its disk, but never while it holds the column's only in-sync copy, which no store survives. */
async function takeAway(scene: Scene, column: number, pod: Pod, signal: "SIGKILL" | "SIGTERM"): Promise<void> {
  const { cluster, workload } = scene;
  await cluster.columnWhole(column);
  await pod.stop(signal);
  // Once a later write has committed, none that the row prepared is still on its way.
  const settled = await workload.acknowledges(30_000);
  const state = await cluster.catalog.latest().catch(() => undefined);
  const row = cluster.rows[column].indexOf(pod);
  if (settled && state?.columns[column].inSync.some((other) => other.row !== row)) return pod.wipe();
  pod.start();
  return takeAway(scene, column, pod, signal);
}
