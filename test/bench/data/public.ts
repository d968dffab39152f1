import { execFileSync } from "node:child_process";
import { closeSync, existsSync, mkdirSync, openSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { basename, join } from "node:path";
import { formatOfFile } from "@tartan/rdf";
import type { Dataset, Query } from "./dataset.ts";
import { PUBLIC_ROLES } from "./public-roles.ts";
import { surveyOf } from "./survey.ts";

/** Those that have a folder of queries, or roles in the survey. */
export function publicNames(root: string): string[] {
  const isUsed = (name: string): boolean =>
    Object.hasOwn(PUBLIC_ROLES, name) || existsSync(join(root, name, "queries"));
  return existsSync(root) ? readdirSync(root).filter(isUsed) : [];
}

/** A folder with RDF files, and perhaps an update to run after them. `cache` takes the files that must be unpacked. */
export function publicDataset(root: string, name: string, cache: string): Dataset {
  const folder = join(root, name);
  const key = `public-${name}`;
  const paths = readdirSync(folder).map((file) => unpacked(join(folder, file), join(cache, key)));
  const update = paths.find((path) => path.endsWith(".ru"));
  return {
    name: key,
    key,
    files: paths.filter((path) => formatOfFile(path) !== undefined),
    queries: existsSync(join(folder, "queries")) ? selectQueries(folder) : [],
    survey: Object.hasOwn(PUBLIC_ROLES, name) ? surveyOf(PUBLIC_ROLES[name]) : [],
    update: update && readFileSync(update, "utf8"),
  };
}

/** Unpacking xz would be much of a load's time, and is no work of either engine. */
function unpacked(path: string, cache: string): string {
  if (!path.endsWith(".xz")) return path;
  const target = join(cache, basename(path, ".xz"));
  if (existsSync(target)) return target;
  mkdirSync(cache, { recursive: true });
  const partial = openSync(`${target}.part`, "w");
  execFileSync("xz", ["--decompress", "--stdout", path], { stdio: ["ignore", partial, "inherit"] });
  closeSync(partial);
  renameSync(`${target}.part`, target);
  return target;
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
