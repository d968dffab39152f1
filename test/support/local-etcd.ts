import { type ChildProcess, spawn } from "node:child_process";
import { randomInt } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";

/** One real etcd member on loopback, which a test may kill, pause and start again. */
export class LocalEtcd {
  readonly port: number;
  private readonly flags: readonly string[];
  private child: ChildProcess | undefined;

  /** `tls` holds the flags that make it serve https. */
  static async start(
    directory: string,
    tls: readonly string[] = [],
    flags: readonly string[] = [],
  ): Promise<LocalEtcd> {
    const port = await freePort();
    const client = `${tls.length > 0 ? "https" : "http"}://127.0.0.1:${port}`;
    const peer = `http://127.0.0.1:${await freePort()}`;
    const etcd = new LocalEtcd(port, [
      `--data-dir=${directory}`,
      `--listen-client-urls=${client}`,
      `--advertise-client-urls=${client}`,
      `--listen-peer-urls=${peer}`,
      `--initial-advertise-peer-urls=${peer}`,
      `--initial-cluster=default=${peer}`,
      ...tls,
      ...flags,
    ]);
    await etcd.restart();
    return etcd;
  }

  private constructor(port: number, flags: readonly string[]) {
    this.port = port;
    this.flags = flags;
  }

  get url(): string {
    return `http://127.0.0.1:${this.port}`;
  }

  async restart(): Promise<void> {
    await this.kill();
    const child = spawn("etcd", this.flags, { stdio: ["ignore", "ignore", "pipe"] });
    this.child = child;
    let log = "";
    await new Promise<void>((resolve, reject) => {
      child.stderr.on("data", (text) => {
        log = (log + text).slice(-8000);
        if (log.includes("ready to serve client requests")) resolve();
      });
      child.on("error", reject).on("exit", () => reject(new Error(`etcd did not start:\n${log}`)));
    });
  }

  async delete(key: string): Promise<void> {
    const body = JSON.stringify({ key: btoa(key) });
    const response = await fetch(`${this.url}/v3/kv/deleterange`, {
      method: "POST",
      body,
      signal: AbortSignal.timeout(10_000),
    });
    if (!response.ok) throw new Error(await response.text());
  }

  signal(signal: "SIGSTOP" | "SIGCONT"): void {
    this.child?.kill(signal);
  }

  async kill(): Promise<void> {
    if (this.child?.kill("SIGKILL")) await once(this.child, "exit");
    this.child = undefined;
  }
}

/** Below the range that the kernel hands out, so that no connection takes it while its server is down. */
export async function freePort(): Promise<number> {
  const port = randomInt(10_000, 30_000);
  const server = createServer().listen(port, "127.0.0.1");
  try {
    await once(server, "listening");
  } catch {
    return freePort();
  }
  await once(server.close(), "close");
  return port;
}
