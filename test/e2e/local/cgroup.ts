import { mkdirSync, readdirSync, readFileSync, rmdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** One cgroup in each version 1 hierarchy. */
export class Cgroup {
  /** By the hierarchy's controllers, as in `cpu,cpuacct` or `name=systemd`. */
  private readonly folders: ReadonlyMap<string, string>;

  /** The cgroup of this process, whose limits hold for all that is made below it. */
  static own(): Cgroup {
    const hierarchies = [...readFileSync("/proc/self/cgroup", "utf8").matchAll(/^\d+:([^:]+):(.*)$/gm)];
    if (!hierarchies.some(([, controllers]) => controllers === "memory")) {
      throw new Error(
        "the local cluster needs cgroup v1: on this machine, run the story on kind (docs/development.md)",
      );
    }
    return new Cgroup(new Map(hierarchies.map(([, name, path]) => [name, join(mountPointOf(name), path)])));
  }

  private constructor(folders: ReadonlyMap<string, string>) {
    this.folders = folders;
  }

  child(name: string): Cgroup {
    const folders = new Map<string, string>();
    for (const [controllers, parent] of this.folders) {
      const folder = join(parent, name);
      mkdirSync(folder, { recursive: true });
      folders.set(controllers, folder);
      // A new cpuset is empty, and takes no process.
      for (const file of controllers === "cpuset" ? ["cpuset.cpus", "cpuset.mems"] : []) {
        writeFileSync(join(folder, file), readFileSync(join(parent, file)));
      }
    }
    return new Cgroup(folders);
  }

  /** A command that runs `command` in this cgroup. */
  enter(command: readonly string[]): string[] {
    const joins = [...this.folders.values()].map((folder) => `echo $$ > '${folder}/cgroup.procs'`);
    return ["sh", "-ec", `${joins.join("; ")}; exec "$@"`, "sh", ...command];
  }

  /** A script for a new cgroup namespace, which makes this cgroup the root of all that can be seen there. */
  get mountScript(): string {
    const mounts = [...this.folders.keys()].map((controllers) => {
      const [point, options] = [mountPointOf(controllers), controllers.replace(/^name=/, "none,name=")];
      return `mkdir ${point}; mount -t cgroup -o ${options} cgroup ${point}`;
    });
    return ["mount -t tmpfs tmpfs /sys/fs/cgroup", ...mounts].join("\n");
  }

  /** Fails while a process is left in it. */
  remove(): void {
    for (const folder of this.folders.values()) removeTree(folder);
  }
}

function mountPointOf(controllers: string): string {
  return `/sys/fs/cgroup/${controllers.replace("name=", "")}`;
}

function removeTree(folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) removeTree(join(folder, entry.name));
  }
  rmdirSync(folder);
}
