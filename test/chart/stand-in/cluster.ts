import { isDeepStrictEqual } from "node:util";
import type { IStatefulSet, IStatefulSetSpec } from "kubernetes-models/apps/v1";
import type { IPodSpec, IPodTemplateSpec } from "kubernetes-models/v1";
import { render } from "../helm.ts";
import { ApiServer } from "./api-server.ts";
import { Containers } from "./container.ts";
import { Network } from "./network.ts";
import { Pod } from "./pod.ts";
import { Sandbox, type SandboxSpec } from "./sandbox.ts";

const RECONCILE_MS = 100;

interface Finished {
  readonly status: number | null;
  readonly output: string;
}

/** A stand-in for Kubernetes, which keeps the pods of Deployments and StatefulSets running as local processes. */
export class Cluster {
  readonly api = new ApiServer();
  readonly pods = new Map<string, Pod>();
  /** The exit status of each pod that was scaled away or replaced. */
  readonly departed = new Map<Pod, number | null>();
  readonly network = new Network(this.api.objects, this.pods);
  readonly containers = new Containers(this.api, this.network);
  private controller: NodeJS.Timeout | undefined;

  static async start(): Promise<Cluster> {
    const cluster = new Cluster();
    await Promise.all([cluster.api.listen(), cluster.network.listen()]);
    cluster.controller = setInterval(() => cluster.reconcile(), RECONCILE_MS);
    return cluster;
  }

  /** Installs or upgrades the release. */
  async deploy(values: object): Promise<void> {
    this.api.apply(await render(values, this.api.kubeconfig()));
    this.network.openServices();
    this.reconcile();
  }

  /** Runs a pod to its end, as a Job or a hook does. */
  run(spec: IPodSpec): Promise<Finished> {
    return finished(this.containers.specOf("job", this.network.newAddress(), spec));
  }

  /** Runs a command with a pod's address, variables and mounts, as `kubectl exec` does. */
  exec(name: string, ...command: string[]): Promise<Finished> {
    const { ip, template } = this.pods.get(name) as Pod;
    return finished({ ...this.containers.specOf(name, ip, template.spec as IPodSpec), command });
  }

  /** The names of the pods that are not ready. */
  get unready(): string[] {
    return [...this.pods.values()].filter(({ ready }) => !ready).map(({ name }) => name);
  }

  /** The end of each pod's log, for a test that has failed. */
  printLogs(): void {
    for (const { name, log } of this.pods.values()) {
      const lines = log.split("\n").filter((line) => !line.includes('"level":"debug"'));
      console.error(name, lines.slice(-12));
    }
  }

  async stop(): Promise<void> {
    clearInterval(this.controller);
    await Promise.all([...this.pods.values()].map((pod) => pod.stop(0)));
    this.network.close();
    this.api.close();
  }

  private reconcile(): void {
    const wanted = new Map(
      this.api.objects
        .all<IStatefulSet>("StatefulSet", "Deployment")
        .flatMap(({ metadata, spec }) => podsOf(metadata.name, spec as IStatefulSetSpec)),
    );
    for (const [name, template] of wanted) {
      if (this.pods.has(name)) continue;
      const ip = this.network.newAddress();
      this.pods.set(name, new Pod(name, ip, template, this.containers.specOf(name, ip, template.spec as IPodSpec)));
    }
    for (const pod of this.pods.values()) {
      if (!pod.terminating && !isDeepStrictEqual(wanted.get(pod.name), pod.template)) void this.remove(pod);
    }
  }

  private async remove(pod: Pod): Promise<void> {
    this.departed.set(pod, await pod.stop());
    this.pods.delete(pod.name);
  }
}

async function finished(spec: SandboxSpec): Promise<Finished> {
  const sandbox = new Sandbox(spec);
  return { status: await sandbox.exited, output: sandbox.output };
}

/** A Deployment is taken as a StatefulSet without claims. */
function podsOf(owner: string, set: IStatefulSetSpec): [string, IPodTemplateSpec][] {
  const { replicas = 1, template, serviceName, volumeClaimTemplates = [] } = set;
  return Array.from({ length: replicas }, (_, ordinal) => {
    const pod = `${owner}-${ordinal}`;
    const claims = volumeClaimTemplates.map(({ metadata: { name = "" } = {} }) => ({
      name,
      persistentVolumeClaim: { claimName: `${name}-${pod}` },
    }));
    const spec = template.spec as IPodSpec;
    return [
      pod,
      { ...template, spec: { ...spec, subdomain: serviceName, volumes: [...(spec.volumes ?? []), ...claims] } },
    ];
  });
}
