import { createHash } from "node:crypto";
import { parseTermText } from "@tartan/rdf";
import { parse } from "csv-parse/sync";

/** Enough of a result to tell whether another is the same. */
export interface Answer {
  readonly solutions: number;
  /** The same for any order of solutions and of variables. */
  readonly digest: number;
}

/**
 * Reads TSV as a header and solutions of lexical values. Virtuoso's carries no datatypes, languages or term kinds,
 * so those cannot be compared.
 */
export type Dialect = (tsv: string) => string[][];

export const standardTsv: Dialect = (tsv) =>
  tsv
    .split("\n")
    .slice(0, -1)
    .map((line, at) => line.split("\t").map((cell) => (at === 0 ? cell.slice(1) : lexicalValue(cell))));

export const virtuosoTsv: Dialect = (tsv) =>
  parse(tsv, { delimiter: "\t", record_delimiter: "\n", relax_quotes: true, relax_column_count: true }).map((cells) =>
    cells.map((cell) => (cell.startsWith("nodeID://") ? "_:" : cell)),
  );

function lexicalValue(cell: string): string {
  if (cell.startsWith("_:")) return "_:";
  return cell[0] === "<" || cell[0] === '"' ? parseTermText(cell).value : cell;
}

export function answerOf(body: readonly Buffer[], dialect: Dialect): Answer {
  const [variables = [], ...solutions] = dialect(Buffer.concat(body).toString());
  const order = variables.toSorted().map((name) => variables.indexOf(name));
  let digest = 0;
  for (const solution of solutions) {
    const text = order.map((at) => comparable(solution[at] ?? "")).join("\t");
    digest = (digest + createHash("md5").update(text).digest().readUIntLE(0, 6)) % 2 ** 48;
  }
  return { solutions: solutions.length, digest };
}

/** Engines print quotients to different precisions, and Virtuoso rewrites numbers and times. */
function comparable(value: string): string {
  if (/^[+-]?\d*\.?\d+(e[+-]?\d+)?$/i.test(value)) {
    const number = Number(value);
    return String(Number.isInteger(number) ? number : Number(number.toPrecision(10)));
  }
  return value === "true" ? "1" : value === "false" ? "0" : value;
}

export function agree(left: Answer, right: Answer, arbitrary: boolean): boolean {
  return left.solutions === right.solutions && (arbitrary || left.digest === right.digest);
}
