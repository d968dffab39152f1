import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Identity, issue } from "../../support/certificate.ts";
import { API_SERVICE_IP, CONTROL_PLANE_IP, NODES, SERVICE_RANGE } from "./addresses.ts";
import type { Machine } from "./machine.ts";

export interface ClusterAccess {
  readonly authority: Identity;
  /** The administrator's. */
  readonly kubeconfig: string;
}

/** Starts etcd, the API server, the controllers, the scheduler and DNS, on the machine that also holds the switch. */
export async function startControlPlane(machine: Machine, folder: string, access: ClusterAccess): Promise<void> {
  const { authority, kubeconfig } = access;
  await machine.run(`
    ip link add switch type bridge
    ip address add ${CONTROL_PLANE_IP}/24 dev switch
    ip link set switch up
    ${NODES.map(({ ip, podRange }) => `ip route add ${podRange} via ${ip}`).join("\n")}`);

  const server = issue({ subject: "/CN=api", names: `IP:${CONTROL_PLANE_IP},IP:${API_SERVICE_IP}`, authority });
  const toKubelets = issue({ subject: "/O=system:masters/CN=api", authority });
  const aggregator = issue({ subject: "/CN=aggregator" });
  const tokens = issue();
  machine.start("etcd", `--data-dir=${join(folder, "etcd")}`, "--unsafe-no-fsync");
  machine.start(
    "kube-apiserver",
    "--etcd-servers=http://127.0.0.1:2379",
    `--advertise-address=${CONTROL_PLANE_IP}`,
    `--service-cluster-ip-range=${SERVICE_RANGE}`,
    "--authorization-mode=Node,RBAC",
    `--client-ca-file=${authority.cert}`,
    `--tls-cert-file=${server.cert}`,
    `--tls-private-key-file=${server.key}`,
    `--kubelet-client-certificate=${toKubelets.cert}`,
    `--kubelet-client-key=${toKubelets.key}`,
    "--kubelet-preferred-address-types=InternalIP",
    "--service-account-issuer=https://kubernetes.default.svc",
    `--service-account-key-file=${tokens.cert}`,
    `--service-account-signing-key-file=${tokens.key}`,
    // For KEDA's metrics, which are an aggregated API.
    "--enable-aggregator-routing",
    `--proxy-client-cert-file=${aggregator.cert}`,
    `--proxy-client-key-file=${aggregator.key}`,
    `--requestheader-client-ca-file=${aggregator.cert}`,
    "--requestheader-username-headers=X-Remote-User",
    "--requestheader-group-headers=X-Remote-Group",
    "--requestheader-extra-headers-prefix=X-Remote-Extra-",
  );
  await machine.run(`timeout 180 sh -c 'until kubectl --kubeconfig ${kubeconfig} get --raw /readyz; do sleep 1; done'`);

  const alone = [`--kubeconfig=${kubeconfig}`, "--leader-elect=false", "--secure-port=0"];
  machine.start("kube-scheduler", ...alone);
  machine.start(
    "kube-controller-manager",
    ...alone,
    "--use-service-account-credentials",
    `--root-ca-file=${authority.cert}`,
    `--service-account-private-key-file=${tokens.key}`,
  );
  const corefile = join(folder, "Corefile");
  const zone = [`bind ${CONTROL_PLANE_IP}`, "errors", "kubernetes cluster.local {", `kubeconfig ${kubeconfig}`, "}"];
  writeFileSync(corefile, [". {", ...zone, "}"].join("\n"));
  machine.start("coredns", "-conf", corefile);
}
