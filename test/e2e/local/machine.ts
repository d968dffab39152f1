import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { bash, run } from "../run.ts";
import type { Cgroup } from "./cgroup.ts";
import { BIN, LOGS } from "./folders.ts";

/**
 * Stands for a computer: namespaces of every kind but the user's, and a cgroup. Its network is empty at first.
 * All that runs on it ends with its first process, which ends with this one.
 */
export class Machine {
  readonly name: string;
  /** Of its first process, as seen from here. */
  readonly pid: number;
  private readonly cgroup: Cgroup;
  private readonly holder: ChildProcess;

  static async boot(name: string, cgroup: Cgroup): Promise<Machine> {
    // Settings of the kernel that are not the network namespace's own cannot be written from inside.
    const init = `
      hostname ${name}
      ip link set lo up
      mount -t tmpfs tmpfs /run
      mount -t sysfs -o ro sysfs /sys
      ${cgroup.mountScript}
      mount --bind /proc/sys /proc/sys
      mount --bind /proc/sys/net /proc/sys/net
      mount -o remount,bind,ro /proc/sys
      mount --make-rshared /
      sysctl -qw net.ipv4.ip_forward=1
      echo booted
      read -r _`;
    const namespaces = ["--net", "--mount", "--uts", "--ipc", "--cgroup", "--pid", "--fork", "--mount-proc"];
    const [program, ...operands] = cgroup.enter(["unshare", ...namespaces, ...bash(init)]);
    // In a process group of its own, so that Ctrl-C leaves the order of stopping to the harness.
    const holder = spawn(program, operands, { stdio: ["pipe", "pipe", "inherit"], detached: true });
    const [line] = await Promise.race([once(holder.stdout, "data"), once(holder.stdout, "end")]);
    if (!line) throw new Error(`${name} did not boot`);
    return new Machine(name, cgroup, holder);
  }

  private constructor(name: string, cgroup: Cgroup, holder: ChildProcess) {
    this.name = name;
    this.cgroup = cgroup;
    this.holder = holder;
    this.pid = Number(readFileSync(`/proc/${holder.pid}/task/${holder.pid}/children`, "utf8"));
  }

  run(script: string, input?: string): Promise<string> {
    return run(this.enter(bash(script)), { input });
  }

  /** Lays a cable, whose end here is named after `other`, and there `eth0`. */
  async connect(other: Machine): Promise<void> {
    const ends = [other.name, "netns", this.pid, "type", "veth", "peer", "eth0", "netns", other.pid];
    await run(["ip", "link", "add", ...ends.map(String)]);
  }

  /** Starts a daemon, with its output in the run's logs. */
  start(daemon: string, ...operands: string[]): void {
    const log = openSync(join(LOGS, `${this.name}-${daemon}.log`), "a");
    const [program, ...rest] = this.enter([daemon, ...operands]);
    spawn(program, rest, { stdio: ["ignore", log, log], detached: true });
    closeSync(log);
  }

  /** The kernel kills everything on it, as a power cut would, though what was written stays written. */
  async powerOff(): Promise<void> {
    if (this.holder.exitCode !== null || this.holder.signalCode !== null) return;
    this.holder.stdin?.end();
    await once(this.holder, "exit");
  }

  private enter(command: readonly string[]): string[] {
    const bare = ["env", "-i", `PATH=${BIN}:/usr/sbin:/usr/bin:/sbin:/bin`, "HOME=/run"];
    return this.cgroup.enter(["nsenter", "--all", "--target", String(this.pid), ...bare, ...command]);
  }
}
