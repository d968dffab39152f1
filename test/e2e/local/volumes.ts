import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Node } from "./node.ts";

/** A volume is used once, and the story installs many times. */
const VOLUMES_PER_NODE = 40;

/** A default StorageClass of local disks, which binds a claim only once a pod needs it, as most clouds' do. */
export function localVolumes(nodes: readonly Node[]): object[] {
  const storageClass = {
    apiVersion: "storage.k8s.io/v1",
    kind: "StorageClass",
    metadata: { name: "local", annotations: { "storageclass.kubernetes.io/is-default-class": "true" } },
    provisioner: "kubernetes.io/no-provisioner",
    volumeBindingMode: "WaitForFirstConsumer",
    allowVolumeExpansion: true,
  };
  const volumes = nodes.flatMap((node) =>
    Array.from({ length: VOLUMES_PER_NODE }, (_, number) => volume(node, number)),
  );
  return [storageClass, ...volumes];
}

function volume({ place, disk }: Node, number: number): object {
  mkdirSync(join(disk, `volumes/${number}`), { recursive: true });
  const onNode = { key: "kubernetes.io/hostname", operator: "In", values: [place.name] };
  return {
    apiVersion: "v1",
    kind: "PersistentVolume",
    metadata: { name: `${place.name}-${number}` },
    spec: {
      storageClassName: "local",
      accessModes: ["ReadWriteOnce"],
      capacity: { storage: "1Ti" },
      local: { path: `/var/lib/volumes/${number}` },
      nodeAffinity: { required: { nodeSelectorTerms: [{ matchExpressions: [onNode] }] } },
    },
  };
}
