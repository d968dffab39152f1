import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { temporaryFolder } from "./paths.ts";

/** The paths of a certificate and its key, in PEM. */
export interface Identity {
  readonly cert: string;
  readonly key: string;
}

export interface CertificateRequest {
  /** As in `/O=group/CN=user`. */
  readonly subject?: string;
  /** As in `DNS:a,IP:127.0.0.1`. */
  readonly names?: string;
  /** Without one, the certificate is its own authority. */
  readonly authority?: Identity;
}

export function issue({ subject = "/CN=test", names, authority }: CertificateRequest = {}): Identity {
  const folder = temporaryFolder();
  const [cert, key] = [join(folder, "cert.pem"), join(folder, "key.pem")];
  const operands = [
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1".split(" "),
    ["-subj", subject, "-keyout", key, "-out", cert],
    names ? ["-addext", `subjectAltName=${names}`] : [],
    authority ? ["-CA", authority.cert, "-CAkey", authority.key] : [],
  ];
  execFileSync("openssl", operands.flat(), { stdio: "pipe" });
  return { cert, key };
}
