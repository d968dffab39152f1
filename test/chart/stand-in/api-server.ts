import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import type { IStatefulSet } from "kubernetes-models/apps/v1";
import { temporaryFolder } from "../../support/index.ts";
import { NAMESPACE, RELEASE } from "../helm.ts";
import { discovery, kindOf } from "./discovery.ts";
import { type KubeObject, Objects } from "./objects.ts";

const OBJECT_PATH = /^\/(?:api|apis\/[^/]+)\/v1\/namespaces\/[^/]+\/([^/]+)(?:\/([^/]+))?$/;
const NOT_FOUND = { apiVersion: "v1", kind: "Status", status: "Failure", code: 404, reason: "NotFound" };

/** As much of the Kubernetes API as the chart's lookups read. */
export class ApiServer {
  readonly objects = new Objects();
  readonly kubeconfig = join(temporaryFolder(), "kubeconfig");
  private readonly countWasApplied = new Set<string>();
  private readonly server = createServer(({ url = "" }, response) => {
    const body = this.read(url.split("?")[0]);
    response.writeHead(body ? 200 : 404, { "content-type": "application/json" }).end(JSON.stringify(body ?? NOT_FOUND));
  });

  async listen(): Promise<this> {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    const config = {
      "current-context": "test",
      clusters: [
        { name: "test", cluster: { server: `http://127.0.0.1:${(this.server.address() as AddressInfo).port}` } },
      ],
      contexts: [{ name: "test", context: { cluster: "test" } }],
    };
    writeFileSync(this.kubeconfig, JSON.stringify(config), { mode: 0o600 });
    return this;
  }

  close(): void {
    this.server.close().closeAllConnections();
  }

  /** As helm does: a count that the manifest never held is left alone, and one that it drops goes back to 1. */
  apply(manifest: readonly KubeObject[]): void {
    for (const object of manifest) {
      const annotations = { "meta.helm.sh/release-namespace": NAMESPACE, "meta.helm.sh/release-name": RELEASE };
      const metadata = { ...object.metadata, annotations: { ...object.metadata.annotations, ...annotations } };
      if (object.kind !== "StatefulSet") {
        this.objects.put({ ...object, metadata });
        continue;
      }
      const { spec } = object as IStatefulSet;
      const live = this.objects.find<IStatefulSet>(object.kind, metadata.name);
      const unset = this.countWasApplied.has(metadata.name) ? 1 : (live?.spec?.replicas ?? 1);
      if (spec?.replicas === undefined) this.countWasApplied.delete(metadata.name);
      else this.countWasApplied.add(metadata.name);
      this.objects.put({ ...object, metadata, spec: { replicas: unset, ...spec } });
    }
  }

  scale(name: string, replicas: number): void {
    const set = this.objects.get<IStatefulSet>("StatefulSet", name);
    this.objects.put({ ...set, spec: set.spec && { ...set.spec, replicas } });
  }

  private read(path: string): object | undefined {
    const [, plural, name] = OBJECT_PATH.exec(path) ?? [];
    if (!plural) return discovery(path);
    const kind = kindOf(plural);
    return name
      ? this.objects.find(kind, name)
      : { apiVersion: "v1", kind: `${kind}List`, items: this.objects.all(kind) };
  }
}
