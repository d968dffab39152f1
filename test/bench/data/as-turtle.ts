import { appendFileSync, createReadStream, existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Dataset } from "./dataset.ts";

const TRIPLE = /^(\S+) (\S+) (.*) \.$/;
const LAST_IRI = /<([^<>"]*[/#])(\w+)>$/;
const MOST_PREFIXES = 100;
const LINES_FOR_PREFIXES = 200_000;
const WRITE_SIZE = 1 << 20;

/** A data set of N-Triples as one file of Turtle, laid out as Wikidata's dumps are. It is written once, into `folder`. */
export async function asTurtle(dataset: Dataset, folder: string): Promise<Dataset> {
  const key = `${dataset.key}-turtle`;
  const path = join(folder, `${key}.ttl`);
  if (!existsSync(path)) {
    mkdirSync(folder, { recursive: true });
    rmSync(`${path}.part`, { force: true });
    await write(dataset.files, await commonNamespaces(dataset.files), `${path}.part`);
    renameSync(`${path}.part`, path);
  }
  return { ...dataset, name: `${dataset.name} as Turtle`, key, files: [path] };
}

async function* triplesOf(files: readonly string[]): AsyncIterable<string[]> {
  for (const file of files) {
    for await (const line of createInterface(createReadStream(file))) yield (TRIPLE.exec(line) as string[]).slice(1);
  }
}

async function commonNamespaces(files: readonly string[]): Promise<string[]> {
  const uses = new Map<string, number>();
  let lines = 0;
  for await (const terms of triplesOf(files)) {
    for (const namespace of terms.flatMap((term) => LAST_IRI.exec(term)?.[1] ?? [])) {
      uses.set(namespace, (uses.get(namespace) ?? 0) + 1);
    }
    if (++lines === LINES_FOR_PREFIXES) break;
  }
  return [...uses]
    .sort(([, a], [, b]) => b - a)
    .slice(0, MOST_PREFIXES)
    .map(([namespace]) => namespace);
}

async function write(files: readonly string[], namespaces: readonly string[], path: string): Promise<void> {
  const prefixes = new Map(namespaces.map((namespace, at) => [namespace, `n${at}:`]));
  const short = (term: string): string =>
    term.replace(LAST_IRI, (whole, namespace, local) =>
      prefixes.has(namespace) ? prefixes.get(namespace) + local : whole,
    );
  let text = [...prefixes].map(([namespace, prefix]) => `@prefix ${prefix} <${namespace}>`).join(" .\n");
  let before: string[] = [];
  for await (const triple of triplesOf(files)) {
    const [subject, predicate, object] = triple;
    if (subject !== before[0]) text += ` .\n\n${short(subject)} ${short(predicate)} `;
    else text += predicate === before[1] ? ",\n\t\t" : ` ;\n\t${short(predicate)} `;
    text += short(object);
    before = triple;
    if (text.length < WRITE_SIZE) continue;
    appendFileSync(path, text);
    text = "";
  }
  appendFileSync(path, `${text} .\n`);
}
