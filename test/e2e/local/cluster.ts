import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { issue } from "../../support/certificate.ts";
import { NODES } from "./addresses.ts";
import { Cgroup } from "./cgroup.ts";
import { startControlPlane } from "./control-plane.ts";
import { BIN, CACHE, LOGS } from "./folders.ts";
import { buildImages, TARTAN_IMAGE } from "./images.ts";
import { kedaManifest } from "./keda.ts";
import { kubeconfigFor } from "./kubeconfig.ts";
import { Machine } from "./machine.ts";
import { Node } from "./node.ts";
import { buildPrograms } from "./programs.ts";
import { localVolumes } from "./volumes.ts";

/** How a program gets at a cluster. */
export interface Doorway {
  /** Goes before a command, and puts it where the API server can be reached. */
  readonly prefix: readonly string[];
  /** The story's settings. */
  readonly env: NodeJS.ProcessEnv;
}

export type AtExit = (cleanUp: () => unknown) => void;

/** Builds and starts a Kubernetes cluster of three nodes. `atExit` must run what it is given, the latest first. */
export async function startLocalCluster(atExit: AtExit): Promise<Doorway> {
  const parent = Cgroup.own();
  await buildPrograms();
  const archives = await buildImages();

  console.error(`Starting the cluster, with its logs in ${LOGS}`);
  rmSync(LOGS, { recursive: true, force: true });
  mkdirSync(LOGS, { recursive: true });
  const folder = mkdtempSync(join(CACHE, "cluster-"));
  atExit(() => rmSync(folder, { recursive: true, force: true }));
  process.env.TMPDIR = folder;
  const cgroup = parent.child(`tartan-e2e-${process.pid}`);
  atExit(() => cgroup.remove());

  const authority = issue({ subject: "/CN=cluster" });
  const access = { authority, kubeconfig: kubeconfigFor("/O=system:masters/CN=admin", authority, folder) };
  const controlPlane = await Machine.boot("control-plane", cgroup.child("control-plane"));
  atExit(() => controlPlane.powerOff());
  await startControlPlane(controlPlane, folder, access);
  const nodes = NODES.map((place) => new Node(place, folder, cgroup, controlPlane, access));
  for (const node of nodes) {
    atExit(() => node.kill());
    await node.start();
  }
  for (const archive of archives) await Promise.all(nodes.map((node) => node.load(archive)));

  const kubectl = `kubectl --kubeconfig ${access.kubeconfig}`;
  const volumes = { apiVersion: "v1", kind: "List", items: localVolumes(nodes) };
  await controlPlane.run(`${kubectl} create -f -`, JSON.stringify(volumes));
  await controlPlane.run(`${kubectl} wait --for=condition=Ready --timeout=3m nodes --all`);
  await controlPlane.run(`${kubectl} create -f -`, await kedaManifest());

  const powerSwitch = await servePowerSwitch(join(folder, "power"), nodes, atExit);
  return {
    prefix: ["nsenter", "--net", "--target", String(controlPlane.pid)],
    env: {
      PATH: `${BIN}:${process.env.PATH}`,
      TARTAN_E2E_KUBECONFIG: access.kubeconfig,
      TARTAN_E2E_IMAGE: TARTAN_IMAGE,
      TARTAN_E2E_KILL_NODE: powerSwitch("kill"),
      TARTAN_E2E_START_NODE: powerSwitch("start"),
      TARTAN_E2E_NETWORK_POLICIES: "enforced",
    },
  };
}

/** Gives the commands that take a node's name, as `docker kill` and `docker start` do for kind. */
async function servePowerSwitch(
  socket: string,
  nodes: readonly Node[],
  atExit: AtExit,
): Promise<(action: "kill" | "start") => string> {
  const server = createServer(async (request, response) => {
    try {
      const name = await text(request);
      const node = nodes.find(({ place }) => place.name === name);
      if (!node) throw new Error(`there is no node ${name}`);
      await (request.url === "/kill" ? node.kill() : node.start());
      response.end();
    } catch (error) {
      response.writeHead(500).end(String(error));
    }
  });
  await once(server.listen(socket), "listening");
  atExit(() => server.close());
  return (action) => `curl -sS --fail-with-body --unix-socket ${socket} localhost/${action} --data`;
}
