import { byId, element, errorBox, gauge, note } from "./dom.ts";
import { bytes, count } from "./figures.ts";
import { call, Refusal } from "./gateway.ts";

/** The parts of `/status` that are drawn. */
interface Status {
  readonly placement: string;
  readonly columns: readonly Column[];
}

interface Column {
  readonly column: number;
  readonly quads: number;
  readonly readable: boolean;
  readonly writable: boolean;
  readonly wantedRows: number;
  readonly rows: readonly Row[];
}

interface Row {
  readonly row: number;
  readonly state: string;
  readonly inSync: boolean;
  readonly version: number;
  readonly bytes: number;
  readonly load: number;
  readonly servesSession: boolean;
  readonly problem: string;
}

const REFRESH_MS = 1_000;
const PATIENCE_MS = 10_000;
const TONES: Partial<Record<string, string>> = { serving: "good", down: "bad", damaged: "bad" };

/** Keeps the grid current while the page is visible. */
export async function watchGrid(onUnauthenticated: () => void): Promise<never> {
  const [grid, summary] = [byId("grid"), byId("store-summary")];
  let lastProblem = "";
  for (; ; await new Promise((resolve) => setTimeout(resolve, REFRESH_MS))) {
    if (document.hidden) continue;
    try {
      const response = await call("status", { signal: AbortSignal.timeout(PATIENCE_MS) });
      const { columns, placement }: Status = await response.json();
      const quads = columns.reduce((sum, column) => sum + column.quads, 0);
      summary.textContent = `${count(quads, "quad")} · ${placement} placement`;
      grid.replaceChildren(element("div", { className: "columns" }, ...columns.map(drawColumn)));
      lastProblem = "";
    } catch (error) {
      // A problem is announced once, not at every refresh.
      if ((error as Error).message === lastProblem) continue;
      lastProblem = (error as Error).message;
      summary.textContent = "";
      grid.replaceChildren(errorBox(error));
      if (error instanceof Refusal && error.status === 401) onUnauthenticated();
    }
  }
}

function drawColumn({ column, quads, readable, writable, wantedRows, rows }: Column): HTMLElement {
  const facts = [note(count(quads, "quad"))];
  const isSpare = rows.length > 0 && rows.every(({ state }) => state === "spare");
  if (!isSpare && !(readable && writable)) {
    facts.push(element("div", { className: "bad" }, readable ? "read-only" : "unavailable"));
  }
  if (wantedRows > 0 && wantedRows !== rows.length) facts.push(note(` · wants ${count(wantedRows, "row")}`));
  const head = element("div", {}, element("h3", {}, `Column ${column}`), ...facts);
  return element("div", { className: "column" }, head, ...rows.map(drawRow));
}

function drawRow({ row, state, inSync, version, bytes: size, load, servesSession, problem }: Row): HTMLElement {
  const tone = TONES[state] ?? "passing";
  const title = [element("strong", {}, `Row ${row}`), element("span", { className: tone }, state)];
  const cell = element("div", { className: "row" }, element("div", { className: "group" }, ...title));
  if (state !== "down") {
    // Load has no upper bound, so the bar is half full at one read in progress.
    const bar = gauge(load / (load + 1), "Mean reads in progress");
    cell.append(note(`v${version} · ${bytes(size)}`), note(`load ${load.toFixed(2)}`), bar);
  }
  if (!inSync) cell.append(note("not in sync"));
  if (problem) cell.append(note(problem));
  if (servesSession) {
    cell.classList.add("session");
    cell.append(element("span", { className: "spoken" }, "serves this session"));
  }
  return cell;
}
