import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { temporaryFolder } from "./paths.ts";

/** Gives the paths of a certificate that is its own authority, and of its key. `names` is as in `DNS:a,IP:127.0.0.1`. */
export function selfSigned(names: string): { cert: string; key: string } {
  const folder = temporaryFolder();
  const [cert, key] = [join(folder, "cert.pem"), join(folder, "key.pem")];
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 -subj /CN=test".split(" ");
  execFileSync("openssl", [...request, "-addext", `subjectAltName=${names}`, "-keyout", key, "-out", cert], {
    stdio: "pipe",
  });
  return { cert, key };
}
