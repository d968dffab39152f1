import { randomBytes } from "node:crypto";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { expect } from "vitest";
import { audit, ledgerQuery, type Outcomes } from "./ledger.ts";
import { patiently } from "./operator.ts";
import type { Release } from "./release.ts";
import { restrictedPod } from "./restricted-pod.ts";
import { IMAGE } from "./settings.ts";
import type { TrafficReport } from "./traffic-client.ts";

const [{ text: CLIENT }] = buildSync({
  entryPoints: [fileURLToPath(new URL("traffic-client.ts", import.meta.url))],
  bundle: true,
  format: "esm",
  platform: "node",
  write: false,
}).outputFiles;

export interface TrafficOptions {
  /** A node that is about to go. */
  readonly awayFrom?: string;
  /** Whether requests may fail. Nothing may be lost either way. */
  readonly mayFail?: boolean;
}

/** A client in the cluster that reads and writes, and the memory of all that it was told. */
export class Traffic {
  private readonly release: Release;
  private readonly authority: string | undefined;
  private readonly runs = new Map<string, Outcomes>();

  /** With `authority`, in PEM, it speaks TLS. */
  constructor(release: Release, authority?: string) {
    this.release = release;
    this.authority = authority;
  }

  /** Keeps the client going while `work` runs, and checks what it saw. */
  async during(label: string, work: () => Promise<unknown>, options: TrafficOptions = {}): Promise<void> {
    const { operator } = this.release;
    const run = `traffic-${randomBytes(4).toString("hex")}`;
    await this.start(run, options.awayFrom);
    await work().finally(() => operator.sh(`kubectl exec ${run} -- sh -c 'kill 1' || true`));
    await operator.sh(`kubectl wait --for=jsonpath={.status.phase}=Succeeded --timeout=2m pod/${run}`);
    const report: TrafficReport = JSON.parse(await operator.sh(`kubectl logs ${run} | tail -n 1`));
    await operator.sh(`kubectl delete pod ${run}`);

    const { acknowledged, reads, failures, violations, longestGap } = report;
    const gaps = `longest gap ${longestGap.write} s in writes, ${longestGap.read} s in reads`;
    console.log(`${label}: ${acknowledged.length} writes, ${reads} reads, ${failures.length} failed; ${gaps}`);
    this.runs.set(run, report);
    expect(violations).toEqual([]);
    if (!options.mayFail) expect(failures).toEqual([]);
    expect(Math.min(acknowledged.length, reads)).toBeGreaterThan(0);
    await this.audit();
  }

  /** Checks that a release, by default the one that was written to, holds all that was ever acknowledged. */
  async audit(release = this.release): Promise<void> {
    for (const [run, outcomes] of this.runs) {
      expect(audit(await release.tartan(`query --format csv '${ledgerQuery(run)}'`), outcomes), run).toEqual([]);
    }
  }

  private async start(run: string, awayFrom = "none"): Promise<void> {
    const { operator, store } = this.release;
    const variables = {
      RUN: run,
      SPARQL_URL: `${this.authority ? "https" : "http"}://${store}.${operator.namespace}.svc.cluster.local:7070/sparql`,
      TOKEN: await operator.secret(`${store}-credentials`, "admin-token"),
      AUTHORITY: this.authority ?? "",
      ...(this.authority && { NODE_EXTRA_CA_CERTS: "/tmp/ca.crt" }),
      CLIENT,
    };
    const container = {
      image: IMAGE,
      command: ["sh", "-ec", 'echo "$AUTHORITY" > /tmp/ca.crt; exec node --input-type=module -e "$CLIENT"'],
      env: Object.entries(variables).map(([name, value]) => ({ name, value })),
    };
    const elsewhere = { matchFields: [{ key: "metadata.name", operator: "NotIn", values: [awayFrom] }] };
    const affinity = {
      nodeAffinity: { requiredDuringSchedulingIgnoredDuringExecution: { nodeSelectorTerms: [elsewhere] } },
    };
    await operator.apply(restrictedPod(run, container, { affinity }));
    await patiently(async () => expect(await operator.sh(`kubectl logs ${run}`)).toContain("started"));
  }
}
