import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { GeneratedDataset, Generator } from "./dataset.ts";
import { lubm } from "./lubm.ts";
import { Random } from "./random.ts";
import { surveyOf } from "./survey.ts";
import { watdiv } from "./watdiv.ts";

export const GENERATORS: Readonly<Record<string, Generator>> = { lubm, watdiv };

const SEED = 1;
/** Virtuoso's bulk loader gives each file to one thread. */
const PARTS = 4;
const WRITE_SIZE = 1 << 16;

/** Generates the data set into `folder`, unless it is there already. */
export function generatedDataset(family: string, size: number, folder: string): GeneratedDataset {
  const generator = GENERATORS[family];
  const { roles, lookup } = generator;
  const name = `${family}-${new Intl.NumberFormat("en", { notation: "compact", maximumFractionDigits: 6 }).format(size)}`;
  const key = `${name}-v${generator.version}`;
  const directory = join(folder, key);
  const files = Array.from({ length: PARTS }, (_, part) => join(directory, `part-${part}.nt`));
  const countFile = join(directory, "triples");
  if (!existsSync(countFile)) {
    rmSync(directory, { recursive: true, force: true });
    mkdirSync(directory, { recursive: true });
    writeFileSync(countFile, String(writeParts(generator, size, files)));
  }
  return {
    name,
    key,
    files,
    queries: generator.queries,
    survey: surveyOf(roles),
    triples: Number(readFileSync(countFile, "utf8")),
    pointQuery: (random: Random): string =>
      `${roles.prefixes}SELECT ${lookup.variables} { ${generator.anyNode(size, random)} ${lookup.pattern} }`,
    lookupsQuery(random: Random, count: number): string {
      const nodes = Array.from({ length: count }, () => generator.anyNode(size, random));
      const lookups = `SELECT DISTINCT ${lookup.variables} { VALUES ?node { ${nodes.join(" ")} } ?node ${lookup.pattern} }`;
      return `${roles.prefixes}SELECT (COUNT(*) AS ?n) { ${lookups} }`;
    },
  };
}

function writeParts(generator: Generator, size: number, files: readonly string[]): number {
  let triples = 0;
  let lines = "";
  const flush = (): void => {
    appendFileSync(files[Math.min(PARTS - 1, Math.floor((PARTS * triples) / size))], lines);
    lines = "";
  };
  for (const file of files) writeFileSync(file, "");
  generator.generate(size, new Random(SEED), (subject, predicate, object) => {
    lines += `${subject} ${predicate} ${object} .\n`;
    triples++;
    if (lines.length > WRITE_SIZE) flush();
  });
  flush();
  return triples;
}
