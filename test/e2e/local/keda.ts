import { join } from "node:path";
import { run } from "../run.ts";
import { BIN } from "./folders.ts";
import { KEDA_IMAGE } from "./images.ts";
import { MODULES } from "./programs.ts";

/** KEDA's own manifest without its admission webhooks, on the image made here. */
export async function kedaManifest(): Promise<string> {
  const where = ["go", "list", "-m", "-f", "{{.Dir}}", "github.com/kedacore/keda/v2"];
  const source = (await run(where, { cwd: join(MODULES, "keda") })).trim();
  const manifest = await run([join(BIN, "kubectl"), "kustomize", join(source, "config/minimal")]);
  return manifest
    .replace(/image: \S+\/kedacore\/\S+/g, `image: ${KEDA_IMAGE}`)
    .replaceAll("imagePullPolicy: Always", "imagePullPolicy: Never")
    .replace("- --enable-cert-rotation=true", "$&\n        - --enable-webhook-patching=false");
}
