import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { formatOfFile } from "@tartan/rdf";
import type { Dataset, Query } from "./dataset.ts";

/** Each folder with RDF files, perhaps an update to run after them, and a folder of queries. */
export function publicDatasets(root: string): Dataset[] {
  const names = existsSync(root) ? readdirSync(root).filter((name) => existsSync(join(root, name, "queries"))) : [];
  return names.map((name) => {
    const paths = readdirSync(join(root, name)).map((file) => join(root, name, file));
    const update = paths.find((path) => path.endsWith(".ru"));
    return {
      name: `public-${name}`,
      key: `public-${name}`,
      files: paths.filter((path) => formatOfFile(path) !== undefined),
      queries: selectQueries(join(root, name)),
      update: update && readFileSync(update, "utf8"),
    };
  });
}

/** Those in expected-rows.tsv, which lists the SELECT queries that are known to finish. */
function selectQueries(folder: string): Query[] {
  const files = readFileSync(join(folder, "expected-rows.tsv"), "utf8").match(/^\S+\.rq/gm) ?? [];
  return files.map((file) => {
    const text = readFileSync(join(folder, "queries", file), "utf8");
    const arbitrary = /\b(LIMIT|OFFSET|SAMPLE|GROUP_CONCAT|NOW|RAND)\b/i.test(text);
    return { name: file.replace(/\.rq$/, ""), kind: "real", text, arbitrary };
  });
}
