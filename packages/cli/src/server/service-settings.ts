import { hostname } from "node:os";
import type { EtcdSettings } from "@tartan/catalog";
import { isLoopback, TartanError } from "@tartan/runtime";
import type { GrpcEndpointOptions } from "@tartan/runtime/grpc";
import { required } from "../flags/flag.ts";
import type { ServiceSettings } from "../flags/server-flags.ts";
import type { RowPlace } from "./rows.ts";

export function placeOf({ column, row }: ServiceSettings): RowPlace {
  // A StatefulSet ends the host name of each pod with its ordinal.
  const ordinal = /-(\d+)$/.exec(hostname().split(".")[0])?.[1];
  return {
    column: required(column, "column", "the column that this data node holds"),
    row: required(
      row ?? (ordinal === undefined ? undefined : Number(ordinal)),
      "row",
      "which copy of the column it is",
    ),
  };
}

export function endpointOptionsOf(settings: ServiceSettings): GrpcEndpointOptions {
  const { internalHost: host, internalPort: port, advertise, peerTimeout, clusterSecret: secret } = settings;
  const { clusterTlsCa: ca, clusterTlsCert: cert, clusterTlsKey: key } = settings;
  const { clusterSecretFile: secretFile, clusterTlsOptional: tlsOptional } = settings;
  const tls = ca && cert && key ? { ca, cert, key } : undefined;
  if (!tls && (ca || cert || key)) refuse("--cluster-tls-ca, --cluster-tls-cert and --cluster-tls-key go together");
  if (!secret && !secretFile && (!tls || tlsOptional) && !settings.insecureCluster && !isLoopback(host)) {
    refuse(
      `anyone who reaches ${host} could read and write the store: set TARTAN_CLUSTER_SECRET or the --cluster-tls flags, or accept that with --insecure-cluster`,
    );
  }
  if (!advertise && (host === "0.0.0.0" || host === "::"))
    refuse(`other services cannot dial ${host}: give --advertise`);
  if (peerTimeout < 1000) refuse("--peer-timeout must be at least 1s");
  return { host, port, advertise, peerTimeout, secret, secretFile, tls, tlsOptional };
}

export function etcdSettingsOf(settings: ServiceSettings): EtcdSettings {
  const {
    etcdUsername: username,
    etcdPassword: password,
    etcdTlsCa: ca,
    etcdTlsCert: cert,
    etcdTlsKey: key,
  } = settings;
  if (!username !== !password) refuse("--etcd-username and --etcd-password go together");
  if (!cert !== !key || (cert && !ca)) refuse("--etcd-tls-cert and --etcd-tls-key go together, and with --etcd-tls-ca");
  const endpoints = required(settings.etcd, "etcd", "the URLs of the etcd that holds the catalog");
  return { endpoints, prefix: settings.etcdPrefix, username, password, tls: ca ? { ca, cert, key } : undefined };
}

function refuse(message: string): never {
  throw new TartanError("invalid-argument", message);
}
