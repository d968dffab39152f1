import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CHECKOUT } from "../../support/paths.ts";

const PAGES = ["kubernetes.md", "runbook.md"];

/** Every script of the operator's pages that uses the cluster's tools, by names such as `runbook.md#tartannoleader/2`. */
export function procedures(): Map<string, string> {
  const found = new Map<string, string>();
  for (const page of PAGES) {
    let [section, count] = ["", 0];
    const text = readFileSync(join(CHECKOUT, "docs", page), "utf8");
    for (const [, script, heading] of text.matchAll(/^```sh\n(.*?)^```$|^#+ ([^\n]*)$/gms)) {
      if (heading)
        [section, count] = [
          heading
            .toLowerCase()
            .replace(/[^\w ]/g, "")
            .replaceAll(" ", "-"),
          0,
        ];
      else if (/\b(kubectl|helm|etcdctl) /.test(script)) found.set(`${page}#${section}/${++count}`, script);
    }
  }
  return found;
}
