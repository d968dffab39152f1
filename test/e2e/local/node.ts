import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CONTROL_PLANE_IP, NODES, type NodePlace, POD_RANGE } from "./addresses.ts";
import type { Cgroup } from "./cgroup.ts";
import type { ClusterAccess } from "./control-plane.ts";
import { LOGS } from "./folders.ts";
import { PAUSE_IMAGE } from "./images.ts";
import { kubeconfigFor } from "./kubeconfig.ts";
import { Machine } from "./machine.ts";

/** A kubelet does not start until these have its values. It is shown files that do, and the machine's stay as they are. */
const KUBELET_SYSCTLS = {
  "vm/overcommit_memory": 1,
  "vm/panic_on_oom": 0,
  "kernel/panic": 10,
  "kernel/panic_on_oops": 1,
  "kernel/keys/root_maxkeys": 1_000_000,
  "kernel/keys/root_maxbytes": 25_000_000,
};

const CONTAINERD_SOCKET = "/run/containerd/containerd.sock";

/** A machine with containerd, a kubelet, kube-proxy, and kube-router to enforce NetworkPolicies. Its disk outlives it. */
export class Node {
  readonly place: NodePlace;
  private readonly folder: string;
  private readonly cgroup: Cgroup;
  private readonly controlPlane: Machine;
  private readonly access: ClusterAccess;
  private machine: Machine | undefined;

  constructor(place: NodePlace, folder: string, cgroup: Cgroup, controlPlane: Machine, access: ClusterAccess) {
    this.place = place;
    this.folder = join(folder, place.name);
    this.cgroup = cgroup.child(place.name);
    this.controlPlane = controlPlane;
    this.access = access;
    mkdirSync(this.disk, { recursive: true });
  }

  /** What it sees as /var/lib. */
  get disk(): string {
    return join(this.folder, "lib");
  }

  async start(): Promise<void> {
    const { name, ip } = this.place;
    const { authority, kubeconfig } = this.access;
    const machine = await Machine.boot(name, this.cgroup);
    this.machine = machine;
    await this.plugIn(machine);
    const sysctls = Object.entries(KUBELET_SYSCTLS).map(
      ([path, value], index) => `echo ${value} > /run/${index}; mount --bind /run/${index} /proc/sys/${path}`,
    );
    await machine.run(`
      mkdir -p ${join(LOGS, name)}
      mount --bind ${join(LOGS, name)} /var/log
      mount --bind ${this.disk} /var/lib
      ${sysctls.join("\n")}`);

    machine.start("containerd", "--config", this.containerdConfig());
    await machine.run(`timeout 60 sh -c 'until [ -S ${CONTAINERD_SOCKET} ]; do sleep 0.2; done'`);
    const asNode = kubeconfigFor(`/O=system:nodes/CN=system:node:${name}`, authority, this.folder);
    machine.start("kubelet", `--config=${this.kubeletConfig()}`, `--kubeconfig=${asNode}`, `--node-ip=${ip}`);
    // Zero leaves the size of the kernel's table of connections alone.
    machine.start(
      "kube-proxy",
      `--kubeconfig=${kubeconfig}`,
      `--cluster-cidr=${POD_RANGE}`,
      "--conntrack-max-per-core=0",
    );
    await machine.run(
      `timeout 180 sh -c 'until kubectl --kubeconfig ${kubeconfig} get node ${name}; do sleep 1; done'`,
    );
    const onlyPolicies = ["--run-router=false", "--run-service-proxy=false", "--enable-cni=false"];
    machine.start("kube-router", `--kubeconfig=${kubeconfig}`, ...onlyPolicies);
  }

  async load(archive: string): Promise<void> {
    await this.machine?.run(`ctr --namespace k8s.io images import --local ${archive}`);
  }

  /** The cable goes first, so that its peers are told nothing. */
  async kill(): Promise<void> {
    if (!this.machine) return;
    await this.controlPlane.run(`ip link delete ${this.place.name} || true`);
    await this.machine.powerOff();
    this.machine = undefined;
  }

  private async plugIn(machine: Machine): Promise<void> {
    const { name, ip } = this.place;
    await this.controlPlane.connect(machine);
    await this.controlPlane.run(`ip link set ${name} master switch up`);
    const others = NODES.filter((node) => node !== this.place);
    await machine.run(`
      ip address add ${ip}/24 dev eth0
      ip link set eth0 up
      ip route add default via ${CONTROL_PLANE_IP}
      ${others.map((node) => `ip route add ${node.podRange} via ${node.ip}`).join("\n")}`);
  }

  private containerdConfig(): string {
    const ipam = {
      type: "host-local",
      subnet: this.place.podRange,
      dataDir: "/run/ipam",
      routes: [{ dst: "0.0.0.0/0" }],
    };
    this.write("pods.conflist", { cniVersion: "1.0.0", name: "pods", plugins: [{ type: "ptp", ipam }] });
    return this.write(
      "containerd.toml",
      `version = 3
      disabled_plugins = ["io.containerd.internal.v1.opt", "io.containerd.nri.v1.nri"]
      [plugins."io.containerd.cri.v1.images".pinned_images]
      sandbox = "${PAUSE_IMAGE}"
      [plugins."io.containerd.cri.v1.runtime"]
      restrict_oom_score_adj = true
      [plugins."io.containerd.cri.v1.runtime".cni]
      bin_dirs = ["/usr/lib/cni"]
      conf_dir = "${this.folder}"`,
    );
  }

  private kubeletConfig(): string {
    return this.write("kubelet.yaml", {
      apiVersion: "kubelet.config.k8s.io/v1beta1",
      kind: "KubeletConfiguration",
      authentication: { x509: { clientCAFile: this.access.authority.cert } },
      containerRuntimeEndpoint: `unix://${CONTAINERD_SOCKET}`,
      clusterDomain: "cluster.local",
      clusterDNS: [CONTROL_PLANE_IP],
      resolvConf: "",
      volumePluginDir: "/var/lib/kubelet/volume-plugins",
      failCgroupV1: false,
      failSwapOn: false,
      // The disk is the whole machine's, and an image that was collected could not be pulled again.
      imageGCHighThresholdPercent: 100,
      evictionHard: { "nodefs.available": "1Gi" },
    });
  }

  private write(name: string, content: string | object): string {
    const path = join(this.folder, name);
    writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content));
    return path;
  }
}
