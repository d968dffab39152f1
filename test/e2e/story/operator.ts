import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { IPod } from "kubernetes-models/v1";
import { onTestFailed, vi } from "vitest";
import { helmProgram } from "../../chart/helm.ts";
import { CHECKOUT, TARTAN, temporaryFolder } from "../../support/paths.ts";
import { bash, run } from "../run.ts";
import { procedures } from "./manual.ts";
import { KUBECONFIG, REPOSITORY, SMALL_VALUES } from "./settings.ts";

export interface Pod {
  readonly name: string;
  readonly node: string;
  readonly ip: string;
  readonly uid: string;
  readonly ready: boolean;
  readonly restarts: number;
}

/** Repeats `check` until it stops throwing, with patience enough for a cluster on two cores. */
export function patiently<T>(check: () => T | Promise<T>): Promise<T> {
  return vi.waitFor(check, { timeout: 600_000, interval: 2000 });
}

/** Somebody at a shell with `kubectl`, `helm` and `tartan`, in a namespace that enforces the restricted standard. */
export class Operator {
  readonly namespace: string;
  /** The working folder, in which `charts` is the checkout's. */
  readonly folder = temporaryFolder();
  readonly env: NodeJS.ProcessEnv;

  /** `values` go into every `helm install`, below those that the command sets. */
  static async in(namespace: string, values: object = {}): Promise<Operator> {
    const operator = new Operator(namespace, values);
    await operator.sh(`
      kubectl --kubeconfig '${KUBECONFIG}' config view --minify --flatten > "$KUBECONFIG"
      kubectl config set-context --current --namespace ${namespace}`);
    const labels = { "pod-security.kubernetes.io/enforce": "restricted" };
    await operator.apply({ apiVersion: "v1", kind: "Namespace", metadata: { name: namespace, labels } });
    return operator;
  }

  private constructor(namespace: string, values: object) {
    this.namespace = namespace;
    const { folder } = this;
    const bin = join(folder, "bin");
    mkdirSync(bin);
    symlinkSync(join(CHECKOUT, "charts"), join(folder, "charts"));
    const program = (name: string, script: string): void =>
      writeFileSync(join(bin, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
    program("tartan", `exec '${process.execPath}' '${TARTAN}' "$@"`);
    const valueFlags = [SMALL_VALUES, values].map((each, index) => {
      writeFileSync(join(folder, `${index}.json`), JSON.stringify(each));
      return `--values '${folder}/${index}.json'`;
    });
    program(
      "helm",
      `verb=$1; shift
      case $verb in
        install) set -- --timeout 20m ${valueFlags.join(" ")} "$@" ;;
        upgrade | rollback | uninstall) set -- --timeout 20m "$@" ;;
      esac
      exec '${helmProgram()}' "$verb" "$@"`,
    );
    writeFileSync(join(folder, "kubeconfig"), "", { mode: 0o600 });
    this.env = { PATH: `${bin}:${process.env.PATH}`, KUBECONFIG: join(folder, "kubeconfig") };
  }

  /** What the script leaves running in the background ends with it. */
  async sh(script: string, input?: string): Promise<string> {
    const tidy = "trap 'kill $(jobs -p) 2>/dev/null || true' EXIT";
    return (await run(bash(`${tidy}\n${script}`), { cwd: this.folder, env: this.env, input })).trim();
  }

  /** Runs a procedure of the manual as it is written, but for the image's name. */
  follow(name: string): Promise<string> {
    const script = procedures().get(name);
    if (!script) throw new Error(`the manual has no procedure ${name}`);
    return this.sh(script.replaceAll("registry.example/tartan", REPOSITORY));
  }

  async apply(...items: object[]): Promise<void> {
    await this.sh("kubectl apply -f -", JSON.stringify({ apiVersion: "v1", kind: "List", items }));
  }

  async get<T>(what: string): Promise<T> {
    return JSON.parse(await this.sh(`kubectl get ${what} -o json`));
  }

  secret(name: string, key: string): Promise<string> {
    return this.sh(`kubectl get secret ${name} -o 'jsonpath={.data.${key}}' | base64 -d`);
  }

  async pods(selector: string): Promise<Pod[]> {
    const { items } = await this.get<{ items: IPod[] }>(`pods -l ${selector}`);
    return items.map(({ metadata, spec, status }) => ({
      name: metadata?.name ?? "",
      uid: metadata?.uid ?? "",
      node: spec?.nodeName ?? "",
      ip: status?.podIP ?? "",
      ready:
        !metadata?.deletionTimestamp && !!status?.conditions?.some((is) => is.type === "Ready" && is.status === "True"),
      restarts: status?.containerStatuses?.[0].restartCount ?? 0,
    }));
  }

  /** Has a step that fails print the pods and their latest complaints. */
  explainFailure(): void {
    onTestFailed(async () => {
      const logs = "kubectl logs -l app.kubernetes.io/name=tartan --prefix --tail 40 --ignore-errors";
      console.error(
        await this.sh(
          `kubectl get pods -o wide; ${logs} | grep -E 'warn|error' | grep -v /etcd] | cut -c 1-500 || true`,
        ),
      );
    }, 120_000);
  }

  async leave(): Promise<void> {
    await this.sh(`kubectl delete namespace ${this.namespace}`);
  }
}
