import type { ColumnStatus, Distribution, RowStatus, Status } from "@tartan/client";
import stringWidth from "string-width";
import { bytes, count, printable, styled } from "./text.ts";

type Cell = readonly string[];

/** The store as its grid: a box for each row of each column, in as many bands as the width demands. */
export function drawStatus(status: Status, width: number): string {
  const { columns, distribution } = status;
  const quads = columns.reduce((sum, column) => sum + column.quads, 0);
  const title = `${count(quads, "quad")}, ${status.placement} placement, generation ${status.generation}, min in sync ${status.minInSync}`;
  const problems = columns.flatMap(({ column, rows }) =>
    rows
      .filter(({ problem }) => problem)
      .map(({ row, problem }) => `column ${column}, row ${row}: ${printable(problem)}`),
  );
  const spread = distribution && distribution.quads.length > 1 ? [describeDistribution(distribution)] : [];
  return `${[styled("bold", title), ...drawGrid(columns, width), ...problems, ...spread, describeServices(status)].join("\n")}\n`;
}

export function describeDistribution({ balance, terms, sharedTerms }: Distribution): string {
  const share = ((100 * sharedTerms) / Math.max(1, terms)).toFixed(1);
  return `Balance ${balance.toFixed(2)} (1 is even); ${share}% of ${count(terms, "term")} are on more than one column.`;
}

function describeServices({ services }: Status): string {
  const names = ["gateway", "planner", "coordinator", "partitioner"];
  const counts = names.map((name) => count(services.filter(({ service }) => service === name).length, name));
  const leader = services.find((service) => service.leader);
  const led = leader ? leader.address && `; the leader is ${leader.address}` : `; ${styled("red", "no leader")}`;
  return `${counts.join(", ")}${led}.`;
}

function drawGrid(columns: readonly ColumnStatus[], width: number): string[] {
  const depth = Math.max(0, ...columns.map(({ rows }) => rows.length));
  const stacks = columns.map((column) => [
    headCell(column),
    ...Array.from({ length: depth }, (_, at) => rowCell(column.rows[at])),
  ]);
  const cellWidth = Math.max(...stacks.flat(2).map((line) => stringWidth(line)));
  const perBand = Math.max(1, Math.floor((width - 1) / (cellWidth + 3)));
  const lines: string[] = [];
  for (let first = 0; first < stacks.length; first += perBand)
    lines.push(...drawBand(stacks.slice(first, first + perBand), cellWidth));
  return lines;
}

function drawBand(stacks: readonly Cell[][], cellWidth: number): string[] {
  const rule = ([left, middle, right]: string): string =>
    left + stacks.map(() => "─".repeat(cellWidth + 2)).join(middle) + right;
  const pad = (line = ""): string => line + " ".repeat(cellWidth - stringWidth(line));
  const lines = stacks[0].flatMap((_, level) => {
    const cells = stacks.map((stack) => stack[level]);
    const height = Math.max(...cells.map((cell) => cell.length));
    const body = Array.from({ length: height }, (_line, at) => `│ ${cells.map((cell) => pad(cell[at])).join(" │ ")} │`);
    return height === 0 ? [] : [rule(level === 0 ? "┌┬┐" : "├┼┤"), ...body];
  });
  return [...lines, rule("└┴┘")];
}

function headCell({ column, version, quads, readable, writable, wantedRows, rows }: ColumnStatus): Cell {
  const spare = rows.length > 0 && rows.every(({ state }) => state === "spare");
  const trouble = !readable ? styled("red", "unavailable") : !writable ? styled("yellow", "read-only") : "";
  return [
    `${styled("bold", `column ${column}`)}  ${spare ? "spare" : trouble || `v${version}`}`,
    count(quads, "quad"),
    ...(wantedRows > 0 && wantedRows !== rows.length ? [`wants ${count(wantedRows, "row")}`] : []),
  ];
}

function rowCell(status: RowStatus | undefined): Cell {
  if (!status) return [];
  const { row, state, inSync, version, load, digest, servesSession } = status;
  const colour = state === "serving" ? "green" : state === "down" || state === "damaged" ? "red" : "yellow";
  const head = `row ${row}  ${styled(colour, state)}${servesSession ? " *" : ""}`;
  const sync = inSync ? "in sync" : "not in sync";
  if (state === "down") return [head, sync];
  return [
    head,
    `v${version}, ${sync}`,
    `${bytes(status.bytes)}, load ${load.toFixed(2)}`,
    ...(digest ? [`digest ${digest.slice(0, 12)}`] : []),
  ];
}
