import stringWidth from "string-width";
import { styled } from "./text.ts";

const GAP = "  ";
const NUMBER = /^[+-]?[\d,.]+(e[+-]?\d+)?$/i;

/**
 * Lays lines of cells out under a header. The widths come from the lines it is made with; later
 * lines use the same. No value is ever cut short: a wider one pushes its neighbours along.
 */
export class Table {
  readonly #header: readonly string[];
  readonly #widths: number[];
  readonly #numeric: boolean[];

  /** `room` is the terminal's width. Where the widest cells would overflow it, the rare long ones are not padded to. */
  constructor(header: readonly string[], sample: readonly (readonly string[])[], room = Number.POSITIVE_INFINITY) {
    this.#header = header;
    const sorted = header.map((_, at) => sample.map((cells) => stringWidth(cells[at])).sort((a, b) => a - b));
    const widthsAt = (quantile: number): number[] =>
      header.map((title, at) => Math.max(stringWidth(title), sorted[at][Math.ceil(quantile * sample.length) - 1] ?? 0));
    const fits = (widths: number[]): boolean => widths.reduce((sum, width) => sum + width + GAP.length, 0) <= room;
    const widths = [1, 0.9].map(widthsAt).find(fits) ?? widthsAt(0.9);
    const last = header.length - 1;
    const before = widths.slice(0, last).reduce((sum, width) => sum + width + GAP.length, 0);
    this.#numeric = header.map(
      (_, at) => sample.some((cells) => cells[at]) && sample.every((cells) => !cells[at] || NUMBER.test(cells[at])),
    );
    // The last width only sets the length of its rule, which need not wrap.
    if (last >= 0 && before < room && !this.#numeric[last]) widths[last] = Math.min(widths[last], room - before);
    this.#widths = widths;
  }

  head(): string {
    const rule = this.#widths.map((width) => "─".repeat(width)).join(GAP);
    return `${styled("bold", this.#line(this.#header))}\n${styled("dim", rule)}\n`;
  }

  body(lines: readonly (readonly string[])[]): string {
    return lines.map((cells) => `${this.#line(cells)}\n`).join("");
  }

  #line(cells: readonly string[]): string {
    const padded = cells.map((cell, at) => {
      const padding = " ".repeat(Math.max(0, this.#widths[at] - stringWidth(cell)));
      return this.#numeric[at] ? padding + cell : cell + padding;
    });
    return padded.join(GAP).trimEnd();
  }
}

export function drawTable(header: readonly string[], lines: readonly (readonly string[])[]): string {
  const table = new Table(header, lines);
  return table.head() + table.body(lines);
}
