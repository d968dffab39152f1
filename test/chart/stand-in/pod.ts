import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import type { IContainer, IPodTemplateSpec, IProbe } from "kubernetes-models/v1";
import { Sandbox, type SandboxSpec } from "./sandbox.ts";

/** Probes run more often than they ask, to keep the test short. */
const PROBE_MS = 300;
const RESTART_MS = 1000;

/** One pod, with the kubelet's part: it is probed, and restarted when it exits. */
export class Pod {
  readonly name: string;
  readonly ip: string;
  readonly template: IPodTemplateSpec;
  readonly container: IContainer;
  ready = false;
  terminating = false;
  private readonly sandboxes: Sandbox[] = [];
  private readonly kept: Promise<void>;

  constructor(name: string, ip: string, template: IPodTemplateSpec, spec: SandboxSpec) {
    this.name = name;
    this.ip = ip;
    this.template = template;
    this.container = template.spec?.containers[0] as IContainer;
    this.kept = this.keep(spec);
  }

  get log(): string {
    return this.sandboxes.map(({ output }) => output).join("");
  }

  port(port: string | number): number | undefined {
    return typeof port === "number" ? port : this.container.ports?.find(({ name }) => name === port)?.containerPort;
  }

  async passes(probe: IProbe | undefined): Promise<boolean> {
    if (!probe) return true;
    const { httpGet, tcpSocket, timeoutSeconds = 1 } = probe;
    const port = this.port(httpGet?.port ?? tcpSocket?.port ?? "") as number;
    const signal = AbortSignal.timeout(timeoutSeconds * 1000);
    try {
      if (httpGet) {
        const response = await fetch(`http://${this.ip}:${port}${httpGet.path}`, { signal });
        await response.arrayBuffer();
        return response.ok;
      }
      const socket = connect(port, this.ip);
      await once(socket, "connect", { signal }).finally(() => socket.destroy());
      return true;
    } catch {
      return false;
    }
  }

  /** Gives the exit status, which is 0 only if the container stopped by itself within its grace period. */
  async stop(graceSeconds = this.template.spec?.terminationGracePeriodSeconds ?? 30): Promise<number | null> {
    this.terminating = true;
    this.ready = false;
    const sandbox = this.sandboxes[this.sandboxes.length - 1];
    const overdue = setTimeout(() => sandbox.signal("SIGKILL"), graceSeconds * 1000);
    const status = await sandbox.signal("SIGTERM");
    clearTimeout(overdue);
    await this.kept;
    return status;
  }

  private async keep(spec: SandboxSpec): Promise<void> {
    while (!this.terminating) {
      const sandbox = new Sandbox(spec);
      this.sandboxes.push(sandbox);
      for (let started = false; sandbox.running; await sleep(PROBE_MS)) {
        started ||= await this.passes(this.container.startupProbe);
        this.ready = started && (await this.passes(this.container.readinessProbe)) && !this.terminating;
      }
      this.ready = false;
      if (!this.terminating) await sleep(RESTART_MS);
    }
  }
}
