import { holdAnswer, streamAnswer } from "./answer.ts";
import { button, byId, element, errorBox, note } from "./dom.ts";
import { DOWNLOADS, type Download, download } from "./download.ts";
import { count, duration } from "./figures.ts";
import { sendQuery, sendUpdate } from "./gateway.ts";
import { drawPlan, type Plan } from "./plan.ts";
import { readPrologue } from "./prologue.ts";
import { drawTable } from "./table.ts";

interface Outcome {
  readonly summary: string;
  readonly content: readonly Node[];
  readonly downloads?: readonly Node[];
}

/** Sends one request at a time, and shows its outcome. A new request cancels the one under way. */
export class Runner {
  readonly #cancel = byId<HTMLButtonElement>("cancel");
  #current: AbortController | undefined;
  #isUpdating = false;
  #shown: Outcome = { summary: "", content: [] };

  constructor(private readonly onSyntaxError: (line: number, column: number) => void) {
    this.#cancel.onclick = (): void => this.#current?.abort();
  }

  async run(text: string): Promise<void> {
    const { form, prefixes } = readPrologue(text);
    await this.#show(form === "update", async (signal) => {
      const started = performance.now();
      const took = (): string => duration(performance.now() - started);
      if (form === "update") {
        await sendUpdate(text, signal);
        return { summary: `Updated in ${took()}`, content: [message("The update is committed.")] };
      }
      if (form === "ask") {
        const { boolean } = await (await sendQuery(text, "application/sparql-results+json", signal)).json();
        return { summary: `Answered in ${took()}`, content: [element("p", { className: "truth" }, `${boolean}`)] };
      }
      const isGraph = form === "graph";
      const answer = await holdAnswer(streamAnswer(text, isGraph, signal));
      const size = count(answer.lines.length, isGraph ? "triple" : "solution");
      const warning = `The query was stopped after ${size}. A download holds the whole answer.`;
      return {
        summary: `${answer.cut ? "The first " : ""}${size} in ${took()}`,
        content: [
          ...(answer.cut ? [element("p", { className: "warning" }, warning)] : []),
          answer.lines.length > 0 ? drawTable(answer, prefixes) : message("Nothing matches."),
        ],
        downloads: [note("Download"), ...DOWNLOADS[form].map((format) => this.#offer(text, isGraph, format))],
      };
    });
  }

  async plan(text: string, mode: "explain" | "analyze"): Promise<void> {
    const { form, prefixes } = readPrologue(text);
    await this.#show(false, async (signal) => {
      if (form === "update") throw new Error("Only a query has a plan. The update was not run.");
      const plan: Plan = await (await sendQuery(text, "application/json", signal, mode)).json();
      const summary =
        plan.milliseconds === undefined ? "Planned, not run" : `Analysed in ${duration(plan.milliseconds)}`;
      return { summary, content: [drawPlan(plan, prefixes)] };
    });
  }

  #offer(text: string, isGraph: boolean, format: Download): HTMLElement {
    return button(format.label, () =>
      this.#show(false, async (signal) => {
        await download(text, isGraph, format, signal);
        return this.#shown;
      }),
    );
  }

  async #show(isUpdate: boolean, work: (signal: AbortSignal) => Promise<Outcome>): Promise<void> {
    // Only Cancel interrupts an update, so that a second click can neither repeat it nor hide its outcome.
    if (this.#isUpdating) return;
    this.#isUpdating = isUpdate;
    this.#current?.abort();
    const controller = new AbortController();
    this.#current = controller;
    this.#cancel.disabled = false;
    byId("summary").textContent = "Running…";
    const outcome = await work(controller.signal).catch((error: Error): Outcome => {
      if (controller.signal.aborted) return cancelled(isUpdate);
      const place = /\bline (\d+), column (\d+)/.exec(error.message);
      if (place) this.onSyntaxError(Number(place[1]), Number(place[2]));
      return { summary: "Failed", content: [errorBox(error)] };
    });
    if (this.#current !== controller) return;
    this.#isUpdating = false;
    this.#cancel.disabled = true;
    byId("summary").textContent = outcome.summary;
    if (outcome === this.#shown) return;
    this.#shown = outcome;
    byId("result").replaceChildren(...outcome.content);
    byId("downloads").replaceChildren(...(outcome.downloads ?? []));
  }
}

function cancelled(isUpdate: boolean): Outcome {
  const text = isUpdate ? "The update is either wholly committed or wholly absent." : "The query was stopped.";
  return { summary: "Cancelled", content: [message(text)] };
}

function message(text: string): HTMLElement {
  return element("p", { className: "empty" }, text);
}
