import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join, relative } from "node:path";

/** The text of a file, or nothing if there is none. */
export type ReadFile = (path: string) => string;

/** The threads of each of so many data nodes in this process or under it: those asked for, or its share of the cores. */
export function threadsOfRow({ threads }: { readonly threads?: number }, dataNodes = 1): number {
  return threads ?? Math.max(1, Math.floor(usableCores() / Math.max(1, dataNodes)));
}

/** Those of its affinity, or its CPU quota if that is less. Node 20 counts only the first. */
export function usableCores(read: ReadFile = readIfThere, allowed = availableParallelism()): number {
  const quotas = controlGroups(read).map((folder) => quotaOf(folder, read));
  return Math.max(1, Math.min(allowed, ...quotas.map(Math.round)));
}

/** The folders of the process's groups that may limit its CPU, and of those above them. */
function controlGroups(read: ReadFile): string[] {
  const groups = linesOf(read("/proc/self/cgroup")).map((line) => line.split(":"));
  return linesOf(read("/proc/self/mountinfo")).flatMap((line) => {
    const [mount, system = ""] = line.split(" - ");
    const [root, mountPoint] = mount.split(" ").slice(3);
    const [type, , options = ""] = system.split(" ");
    if (type !== "cgroup2" && !(type === "cgroup" && hasCpu(options))) return [];
    const group = groups.find(([, controllers]) => (type === "cgroup2" ? controllers === "" : hasCpu(controllers)));
    // A container may have only its own part of the tree mounted, which is then all that can be read.
    const below = relative(root, group?.slice(2).join(":") ?? root);
    const folders = [mountPoint];
    if (below.startsWith("..")) return folders;
    for (let path = below; path !== "" && path !== "."; path = dirname(path)) folders.push(join(mountPoint, path));
    return folders;
  });
}

/** In cores. Version 2 writes "max" for none, and version 1 writes -1. */
function quotaOf(folder: string, read: ReadFile): number {
  const inOneFile = read(join(folder, "cpu.max"));
  const [quota, period] = inOneFile
    ? inOneFile.split(" ")
    : [read(join(folder, "cpu.cfs_quota_us")), read(join(folder, "cpu.cfs_period_us"))];
  const cores = Number(quota) / Number(period);
  return cores > 0 ? cores : Number.POSITIVE_INFINITY;
}

function hasCpu(names: string): boolean {
  return names.split(",").includes("cpu");
}

function linesOf(text: string): string[] {
  return text.split("\n").filter(Boolean);
}

function readIfThere(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}
