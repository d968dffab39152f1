import { readFileSync } from "node:fs";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { selfSigned } from "../support/certificate.ts";
import { eventually } from "../support/eventually.ts";
import { describeUnless, temporaryFolder } from "../support/index.ts";
import { LocalEtcd } from "../support/local-etcd.ts";
import { NAMESPACE, STORE } from "./helm.ts";
import { Cluster } from "./stand-in/cluster.ts";
import { clusterObstacle } from "./stand-in/requirements.ts";

const DOMAIN = `${NAMESPACE}.svc.cluster.local`;

describeUnless(clusterObstacle(), "the rendered chart, with the default rows and the operator's own Secrets", () => {
  let cluster: Cluster;
  let etcd: LocalEtcd;

  const inGateway = (...operands: string[]) => cluster.exec(`${STORE}-gateway-0`, "tartan", ...operands);

  function addSecret(name: string, files: Record<string, string>) {
    const data = Object.fromEntries(Object.entries(files).map(([key, text]) => [key, btoa(text)]));
    cluster.api.objects.put({ apiVersion: "v1", kind: "Secret", metadata: { name }, data });
  }

  function addTlsSecret(name: string, names: string) {
    const paths = selfSigned(names);
    const [cert, key] = [paths.cert, paths.key].map((path) => readFileSync(path, "utf8"));
    addSecret(name, { "ca.crt": cert, "tls.crt": cert, "tls.key": key });
    return paths;
  }

  beforeAll(async () => {
    cluster = await Cluster.start();
    addSecret("own", { "admin-token": "for-the-administrator", "cluster-secret": "for-the-services" });
    addSecret("tokens", { tokens: "read:for-a-reader\n" });
    addTlsSecret("gateway", `DNS:${STORE}.${DOMAIN}`);
    addTlsSecret("mutual", "DNS:services");
    const { cert, key } = addTlsSecret("etcd", "IP:127.0.0.1");
    const tls = [`--cert-file=${cert}`, `--key-file=${key}`, `--trusted-ca-file=${cert}`, "--client-cert-auth"];
    etcd = await LocalEtcd.start(temporaryFolder(), tls);
    await cluster.deploy({
      auth: { existingSecret: "own", tokensSecret: "tokens" },
      tls: { gatewaySecret: "gateway", clusterSecret: "mutual" },
      etcd: { external: { endpoints: [`https://127.0.0.1:${etcd.port}`], tlsSecret: "etcd", clientCertificate: true } },
      prometheus: { externalUrl: `http://absent.${DOMAIN}:9090` },
      autoscaling: { intervalSeconds: 1 },
      gateway: { replicas: 1 },
      planner: { replicas: 1 },
      coordinator: { replicas: 1 },
    });
  });

  beforeEach(({ onTestFailed }) => onTestFailed(() => cluster.printLogs()));

  afterAll(async () => {
    await cluster?.stop();
    await etcd?.kill();
  });

  test("a new column gets its least rows without Prometheus, and then stays as it is", async () => {
    const { pods } = cluster;
    await eventually(() =>
      expect(pods.get(`${STORE}-coordinator-0`).log).toMatch(/cannot reach http:..absent.*the rows stay as they are/),
    );
    await eventually(() => expect([pods.size, cluster.unready]).toEqual([7, []]));
    expect(cluster.api.scalings).toEqual([`${STORE}-column-0=3`]);
  });

  test("commands in a gateway's pod and the hook of `helm test` speak TLS, and the file's tokens have their roles", async () => {
    const insert = ["update", "INSERT DATA { <urn:a> <urn:b> <urn:c> }"];
    expect(await inGateway(...insert, "--token", "for-a-reader")).toMatchObject({
      status: 1,
      output: expect.stringContaining("write"),
    });
    expect(await inGateway(...insert)).toMatchObject({ status: 0 });
    const hook = cluster.api.objects.get("Pod", `${STORE}-test`);
    expect(await cluster.run(hook.spec)).toMatchObject({ status: 0, output: expect.stringContaining("true") });
  });

  test("`tartan status` answers in a gateway's pod while no row does", async () => {
    await Promise.all([0, 1, 2].map((row) => cluster.pods.get(`${STORE}-column-0-${row}`).stop()));
    await eventually(() => expect(cluster.unready).toContain(`${STORE}-gateway-0`));
    expect(await inGateway("status")).toMatchObject({ status: 0, output: expect.stringContaining("down") });
  });
});
