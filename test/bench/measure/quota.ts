import { existsSync, mkdirSync, readFileSync, rmdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Short, so that a process under a quota is slow throughout, and not quick by fits. */
const PERIOD_MICROSECONDS = 10_000;

/** Holds each process to a share of one core while `work` runs, in a cgroup of its own below this process's. */
export async function underQuotas<Result>(
  pids: readonly number[],
  cores: number,
  work: () => Promise<Result>,
): Promise<Result> {
  const parent = ownCpuCgroup();
  const quota = Math.round(cores * PERIOD_MICROSECONDS);
  const made = new Map<number, string>();
  try {
    for (const pid of pids) {
      const folder = join(parent, `tartan-bench-${pid}`);
      mkdirSync(folder);
      made.set(pid, folder);
      writeFileSync(join(folder, "cpu.cfs_period_us"), String(PERIOD_MICROSECONDS));
      writeFileSync(join(folder, "cpu.cfs_quota_us"), String(quota));
      writeFileSync(join(folder, "cgroup.procs"), String(pid));
    }
    return await work();
  } finally {
    for (const [pid, folder] of made) {
      if (existsSync(`/proc/${pid}`)) writeFileSync(join(parent, "cgroup.procs"), String(pid));
      rmdirSync(folder);
    }
  }
}

/** Why quotas cannot be had here, if they cannot. */
export function quotaObstacle(): string | undefined {
  return process.getuid?.() === 0 && ownCpuCgroup() ? undefined : "CPU quotas need root, and cgroup v1";
}

function ownCpuCgroup(): string {
  const [, controllers, path] = /^\d+:(cpu(?:,[^:]*)?):(.*)$/m.exec(readFileSync("/proc/self/cgroup", "utf8")) ?? [];
  return controllers ? join("/sys/fs/cgroup", controllers, path) : "";
}
