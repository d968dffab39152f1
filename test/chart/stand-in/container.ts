import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { IConfigMap, IContainer, IEnvVar, IPodSpec, ISecret, IVolume } from "kubernetes-models/v1";
import { CHECKOUT, TARTAN, temporaryFolder } from "../../support/index.ts";
import { NAMESPACE } from "../helm.ts";
import type { ApiServer } from "./api-server.ts";
import type { Network } from "./network.ts";
import { BASE_PATH, type Mount, type SandboxSpec } from "./sandbox.ts";

/** Turns a pod's spec into a sandbox, as the kubelet and the container runtime would. */
export class Containers {
  private readonly api: ApiServer;
  private readonly claims = temporaryFolder();
  /** Stands for every image: this machine's programs, and the checkout's build as `tartan`. */
  private readonly image: readonly Mount[];

  constructor(api: ApiServer, { resolverConfig }: Network) {
    this.api = api;
    const bin = temporaryFolder();
    symlinkSync(TARTAN, join(bin, "tartan"));
    const resolver = join(folderOf({ "resolv.conf": resolverConfig }), "resolv.conf");
    this.image = [
      { source: CHECKOUT, path: CHECKOUT },
      { source: bin, path: "/app/bin" },
      { source: resolver, path: "/etc/resolv.conf" },
    ];
  }

  claim(name: string): string {
    mkdirSync(join(this.claims, name), { recursive: true });
    return join(this.claims, name);
  }

  specOf(name: string, ip: string, pod: IPodSpec): SandboxSpec {
    const [container] = pod.containers;
    const environment: Record<string, string> = {
      PATH: `/app/bin:${BASE_PATH}`,
      KUBERNETES_SERVICE_HOST: "127.0.0.1",
      KUBERNETES_SERVICE_PORT: String(this.api.port),
    };
    // The one departure from the manifest: pods share this machine's network, so "every address" is the pod's own.
    const expand = (text: string): string =>
      text
        .replace(/\$\$|\$\((\w+)\)/g, (whole, variable) => (variable ? (environment[variable] ?? whole) : "$"))
        .replaceAll("0.0.0.0", ip);
    const fields = { "metadata.name": name, "status.podIP": ip };
    for (const variable of container.env ?? []) {
      environment[variable.name] =
        variable.value === undefined ? this.lookUp(variable, fields) : expand(variable.value);
    }
    return {
      command: [...(container.command ?? []), ...(container.args ?? [])].map(expand),
      environment,
      // A checkout may lie under /tmp, where a pod has a volume.
      mounts: [...this.volumeMounts(container, pod), ...this.image, ...this.credentials(pod)],
      user: pod.securityContext?.runAsUser ?? 0,
      hostname: name,
    };
  }

  private lookUp({ name, valueFrom }: IEnvVar, fields: Record<string, string>): string {
    const { fieldRef, secretKeyRef } = valueFrom ?? {};
    const value = secretKeyRef ? this.secret(secretKeyRef.name)[secretKeyRef.key] : fields[fieldRef?.fieldPath ?? ""];
    if (value === undefined) throw new Error(`${name} has no value`);
    return value;
  }

  private secret(name: string | undefined): Record<string, string> {
    const { data = {} } = this.api.objects.get<ISecret>("Secret", name);
    return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, atob(value)]));
  }

  private volumeMounts({ volumeMounts = [] }: IContainer, { volumes = [] }: IPodSpec): Mount[] {
    return volumeMounts.map(({ name, mountPath, readOnly }) => {
      const volume = volumes.find((each) => each.name === name);
      if (!volume) throw new Error(`there is no volume ${name}`);
      return { source: this.folderFor(volume), path: mountPath, writable: !readOnly };
    });
  }

  private folderFor({ persistentVolumeClaim, configMap, secret }: IVolume): string {
    if (persistentVolumeClaim) return this.claim(persistentVolumeClaim.claimName);
    if (configMap) return folderOf(this.api.objects.get<IConfigMap>("ConfigMap", configMap.name).data);
    if (!secret) return temporaryFolder();
    const files = this.secret(secret.secretName);
    return folderOf(secret.items ? Object.fromEntries(secret.items.map(({ key, path }) => [path, files[key]])) : files);
  }

  private credentials({ automountServiceAccountToken = true, serviceAccountName }: IPodSpec): Mount[] {
    if (!automountServiceAccountToken) return [];
    const account = serviceAccountName
      ? this.api.objects.get("ServiceAccount", serviceAccountName).metadata.name
      : "default";
    const source = folderOf({ token: this.api.tokenOf(account), "ca.crt": this.api.authority, namespace: NAMESPACE });
    return [{ source, path: "/var/run/secrets/kubernetes.io/serviceaccount" }];
  }
}

function folderOf(files: Record<string, string> = {}): string {
  const folder = temporaryFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}
