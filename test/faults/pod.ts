import { rm } from "node:fs/promises";
import { type RunningCommand, startTartan } from "../support/command.ts";
import { Link } from "../support/link.ts";
import { freePort } from "../support/local-etcd.ts";

// Each process that runs listens for this one's exit.
process.setMaxListeners(32);

/** Where pods report. */
export interface Observer {
  log(line: string): void;
  crashed(description: string): void;
}

/** One `tartan service` process, which keeps its address and folder across restarts. Its links can be cut. */
export class Pod {
  readonly name: string;
  /** What the other services reach it through. */
  readonly inbound: Link;
  readonly toEtcd: Link;
  private readonly operands: readonly string[];
  private readonly folder: string;
  private readonly observer: Observer;
  private running: RunningCommand | undefined;

  static async create(
    name: string,
    operands: readonly string[],
    { etcdPort, folder, observer }: { etcdPort: number; folder: string; observer: Observer },
  ): Promise<Pod> {
    const port = await freePort();
    const [inbound, toEtcd] = [await Link.to(port), await Link.to(etcdPort)];
    const wiring = `--internal-port=${port} --admin-port=0 --advertise=${inbound.address} --etcd=http://${toEtcd.address}`;
    return new Pod(
      name,
      ["service", ...operands, ...wiring.split(" "), `--data=${folder}`],
      folder,
      [inbound, toEtcd],
      observer,
    );
  }

  private constructor(name: string, operands: readonly string[], folder: string, links: Link[], observer: Observer) {
    this.name = name;
    this.operands = operands;
    this.folder = folder;
    [this.inbound, this.toEtcd] = links;
    this.observer = observer;
  }

  get isRunning(): boolean {
    return this.running !== undefined;
  }

  start(): void {
    const running = startTartan(this.operands);
    this.running = running;
    running.process.stderr.on("data", (text) => this.observer.log(`${this.name} ${text.trimEnd()}`));
    void running.outcome.then(({ status, stderr }) => {
      if (this.running === running) this.observer.crashed(`${this.name} exited with ${status}: ${stderr.slice(-2000)}`);
    });
  }

  signal(signal: "SIGSTOP" | "SIGCONT"): void {
    this.running?.process.kill(signal);
  }

  async stop(signal: "SIGKILL" | "SIGTERM"): Promise<void> {
    const { running } = this;
    this.running = undefined;
    running?.process.kill(signal);
    const outcome = await running?.outcome;
    if (outcome?.status)
      this.observer.crashed(`${this.name} stopped with ${outcome.status}: ${outcome.stderr.slice(-2000)}`);
  }

  wipe(): Promise<void> {
    return rm(this.folder, { recursive: true, force: true });
  }

  async remove(): Promise<void> {
    await this.stop("SIGKILL");
    await Promise.all([this.inbound.close(), this.toEtcd.close()]);
  }
}
