import stringWidth from "string-width";
import { styled } from "./text.ts";

type Cells = readonly string[];

const GAP = "  ";
const NUMBER = /^[+-]?[\d,.]+(e[+-]?\d+)?$/i;

/** A way to print lines of cells, fixed by a sample of them. No value is ever cut short. */
export interface Layout {
  readonly head: string;
  line(cells: Cells): string;
}

/** A table, if most of the sample fits one of `room` characters. Otherwise each value gets a line of its own. */
export function layOut(header: Cells, sample: readonly Cells[], room = Number.POSITIVE_INFINITY): Layout {
  const sorted = header.map((_, at) => sample.map((cells) => stringWidth(cells[at])).sort((a, b) => a - b));
  const widthsAt = (quantile: number): number[] =>
    header.map((title, at) => Math.max(stringWidth(title), sorted[at][Math.ceil(quantile * sample.length) - 1] ?? 0));
  const fits = (widths: number[]): boolean =>
    widths.reduce((sum, width) => sum + width + GAP.length, -GAP.length) <= room;
  const widths = [1, 0.9].map(widthsAt).find(fits) ?? (header.length === 1 ? [room] : undefined);
  return widths ? table(header, sample, widths) : records(header);
}

export function drawTable(header: Cells, lines: readonly Cells[]): string {
  const { head, line } = layOut(header, lines);
  return head + lines.map(line).join("");
}

function table(header: Cells, sample: readonly Cells[], widths: readonly number[]): Layout {
  const numeric = header.map((_, at) => {
    const filled = sample.filter((cells) => cells[at]);
    return filled.length > 0 && filled.every((cells) => NUMBER.test(cells[at]));
  });
  const aligned = (cells: Cells): string =>
    cells
      .map((cell, at) => (numeric[at] ? padding(cell, widths[at]) + cell : cell + padding(cell, widths[at])))
      .join(GAP)
      .trimEnd();
  const rule = widths.map((width) => "─".repeat(width)).join(GAP);
  return {
    head: `${styled("bold", aligned(header))}\n${styled("dim", rule)}\n`,
    line: (cells) => `${aligned(cells)}\n`,
  };
}

function records(header: Cells): Layout {
  const width = Math.max(...header.map((title) => stringWidth(title)));
  const titles = header.map((title) => styled("bold", title) + padding(title, width) + GAP);
  return { head: "", line: (cells) => `${cells.map((cell, at) => (titles[at] + cell).trimEnd()).join("\n")}\n\n` };
}

function padding(cell: string, width: number): string {
  return " ".repeat(Math.max(0, width - stringWidth(cell)));
}
