import Papa from "papaparse";
import { streamAnswer } from "./answer.ts";
import { element } from "./dom.ts";
import { sendQuery } from "./gateway.ts";
import { readTerm } from "./terms.ts";

export interface Download {
  readonly label: string;
  readonly extension: string;
  /** Absent for CSV, which is written here: the gateway's is exact, and so unsafe in a spreadsheet. */
  readonly mediaType?: string;
}

const CSV: Download = { label: "CSV", extension: "csv" };

export const DOWNLOADS: Record<"select" | "graph", readonly Download[]> = {
  select: [CSV, { label: "JSON", extension: "srj", mediaType: "application/sparql-results+json" }],
  graph: [CSV, { label: "Turtle", extension: "ttl", mediaType: "text/turtle" }],
};

/** What a spreadsheet may take for a formula, unless it is just a signed number. */
const FORMULA = /^(?![+-]\d+(\.\d*)?(e[+-]?\d+)?$)(\s*[=+\-@＝＋－＠]|[\t\r\n])/i;
const BYTE_ORDER_MARK = "\ufeff";
const URL_LIFETIME_MS = 60_000;

/** Runs the query again, since the page may hold only the start of its answer. */
export async function download(text: string, isGraph: boolean, format: Download, signal: AbortSignal): Promise<void> {
  const file = format.mediaType
    ? await (await sendQuery(text, format.mediaType, signal)).blob()
    : await spreadsheet(text, isGraph, signal);
  const href = URL.createObjectURL(file);
  element("a", { href, download: `result.${format.extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME_MS);
}

async function spreadsheet(text: string, isGraph: boolean, signal: AbortSignal): Promise<Blob> {
  const pieces: Blob[] = [];
  for await (const { names, lines, split } of streamAnswer(text, isGraph, signal)) {
    const records = lines.map((line) => split(line).map((cell) => readTerm(cell).value));
    if (pieces.length === 0) records.unshift([...names]);
    pieces.push(new Blob([Papa.unparse(records, { quotes: true, escapeFormulae: FORMULA }), "\r\n"]));
  }
  return new Blob([BYTE_ORDER_MARK, ...pieces], { type: "text/csv" });
}
