import { createHash, timingSafeEqual } from "node:crypto";
import { readFileSync } from "node:fs";
import { type ChannelCredentials, type ChannelOptions, credentials, Metadata, ServerCredentials } from "@grpc/grpc-js";
import { TartanError } from "../../errors.ts";
import { LINK_VERSION } from "../link/frames.ts";
import { streamsOfBytes } from "./bind-service.ts";

/** How the services of one store know each other. Either part may be used alone. */
export interface PeerSecurity {
  /** Presented by every caller, and demanded of every caller. */
  readonly secret?: string;
  /** Paths of PEM files. Any holder of a certificate signed by `ca` is a peer, whatever its names. */
  readonly tls?: { readonly ca: string; readonly cert: string; readonly key: string };
}

/** The one gRPC method between services: a stream of packets each way. */
export const CARRY = streamsOfBytes("/tartan.internal.v1.LinkService/Carry");

/** Each call's own window bounds what is in flight, so HTTP/2's limits are set out of the way. */
export const CHANNEL_OPTIONS: ChannelOptions = {
  "grpc.enable_channelz": 0,
  "grpc.max_receive_message_length": -1,
  "grpc-node.flow_control_window": 16 * 2 ** 20,
  "grpc-node.max_session_memory": Number.MAX_SAFE_INTEGER,
};

const VERSION_KEY = "tartan-link-version";
const SECRET_KEY = "tartan-secret-bin";

export function greeting({ secret }: PeerSecurity): Metadata {
  const metadata = new Metadata();
  metadata.set(VERSION_KEY, LINK_VERSION);
  if (secret !== undefined) metadata.set(SECRET_KEY, Buffer.from(secret));
  return metadata;
}

/** Why a caller with this greeting is turned away, if it is. */
export function refusal(metadata: Metadata, { secret }: PeerSecurity): TartanError | undefined {
  if (secret !== undefined && !timingSafeEqual(digest(secret), digest(metadata.get(SECRET_KEY)[0] ?? ""))) {
    return new TartanError("unauthenticated", "the services do not share one --cluster-secret");
  }
  if (metadata.get(VERSION_KEY)[0] !== LINK_VERSION) {
    return new TartanError("failed-precondition", "the services run versions of Tartan that cannot talk to each other");
  }
  return undefined;
}

export function callerCredentials({ tls }: PeerSecurity): ChannelCredentials {
  if (!tls) return credentials.createInsecure();
  // Peers are dialled at addresses that come and go, which no certificate could list.
  const anyName = { checkServerIdentity: (): undefined => undefined };
  return credentials.createSsl(readPem(tls.ca), readPem(tls.key), readPem(tls.cert), anyName);
}

export function listenerCredentials({ tls }: PeerSecurity): ServerCredentials {
  if (!tls) return ServerCredentials.createInsecure();
  const identity = { private_key: readPem(tls.key), cert_chain: readPem(tls.cert) };
  return ServerCredentials.createSsl(readPem(tls.ca), [identity], true);
}

function readPem(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (caught) {
    throw new TartanError("invalid-argument", `cannot read a TLS file: ${TartanError.from(caught).message}`);
  }
}

function digest(secret: string | Buffer): Buffer {
  return createHash("sha256").update(secret).digest();
}
