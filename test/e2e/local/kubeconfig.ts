import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Identity, issue } from "../../support/certificate.ts";
import { API_SERVER } from "./addresses.ts";

/** Writes a kubeconfig into `folder` for the user and group of `subject`, and gives its path. */
export function kubeconfigFor(subject: string, authority: Identity, folder: string): string {
  const { cert, key } = issue({ subject, authority });
  const config = {
    "current-context": "local",
    clusters: [{ name: "local", cluster: { server: API_SERVER, "certificate-authority": authority.cert } }],
    users: [{ name: "local", user: { "client-certificate": cert, "client-key": key } }],
    contexts: [{ name: "local", context: { cluster: "local", user: "local" } }],
  };
  const path = join(folder, "kubeconfig");
  writeFileSync(path, JSON.stringify(config), { mode: 0o600 });
  return path;
}
