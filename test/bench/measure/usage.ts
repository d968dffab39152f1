import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { sum } from "./statistics.ts";

export const MIB = 2 ** 20;
/** Linux reports CPU time in hundredths of a second on every platform that Node runs on. */
const TICKS_PER_SECOND = 100;

/** User and system time of all threads of the processes. */
export function cpuSeconds(pids: readonly number[]): number {
  const ticks = pids.flatMap((pid) => {
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    return stat
      .slice(stat.lastIndexOf(")") + 2)
      .split(" ")
      .slice(11, 13)
      .map(Number);
  });
  return sum(ticks) / TICKS_PER_SECOND;
}

/** The sum of each process's highest resident memory since it started. */
export function peakBytes(pids: readonly number[]): number {
  return sum(pids.map((pid) => 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1])));
}

/** Space taken on the disk, which a sparse file's length is not. */
export function diskBytes(folder: string): number {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return sum(names.map((name) => 512 * statSync(join(folder, name)).blocks));
}

/** The sum of the series of a Prometheus metric whose labels hold `label`. */
export async function scrape(url: string, metric: string, label = ""): Promise<number> {
  const lines = (await (await fetch(`${url}/metrics`)).text()).split("\n");
  const series = lines.filter((line) => line.split(/[{ ]/)[0] === metric && line.includes(label));
  if (series.length === 0) throw new Error(`${url} has no metric ${metric}`);
  return sum(series.map((line) => Number(line.slice(line.lastIndexOf(" ")))));
}
