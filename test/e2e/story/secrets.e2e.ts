import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { connect } from "node:tls";
import { beforeAll, beforeEach, expect, test } from "vitest";
import { parse } from "yaml";
import { CHART } from "../../chart/helm.ts";
import { type Identity, issue } from "../../support/certificate.ts";
import { Operator, patiently } from "./operator.ts";
import { Release } from "./release.ts";
import { restrictedPod } from "./restricted-pod.ts";
import { Traffic } from "./traffic.ts";

const NAMESPACE = "tartan-e2e-secrets";
const DOMAIN = `${NAMESPACE}.svc.cluster.local`;
const VALUES = {
  auth: { tokensSecret: "tokens" },
  tls: { gatewaySecret: "gateway" },
  etcd: {
    external: {
      endpoints: [`https://own-etcd.${DOMAIN}:2379`],
      credentialsSecret: "etcd-user",
      tlsSecret: "etcd-client",
      clientCertificate: true,
    },
  },
  prometheus: { externalUrl: `http://absent.${DOMAIN}:9090` },
  // Nothing listens there, so whatever obeys it fails.
  extraEnv: [{ name: "https_proxy", value: "http://127.0.0.1:9" }],
};

const read = (path: string) => readFileSync(path, "utf8");
let authority: Identity;
let operator: Operator;
let release: Release;
let traffic: Traffic;

const putSecret = (name: string, stringData: object) =>
  operator.apply({ apiVersion: "v1", kind: "Secret", metadata: { name }, stringData });
const etcdctl = (operands: string) =>
  operator.sh(
    `kubectl exec own-etcd -- etcdctl --endpoints https://127.0.0.1:2379 --cacert /tls/ca.crt --cert /tls/tls.crt --key /tls/tls.key ${operands}`,
  );

/** Gives the new certificate's serial number. */
async function certify(secret: string, names: string) {
  const { cert, key } = issue({ subject: "/CN=root", names, authority });
  await putSecret(secret, { "ca.crt": read(authority.cert), "tls.crt": read(cert), "tls.key": read(key) });
  return new X509Certificate(read(cert)).serialNumber;
}

function serialAt(pod: string, port: number) {
  return release.forward(pod, [port], async ([address]) => {
    const { cert, key } = issue({ subject: "/CN=visitor", authority });
    const [host, local] = address.split(":");
    const trust = { ca: read(authority.cert), cert: read(cert), key: read(key), checkServerIdentity: () => undefined };
    const socket = connect({ host, port: Number(local), ...trust });
    await once(socket, "secureConnect");
    const { serialNumber } = socket.getPeerCertificate();
    socket.destroy();
    return serialNumber;
  });
}

/** An etcd of the operator's own, with client certificates, a password, and JWTs for its logins. */
async function startEtcd() {
  await certify("etcd-server", `DNS:own-etcd.${DOMAIN},IP:127.0.0.1`);
  const command = [
    "etcd --data-dir=/data/etcd --listen-client-urls=https://0.0.0.0:2379 --advertise-client-urls=https://own-etcd:2379",
    "--cert-file=/tls/tls.crt --key-file=/tls/tls.key --trusted-ca-file=/tls/ca.crt --client-cert-auth",
    "--auth-token=jwt,priv-key=/tls/tls.key,sign-method=ES256",
  ].flatMap((line) => line.split(" "));
  const { image } = parse(read(join(CHART, "values.yaml"))).etcd;
  const volumeMounts = ["tls", "data"].map((name) => ({ name, mountPath: `/${name}` }));
  const volumes = [
    { name: "tls", secret: { secretName: "etcd-server" } },
    { name: "data", emptyDir: {} },
  ];
  // Every service logs in at once, and a password takes a tenth of a second to check.
  const resources = { requests: { cpu: "500m" } };
  const spec = { selector: { pod: "own-etcd" }, ports: [{ port: 2379 }] };
  await operator.apply(restrictedPod("own-etcd", { image, command, volumeMounts, resources }, { volumes }), {
    apiVersion: "v1",
    kind: "Service",
    metadata: { name: "own-etcd" },
    spec,
  });
  await patiently(() => etcdctl("endpoint health"));
  for (const step of ["user add root:a-password", "user grant-role root root", "auth enable"]) await etcdctl(step);
}

beforeAll(async () => {
  authority = issue({ subject: "/CN=authority" });
  operator = await Operator.in(NAMESPACE, VALUES);
  release = new Release(operator);
  traffic = new Traffic(release, read(authority.cert));
});

beforeEach(() => operator.explainFailure());

test("it installs with TLS, its own etcd, a proxy, and no Prometheus to be reached", async () => {
  await startEtcd();
  await putSecret("etcd-user", { username: "root", password: "a-password" });
  await putSecret("tokens", { tokens: "read:for-a-reader\n" });
  await certify("etcd-client", "DNS:client");
  await certify("gateway", `DNS:tartan.${DOMAIN}`);
  await operator.sh("helm install tartan charts/tartan --wait; helm test tartan");
  await release.settle();
  expect(await release.rowCounts()).toEqual([3]);
  expect(await release.tartan("query --token for-a-reader 'ASK {}'")).toContain("true");
  await expect(release.tartan("update --token for-a-reader 'CLEAR ALL'")).rejects.toThrow(/write/);
});

test("a new user in etcd fails no request", async () => {
  await traffic.during("new etcd user", async () => {
    await etcdctl("user add another:password");
    await operator.sh("sleep 10");
  });
});

test("a new cluster secret fails no request, even with a restart right behind it", async () => {
  const before = await operator.secret("tartan-credentials", "cluster-secret");
  await traffic.during("new cluster secret", async () => {
    await operator.follow("kubernetes.md#rotating-secrets-and-certificates/1");
    await operator.follow("kubernetes.md#rotating-secrets-and-certificates/2");
    await release.settle();
  });
  expect(await operator.secret("tartan-credentials", "cluster-secret")).not.toBe(before);
});

test("TLS between the services is turned on in two steps, with no failed request", async () => {
  const serial = await certify("tartan-mutual", "DNS:services");
  await traffic.during("TLS turned on", async () => {
    await operator.follow("kubernetes.md#rotating-secrets-and-certificates/3");
    await release.settle();
  });
  expect(await serialAt("tartan-column-0-0", 7072)).toBe(serial);
});

test("renewed certificates and tokens are taken up with no restart", async () => {
  const pods = await release.pods();
  await traffic.during("renewal", async () => {
    const [mutual, gateway] = [
      await certify("tartan-mutual", "DNS:services"),
      await certify("gateway", `DNS:tartan.${DOMAIN}`),
    ];
    await certify("etcd-client", "DNS:client");
    await putSecret("tokens", { tokens: "read:for-another\n" });
    await operator.sh(`kubectl patch secret tartan-credentials -p '{"stringData": {"admin-token": "renewed"}}'`);
    for (const { name } of pods) await patiently(async () => expect(await serialAt(name, 7072)).toBe(mutual));
    for (const { name } of await release.pods("gateway")) {
      const ask = (token: string) => operator.sh(`kubectl exec ${name} -- tartan query --token ${token} 'ASK {}'`);
      await patiently(async () => {
        expect([await serialAt(name, 7070), await serialAt(name, 7071)]).toEqual([gateway, gateway]);
        for (const token of ["renewed", "for-another"]) await ask(token);
      });
      await expect(ask("for-a-reader")).rejects.toThrow(/not valid/);
    }
  });
  expect(await release.pods()).toEqual(pods);
});

test("a rollout whose new pods cannot talk to the old ones ends by itself, and loses nothing", async () => {
  const turnOff = async () => {
    await operator.sh("helm upgrade tartan charts/tartan --reuse-values --set tls.clusterSecret= --wait");
    await release.settle();
  };
  await traffic.during("TLS turned off in one step", turnOff, { mayFail: true });
  await operator.leave();
});
