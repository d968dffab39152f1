// These exist only inside the cluster's own network namespaces, which have no route out.

export const CONTROL_PLANE_IP = "10.200.0.1";
export const API_SERVER = `https://${CONTROL_PLANE_IP}:6443`;
export const SERVICE_RANGE = "10.96.0.0/16";
export const API_SERVICE_IP = "10.96.0.1";
export const POD_RANGE = "10.244.0.0/16";

export interface NodePlace {
  readonly name: string;
  readonly ip: string;
  readonly podRange: string;
}

export const NODES: readonly NodePlace[] = [1, 2, 3].map((number) => ({
  name: `node-${number}`,
  ip: `10.200.0.1${number}`,
  podRange: `10.244.${number}.0/24`,
}));
