import { createHash, timingSafeEqual } from "node:crypto";
import { type ChannelCredentials, credentials, Metadata } from "@grpc/grpc-js";
import { TartanError } from "../../errors.ts";
import { type Certificate, type Following, Renewable, renewableCertificate } from "../../renewable.ts";
import { LINK_VERSION } from "../link/frames.ts";

/** How the services of one store know each other. A secret and TLS may each be used alone. */
export interface PeerSecurity {
  /** Presented by every caller, and demanded of every caller. */
  readonly secret?: string;
  /** Without `secret`, a file that holds it. */
  readonly secretFile?: string;
  /** Paths of PEM files. Any holder of a certificate signed by `ca` is a peer, whatever its names. */
  readonly tls?: Required<Certificate>;
  /** Whether peers without TLS are called and answered too, as while it is being turned on or off. */
  readonly tlsOptional?: boolean;
}

const VERSION_KEY = "tartan-link-version";
const SECRET_KEY = "tartan-secret-bin";

/** What a service shows its peers, and demands of them, as the files have it now. A link is judged when it opens. */
export class PeerTrust {
  readonly certificate: Renewable<Certificate> | undefined;
  readonly allowsPlaintext: boolean;
  /** A replaced secret is both shown and accepted for a while, so services need not learn of the new one together. */
  readonly #secrets: { readonly recent: readonly string[] } | undefined;

  constructor({ secret, secretFile, tls, tlsOptional = false }: PeerSecurity, following: Following) {
    this.certificate = tls && renewableCertificate("--cluster-tls", tls, following);
    this.allowsPlaintext = !tls || tlsOptional;
    if (secret !== undefined) this.#secrets = { recent: [secret] };
    else if (secretFile) this.#secrets = new Renewable({ "--cluster-secret-file": secretFile }, notEmpty, following);
  }

  greeting(): Metadata {
    const metadata = new Metadata();
    metadata.set(VERSION_KEY, LINK_VERSION);
    for (const secret of this.#secrets?.recent ?? []) metadata.add(SECRET_KEY, Buffer.from(secret));
    return metadata;
  }

  /** Why a caller with this greeting is turned away, if it is. */
  refusal(greeting: Metadata): TartanError | undefined {
    const own = this.#secrets?.recent.map(digest);
    // Only the first few, so that a greeting is no cheap way to try many.
    const shown = greeting.get(SECRET_KEY).slice(0, 4).map(digest);
    if (own && !own.some((secret) => shown.some((other) => timingSafeEqual(secret, other)))) {
      return new TartanError("unauthenticated", "the services do not share one --cluster-secret");
    }
    if (greeting.get(VERSION_KEY)[0] !== LINK_VERSION) {
      return new TartanError(
        "failed-precondition",
        "the services run versions of Tartan that cannot talk to each other",
      );
    }
    return undefined;
  }

  /** The ways to dial a peer, the best first. */
  callerCredentials(): ChannelCredentials[] {
    const ways = this.allowsPlaintext ? [credentials.createInsecure()] : [];
    if (!this.certificate) return ways;
    const { ca = "", key, cert } = this.certificate.current;
    // Peers are dialled at addresses that come and go, which no certificate could list.
    const anyName = { checkServerIdentity: (): undefined => undefined };
    return [credentials.createSsl(Buffer.from(ca), Buffer.from(key), Buffer.from(cert), anyName), ...ways];
  }
}

function notEmpty(secret: string): string {
  if (secret.trim() === "") throw new TartanError("invalid-argument", "the file of --cluster-secret-file is empty");
  return secret;
}

function digest(secret: string | Buffer): Buffer {
  return createHash("sha256").update(secret).digest();
}
