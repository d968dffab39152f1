/** NaN is a figure that could not be had. */
export type Cell = string | number;

/** Times of the same things on several engines. */
export interface Chart {
  /** The file's name without `.svg`. */
  readonly name: string;
  readonly labels: readonly string[];
  readonly series: readonly { readonly name: string; readonly milliseconds: readonly number[] }[];
}

export interface Table {
  readonly title: string;
  /** The keys of the first are the headings. */
  readonly lines: readonly Readonly<Record<string, Cell>>[];
  readonly notes?: readonly string[];
  readonly chart?: Chart;
  /** Tartan gave an error or a wrong answer, so the run exits with a failure. A missed target is only a figure. */
  readonly failed?: boolean;
}

export function markdown({ title, lines, notes = [] }: Table): string {
  const headings = Object.keys(lines[0] ?? {});
  const columns = headings.map((heading) => {
    const numeric = lines.some((line) => typeof line[heading] === "number");
    const [head, ...body] = [heading, ...lines.map((line) => figure(line[heading] ?? ""))];
    const width = Math.max(3, head.length, ...body.map(({ length }) => length));
    const pad = (text: string): string => (numeric ? text.padStart(width) : text.padEnd(width));
    return [pad(head), "-".repeat(width - 1) + (numeric ? ":" : "-"), ...body.map(pad)];
  });
  const grid = (columns[0] ?? []).map((_, at) => `| ${columns.map((column) => column[at]).join(" | ")} |\n`);
  return `### ${title}\n\n${grid.join("")}${notes.map((note) => `\n${note}\n`).join("")}`;
}

/** Three significant digits, and every digit before the point. */
export function figure(cell: Cell): string {
  if (typeof cell === "string") return cell.replaceAll("|", "\\|");
  if (!Number.isFinite(cell)) return "-";
  return Number.isInteger(cell) || cell >= 100 ? Math.round(cell).toLocaleString("en") : cell.toPrecision(3);
}
