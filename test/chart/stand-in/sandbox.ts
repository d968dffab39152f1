import { spawn } from "node:child_process";
import { once } from "node:events";
import { dirname } from "node:path";
import type { Readable } from "node:stream";
import { text } from "node:stream/consumers";

export interface Mount {
  readonly source: string;
  readonly path: string;
  readonly writable?: boolean;
}

export interface SandboxSpec {
  readonly command: readonly string[];
  readonly environment: Readonly<Record<string, string>>;
  readonly mounts: readonly Mount[];
  readonly user: number;
  readonly hostname: string;
}

/** What the base images would bring is this machine's own. */
const BASE = ["/usr", "/bin", "/sbin", "/lib", "/lib64", "/etc/alternatives", "/etc/nsswitch.conf", process.execPath];
export const BASE_PATH = `${dirname(process.execPath)}:/usr/local/bin:/usr/bin:/bin`;

/** A container made with bubblewrap: its own user, host name and read-only root, on this machine's network. */
export class Sandbox {
  /** Its exit status. */
  readonly exited: Promise<number | null>;
  output = "";
  running = true;
  private readonly pid: Promise<number | undefined>;

  constructor({ command, environment, mounts, user, hostname }: SandboxSpec) {
    const options = [
      ["--unshare-user", "--uid", user, "--gid", user, "--cap-drop", "ALL", "--die-with-parent"],
      ["--unshare-uts", "--hostname", hostname],
      ...BASE.map((path) => ["--ro-bind-try", path, path]),
      ["--ro-bind", "/proc", "/proc", "--dev", "/dev"],
      ...mounts.map(({ source, path, writable }) => [writable ? "--bind" : "--ro-bind", source, path]),
      ["--remount-ro", "/", "--chdir", "/", "--clearenv", "--info-fd", 3],
      ...Object.entries(environment).map((variable) => ["--setenv", ...variable]),
    ];
    const child = spawn("bwrap", [...options.flat().map(String), ...command], {
      stdio: ["ignore", "pipe", "pipe", "pipe"],
    });
    for (const stream of [child.stdout, child.stderr])
      stream?.on("data", (chunk) => {
        this.output += chunk;
      });
    this.pid = text(child.stdio[3] as Readable).then((info) => (info ? JSON.parse(info)["child-pid"] : undefined));
    this.exited = once(child, "close").then(([status]) => {
      this.running = false;
      return status;
    });
  }

  /** Resolves once it has exited. bubblewrap passes no signal on, so this goes to the program itself. */
  async signal(signal: NodeJS.Signals): Promise<number | null> {
    const pid = await this.pid;
    try {
      if (pid && this.running) process.kill(pid, signal);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ESRCH") throw error;
    }
    return this.exited;
  }
}
