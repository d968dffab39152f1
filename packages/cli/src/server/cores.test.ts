import { expect, test } from "vitest";
import { threadsOfRow, usableCores } from "./cores.ts";

const V1 = "31 25 0:27 ROOT /sys/fs/cgroup/cpu,cpuacct rw,nosuid shared:9 - cgroup cgroup rw,cpu,cpuacct";
const CPUSET = "32 25 0:28 / /sys/fs/cgroup/cpuset rw - cgroup cgroup rw,cpuset";
const V2 = "29 23 0:26 / /sys/fs/cgroup rw,nosuid - cgroup2 cgroup2 rw,nsdelegate";

function coresWith(groups: string, mounts: string, files: Record<string, string>): number {
  const all = { "/proc/self/cgroup": groups, "/proc/self/mountinfo": mounts };
  return usableCores((path) => all[path] ?? files[path.replace("/sys/fs/cgroup/", "")] ?? "", 16);
}

test("the least quota on the way up a version 2 tree limits the cores", () => {
  const files = { "pods/a/cpu.max": "max 100000\n", "pods/cpu.max": "300000 100000\n", "other/cpu.max": "1 100000\n" };
  expect(coresWith("0::/pods/a\n", V2, files)).toBe(3);
  expect(coresWith("0::/\n", V2, { "cpu.max": "25000 100000\n" })).toBe(1);
  expect(coresWith("0::/\n", V2, { "cpu.max": "6400000 100000\n" })).toBe(16);
});

test("so does a version 1 quota, also where a container has only its own group mounted", () => {
  const groups = "5:cpuset:/\n4:cpu,cpuacct:/docker/a\n";
  const quota = (folder: string, microseconds: number) => ({
    [`cpu,cpuacct${folder}/cpu.cfs_quota_us`]: `${microseconds}\n`,
    [`cpu,cpuacct${folder}/cpu.cfs_period_us`]: "100000\n",
  });
  const mounts = (root: string) => `${CPUSET}\n${V1.replace("ROOT", root)}\n`;
  expect(coresWith(groups, mounts("/"), { ...quota("", -1), ...quota("/docker/a", 200_000) })).toBe(2);
  expect(coresWith(groups, mounts("/docker/a"), quota("", 150_000))).toBe(2);
  expect(coresWith(groups, mounts("/"), quota("", -1))).toBe(16);
});

test("without control groups, the affinity decides", () => {
  expect(coresWith("", "", {})).toBe(16);
});

test("the data nodes of one machine share its cores, unless the flag says otherwise", () => {
  expect(threadsOfRow({})).toBe(usableCores());
  expect(threadsOfRow({}, usableCores() + 1)).toBe(1);
  expect(threadsOfRow({ threads: 4 }, 3)).toBe(4);
});
