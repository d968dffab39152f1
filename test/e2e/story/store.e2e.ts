import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { loadQueries } from "@tartan/coordinator/load-meter";
import { beforeAll, beforeEach, expect, test } from "vitest";
import { parse } from "yaml";
import { CHART } from "../../chart/helm.ts";
import { ask } from "../../chart/read-load.ts";
import { describeWithShared } from "../../support/index.ts";
import { withHotColumn } from "./hot-column.ts";
import { Operator, patiently } from "./operator.ts";
import { Prometheus } from "./prometheus.ts";
import { Release } from "./release.ts";
import { restrictedPod } from "./restricted-pod.ts";
import { ENFORCES_POLICIES, IMAGE, KILL_NODE, START_NODE } from "./settings.ts";
import { Traffic } from "./traffic.ts";

const TRIPLES = "6315502";
const BOOKS = "38349";
const COUNT = "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }";
const TERMS = "PREFIX dc: <http://purl.org/dc/terms/> PREFIX pg: <http://www.gutenberg.org/2009/pgterms/>";
const AUTHOR = `${TERMS} SELECT ?name { <http://www.gutenberg.org/ebooks/38423> dc:creator/pg:name ?name }`;

describeWithShared("a store's life on Kubernetes", "data/gutenberg", (gutenberg) => {
  let operator: Operator;
  let release: Release;
  let traffic: Traffic;

  const upgrade = (values: string) =>
    operator.sh(`helm upgrade tartan charts/tartan --reuse-values --set ${values} --wait`);
  const uids = async (components: string) => (await release.pods(components)).map(({ uid }) => uid);
  const nodesOf = async (selector: string) => new Set((await operator.pods(selector)).map(({ node }) => node)).size;

  async function expectWhole(store = release) {
    expect(await store.tartan(`query --format csv '${COUNT}' | tail -n 1`)).toBe(TRIPLES);
    await traffic.audit(store);
  }

  /** Once the traffic has stopped, every row of a column must hold the same. */
  async function expectEqualRows() {
    const { columns } = await release.status("--digests --timeout 0");
    for (const { rows } of columns)
      expect([...new Set(rows.map(({ digest }) => digest))]).toEqual([expect.stringMatching(/./)]);
  }

  async function leaderPod() {
    const leader = (await release.status()).services.find(({ leader }) => leader);
    return (await release.pods("coordinator")).find(({ ip }) => leader.address.startsWith(`${ip}:`));
  }

  beforeAll(async () => {
    operator = await Operator.in("tartan-e2e-store");
    release = new Release(operator);
    traffic = new Traffic(release);
    symlinkSync(join(gutenberg, "gutenberg.nt.xz"), join(operator.folder, "dump.nt.xz"));
  });

  beforeEach(() => operator.explainFailure());

  test("it installs under the restricted standard, spread over the nodes, and passes `helm test`", async () => {
    expect(await operator.follow("kubernetes.md#install/1")).toContain("Phase:          Succeeded");
    await release.settle();
    expect(await release.rowCounts()).toEqual([3, 3]);
    expect(await release.pods()).toHaveLength(17);
    for (const selector of ["tartan/column=0", "tartan/column=1", "app.kubernetes.io/component=etcd"]) {
      expect(await nodesOf(selector), selector).toBe(3);
    }
    expect(await nodesOf("app.kubernetes.io/component=gateway")).toBe(2);
    const root = `kubectl run root --image ${IMAGE} --dry-run=server`;
    await expect(operator.sh(root)).rejects.toThrow(/violates PodSecurity "restricted/);
  });

  test("the coordinators may scale their columns, and no more", async () => {
    const may = (what: string) =>
      operator.sh(
        `kubectl auth can-i --as system:serviceaccount:${operator.namespace}:tartan-coordinator ${what} || true`,
      );
    expect(await may("patch statefulsets/tartan-column-1 --subresource scale")).toBe("yes");
    expect(await may("patch statefulsets/tartan-column-1")).toBe("no");
    expect(await may("patch statefulsets/tartan-etcd --subresource scale")).toBe("no");
    expect(await may("get secrets/tartan-credentials")).toBe("no");
    await expect(release.tartan("scale --column 0 --rows 4")).rejects.toThrow(/StatefulSet tartan-column-0/);
  });

  test.runIf(ENFORCES_POLICIES)("a stranger's pod reaches the gateway, but neither etcd nor a row", async () => {
    await operator.apply(restrictedPod("stranger", { image: IMAGE, command: ["sleep", "600"] }));
    await operator.sh("kubectl wait --for=condition=Ready --timeout=5m pod/stranger");
    const reaches = async (component: string, port: number) => {
      const [{ ip }] = await release.pods(component);
      const connect = `timeout 3 bash -c '< /dev/tcp/${ip}/${port}' && echo yes || echo no`;
      return (await operator.sh("kubectl exec -i stranger -- sh", connect)) === "yes";
    };
    await patiently(async () =>
      expect([await reaches("gateway", 7070), await reaches("data-node", 7073)]).toEqual([true, true]),
    );
    expect([await reaches("etcd", 2379), await reaches("data-node", 7072)]).toEqual([false, false]);
    await operator.sh("kubectl delete pod stranger --now");
  });

  test("it loads real data, and answers over HTTP and with the SDK", async () => {
    await traffic.during("load", () => operator.follow("kubernetes.md#install/2"));
    await release.withGateway(async ({ url, headers, client }) => {
      expect(await ask(url, COUNT, headers)).toBe(TRIPLES);
      expect(await ask(url, `${TERMS} SELECT (COUNT(*) AS ?n) { ?book a pg:ebook }`, headers)).toBe(BOOKS);
      await expect(ask(url, COUNT)).rejects.toThrow(/^401/);
      const names = [];
      for await (const { name } of client.select(AUTHOR)) names.push(name.value);
      expect(names).toEqual(["Conwell, Russell H."]);
    });
  });

  test("a session stays on one row of each column, and other reads do not", async () => {
    const fragments = async () => {
      const pages = (await release.pods("data-node")).map(({ name }) =>
        release.forward(name, [7073], async ([address]) => (await fetch(`http://${address}/metrics`)).text()),
      );
      return (await Promise.all(pages)).map((page) => Number(/^tartan_fragments_total\S* (\S+)$/m.exec(page)[1]));
    };
    const rowsUsed = async (session: Record<string, string>) => {
      const before = await fragments();
      await release.withGateway(async ({ url, headers }) => {
        for (let turn = 0; turn < 40; turn++) await ask(url, COUNT, { ...headers, ...session });
      });
      return (await fragments()).filter((count, row) => count > before[row]).length;
    };
    expect(await rowsUsed({ "tartan-session": "reports" })).toBe(2);
    expect(await rowsUsed({})).toBeGreaterThan(2);
  });

  test("load on one column gives that column a row, which serves", async () => {
    expect(await release.rowCounts()).toEqual([3, 3]);
    const grow = () =>
      Prometheus.of(release, (prometheus) =>
        patiently(async () => expect(await prometheus.values('tartan_fragments_total{row="3"} > 10')).toHaveLength(1)),
      );
    await traffic.during("scaling up", () => withHotColumn(release, grow));
    expect((await release.rowCounts()).sort()).toEqual([3, 4]);
  });

  test("an upgrade and a rollback fail no request, and keep the row counts", async () => {
    const [counts, before] = [await release.rowCounts(), await uids("data-node,coordinator,gateway")];
    const setting = () => operator.sh("kubectl exec deployment/tartan-gateway -- printenv TARTAN_TIMEOUT || true");
    await traffic.during("upgrade and rollback", async () => {
      await operator.follow("kubernetes.md#upgrade/1");
      await release.settle();
    });
    expect(await operator.sh("helm get values tartan --revision 2")).toContain("timeout: 2m");
    expect([await release.rowCounts(), await setting()]).toEqual([counts, ""]);
    expect((await uids("data-node,coordinator,gateway")).filter((uid) => before.includes(uid))).toEqual([]);
  });

  test("a column's volumes grow, and no row restarts or goes", async ({ skip }) => {
    const { items } = await operator.get("storageclasses");
    skip(!items.some(({ allowVolumeExpansion }) => allowVolumeExpansion), "no StorageClass allows expansion");
    const [counts, rows] = [await release.rowCounts(), await uids("data-node")];
    await expect(upgrade("columnOverrides.0.storage.size=100Gi")).rejects.toThrow(/cannot go from "20Gi" to "100Gi"/);
    await traffic.during("resize", async () => {
      await operator.follow("kubernetes.md#volumes/1");
      await release.settle();
    });
    const sizes = "kubectl get pvc -l tartan/column=0 -o 'jsonpath={..requests.storage}'";
    expect(await operator.sh(sizes)).toBe(Array(counts[0]).fill("100Gi").join(" "));
    expect([await release.rowCounts(), await uids("data-node")]).toEqual([counts, rows]);
  });

  test("the row goes once the load has", async () => {
    await traffic.during("scaling down", async () => {
      await upgrade("autoscaling.scaleDownWindowSeconds=20");
      await patiently(async () => expect(await release.rowCounts()).toEqual([3, 3]));
      await release.settle();
    });
  });

  test("every expression of the dashboards and the scaler has data, and no alert fires", async () => {
    const { items } = await operator.get("configmaps -l grafana_dashboard=1");
    const dashboards = items.map(({ data }) => JSON.parse(Object.values(data)[0]));
    expect(dashboards).toHaveLength(2);
    const variables = dashboards.flatMap(({ templating }) => templating.list.filter(({ type }) => type === "query"));
    const chosen = { namespace: operator.namespace, store: "tartan", column: "0|1", __rate_interval: "1h" };
    const queries = [
      ...dashboards.flatMap(({ panels }) => panels.flatMap(({ targets = [] }) => targets.map(({ expr }) => expr))),
      ...variables.map(({ query }) =>
        query.replace(/^label_values\((.*), (\w+)\)$/, "count by ($2) ($1) unless on ($2) vector(0)"),
      ),
      ...Object.values(
        loadQueries(1, { prometheusSelector: 'namespace="$namespace",store="$store"', loadWindow: 60_000 }),
      ),
    ].map((expression) => expression.replace(/\$(\w+)/g, (_, name) => chosen[name]));

    await Prometheus.of(release, async (prometheus) => {
      await patiently(async () => {
        const empty = [];
        for (const query of queries) if (!(await prometheus.values(query)).some(Number.isFinite)) empty.push(query);
        expect(empty).toEqual([]);
      });
      const [{ rules }] = (await prometheus.api("rules")).groups;
      expect(rules).toHaveLength(parse(readFileSync(join(CHART, "alerts/rules.yaml"), "utf8")).groups[0].rules.length);
      for (const { name, health, state, query } of rules) {
        expect([name, health, state === "firing"]).toEqual([name, "ok", false]);
        for (const series of query.match(/\w+\{.*?\}/g))
          expect(await prometheus.values(series), series).not.toEqual([]);
      }
    });
  });

  test("draining the partitioner's node fails no request", async () => {
    const [{ node }] = await release.pods("partitioner");
    const drain = async () => {
      await operator.sh(`kubectl drain ${node} --ignore-daemonsets --delete-emptydir-data --timeout 10m`);
      expect((await release.pods()).filter((pod) => pod.node === node)).toEqual([]);
      await patiently(() => expectWhole());
      await operator.sh(`kubectl uncordon ${node}`);
      await release.settle();
    };
    await traffic.during("drain", drain, { awayFrom: node });
  });

  test("while a lower row is down, an upgrade is refused, and a row that is told to stop stays", async () => {
    const [{ node }] = await release.pods("data-node");
    const degrade = async () => {
      await operator.sh(`kubectl cordon ${node}; kubectl delete pod tartan-column-0-0`);
      await expect(upgrade("settings.timeout=3m")).rejects.toThrow(/tartan-column-0-0 is not ready/);
      await operator.sh("kubectl rollout restart statefulset/tartan-column-0");
      const log = () => operator.sh("kubectl logs -l tartan/column=0 --tail 5");
      await patiently(async () => expect(await log()).toContain("staying until another row is in sync"));
      await operator.sh(`sleep 30; kubectl uncordon ${node}; kubectl rollout status statefulset/tartan-column-0`);
      await release.settle();
    };
    await traffic.during("rollout with a row down", degrade);
  });

  test.runIf(KILL_NODE)("it goes on without the leader's node, which is killed outright", async () => {
    const { node } = await leaderPod();
    const kill = async () => {
      await operator.sh(`${KILL_NODE} ${node}; kubectl wait --for=condition=Ready=Unknown --timeout=5m node/${node}`);
      await patiently(() => expectWhole());
      await traffic.during("with a dead node", () => operator.sh("sleep 20"), { awayFrom: node });
      await operator.sh(`${START_NODE} ${node}; kubectl wait --for=condition=Ready --timeout=5m node/${node}`);
      await release.settle();
    };
    await traffic.during("killed node", kill, { awayFrom: node, mayFail: true });
    await expectEqualRows();
  });

  test("a row that loses its volume copies a peer", async () => {
    await traffic.during("lost volume", async () => {
      await operator.follow("kubernetes.md#a-rows-volume/1");
      await release.settle();
    });
    expect(await operator.sh("kubectl logs tartan-column-0-1")).toContain("copied a peer");
    await expectEqualRows();
  });

  test("the runbook's commands work, and an etcd member is replaced with no failed request", async () => {
    expect(await operator.follow("runbook.md#runbook/1")).toContain("serving");
    expect(await operator.follow("runbook.md#runbook/2")).toContain('"msg":"started"');
    expect((await operator.follow("runbook.md#tartannoleader/1")).match(/, 3\.5\.\d+, /g)).toHaveLength(3);
    const [first, second, third] = await uids("etcd");
    await traffic.during("etcd member replaced", async () => {
      expect((await operator.follow("runbook.md#tartannoleader/2")).match(/Finished defrag/g)).toHaveLength(3);
      await operator.sh("kubectl delete pvc/data-tartan-etcd-2 pod/tartan-etcd-2");
      await patiently(async () => expect((await release.pods("etcd"))[2].restarts).toBeGreaterThan(0));
      await operator.follow("runbook.md#replacing-an-etcd-member/1");
      await release.settle();
    });
    expect(await uids("etcd")).toEqual([first, second, expect.not.stringMatching(third)]);
    expect(
      (await operator.sh("kubectl exec tartan-etcd-2 -- etcdctl member list")).match(/started, tartan/g),
    ).toHaveLength(3);
  });

  test("a column is added and filled, and emptied and removed, while the store serves", async () => {
    const quads = async () => (await release.status()).columns.map((column) => column.quads > 1_500_000);
    await traffic.during("to three columns", () => operator.follow("kubernetes.md#columns/1"));
    expect(await quads()).toEqual([true, true, true]);
    await expectWhole();
    await traffic.during("to two columns", () => operator.follow("kubernetes.md#columns/2"));
    await patiently(async () => expect(await quads()).toEqual([true, true]));
    await expectWhole();
  });

  test("the CronJob backs the store up, and keeps only its newest backups", async () => {
    await operator.follow("kubernetes.md#back-up/1");
    const volume = { volumeMounts: [{ name: "backups", mountPath: "/backups" }], workingDir: "/backups" };
    const volumes = [{ name: "backups", persistentVolumeClaim: { claimName: "tartan-backup" } }];
    await operator.apply(restrictedPod("shelf", { image: IMAGE, command: ["sleep", "1800"], ...volume }, { volumes }));
    await operator.sh("kubectl wait --for=condition=Ready --timeout=5m pod/shelf");
    await operator.sh("kubectl exec shelf -- touch -d 2020-01-01 tartan_20200101T000000Z.nq.gz other_2020.nq.gz");
    const files = async () => (await operator.sh("kubectl exec shelf -- ls")).split("\n");
    const [, , manual] = await files();

    await upgrade("'backup.keep=2,backup.schedule=* * * * *'");
    await patiently(async () =>
      expect(await files()).toEqual(["other_2020.nq.gz", manual, expect.stringMatching(/^tartan_\w+\.nq\.gz$/)]),
    );
    await upgrade("'backup.schedule=0 3 1 1 *'");
    await operator.sh("kubectl delete pod shelf --now");
  });

  test("it is all there after an uninstall and a new install", async () => {
    await operator.follow("kubernetes.md#uninstall/1");
    await release.settle();
    await expectWhole();
    await traffic.during("reinstalled", () => operator.sh("helm test tartan"));
  });

  test("the backup is restored under a new name", async () => {
    await operator.follow("kubernetes.md#back-up/1");
    await operator.sh("helm uninstall tartan");
    await operator.follow("kubernetes.md#every-insync-row-of-a-column-or-the-catalog/1");
    await expectWhole(new Release(operator, "restored"));
    await operator.leave();
  });
});
