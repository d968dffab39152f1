import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import { createServer, type Server } from "node:https";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import type { IStatefulSet } from "kubernetes-models/apps/v1";
import type { IScale } from "kubernetes-models/autoscaling/v1";
import type { IRole, IRoleBinding } from "kubernetes-models/rbac.authorization.k8s.io/v1";
import { selfSigned } from "../../support/certificate.ts";
import { temporaryFolder } from "../../support/index.ts";
import { NAMESPACE, RELEASE } from "../helm.ts";
import { discovery, kindOf } from "./discovery.ts";
import { type KubeObject, Objects } from "./objects.ts";

type Reply = readonly [status: number, body: object];

const ADMINISTRATOR = "system:admin";
const OBJECT_PATH = /^\/(?:api|apis\/([^/]+))\/v1\/namespaces\/([^/]+)\/([^/]+)\/([^/]+)(?:\/(\w+))?$/;
const VERBS: Record<string, string> = { GET: "get", PATCH: "patch", PUT: "update", DELETE: "delete" };
const REASONS: Record<number, string> = { 401: "Unauthorized", 403: "Forbidden", 404: "NotFound", 409: "Conflict" };

/** As much of the Kubernetes API as helm and the autoscaler use, behind TLS, tokens and the Roles that it holds. */
export class ApiServer {
  readonly objects = new Objects();
  readonly authority: string;
  /** Each change of a StatefulSet's scale, as `NAME=REPLICAS`. */
  readonly scalings: string[] = [];
  private readonly folder = temporaryFolder();
  private readonly accounts = new Map<string, string>();
  private readonly countWasApplied = new Set<string>();
  private readonly server: Server;

  constructor() {
    const { key, cert } = selfSigned("IP:127.0.0.1");
    this.authority = readFileSync(cert, "utf8");
    this.server = createServer({ key: readFileSync(key), cert: this.authority }, async (incoming, response) => {
      const [status, body] = await this.answer(incoming);
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
    });
  }

  get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  async listen(): Promise<this> {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    return this;
  }

  close(): void {
    this.server.close().closeAllConnections();
  }

  tokenOf(serviceAccount: string): string {
    const token = randomUUID();
    this.accounts.set(token, serviceAccount);
    return token;
  }

  /** Writes a kubeconfig for an administrator, and gives its path. */
  kubeconfig(): string {
    const path = join(this.folder, "kubeconfig");
    const cluster = { server: `https://127.0.0.1:${this.port}`, "certificate-authority-data": btoa(this.authority) };
    const config = {
      "current-context": "test",
      clusters: [{ name: "test", cluster }],
      users: [{ name: "test", user: { token: this.tokenOf(ADMINISTRATOR) } }],
      contexts: [{ name: "test", context: { cluster: "test", user: "test" } }],
    };
    writeFileSync(path, JSON.stringify(config), { mode: 0o600 });
    return path;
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

  scale(name: string, replicas: number | undefined): IStatefulSet {
    const set = this.objects.get<IStatefulSet>("StatefulSet", name);
    this.scalings.push(`${name}=${replicas}`);
    return this.objects.put({ ...set, spec: set.spec && { ...set.spec, replicas } });
  }

  private async answer(request: IncomingMessage): Promise<Reply> {
    const account = this.accounts.get(request.headers.authorization?.replace("Bearer ", "") ?? "");
    if (!account) return failure(401);
    const path = request.url?.split("?")[0] ?? "";
    const described = discovery(path);
    if (described) return [200, described];

    const [, group = "", namespace, plural, name, subresource] = OBJECT_PATH.exec(path) ?? [];
    const verb = VERBS[request.method ?? ""];
    const resource = subresource ? `${plural}/${subresource}` : plural;
    if (namespace !== NAMESPACE || !this.allows(account, verb, group, resource, name)) return failure(403);
    const patch = verb === "patch" ? ((await json(request)) as IScale) : undefined;
    const object = this.objects.find<IStatefulSet>(kindOf(plural), name);
    if (!object) return failure(404);
    if (verb === "get") return [200, subresource === "scale" ? scaleOf(object) : object];
    if (!patch || resource !== "statefulsets/scale") return failure(405);
    if (request.headers["content-type"] !== "application/merge-patch+json") return failure(415);
    const version = patch.metadata?.resourceVersion;
    if (version && version !== object.metadata.resourceVersion) return failure(409);
    return [200, scaleOf(this.scale(name, patch.spec?.replicas))];
  }

  private allows(account: string, verb: string, group: string, resource: string, name: string): boolean {
    if (account === ADMINISTRATOR) return true;
    return this.objects
      .all<IRoleBinding>("RoleBinding")
      .filter(({ subjects }) => subjects?.some((each) => each.name === account && each.namespace === NAMESPACE))
      .flatMap(({ roleRef }) => this.objects.find<IRole>(roleRef.kind, roleRef.name)?.rules ?? [])
      .some(
        (rule) =>
          rule.verbs.includes(verb) &&
          rule.apiGroups?.includes(group) &&
          rule.resources?.includes(resource) &&
          (rule.resourceNames?.includes(name) ?? true),
      );
  }
}

function scaleOf({ metadata, spec }: IStatefulSet): IScale {
  const { name, namespace, resourceVersion } = metadata ?? {};
  const replicas = spec?.replicas || undefined;
  return {
    apiVersion: "autoscaling/v1",
    kind: "Scale",
    metadata: { name, namespace, resourceVersion },
    spec: { replicas },
  };
}

function failure(code: number): Reply {
  return [code, { apiVersion: "v1", kind: "Status", status: "Failure", code, reason: REASONS[code] }];
}
