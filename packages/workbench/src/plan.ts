import { element, gauge, note } from "./dom.ts";
import { bytes, count, duration, number } from "./figures.ts";
import type { Prefixes } from "./prologue.ts";
import { abbreviate } from "./terms.ts";

/** The JSON of `/sparql?explain` and, with the measurements, of `/sparql?analyze`. */
export interface Plan {
  readonly steps: readonly Step[];
  readonly milliseconds?: number;
}

interface Step {
  readonly operator: string;
  readonly detail: string;
  readonly estimatedSolutions?: number;
  readonly actual?: Actual;
  readonly pipelines: readonly { readonly role: string; readonly steps: readonly Step[] }[];
}

interface Actual {
  readonly solutions: number;
  readonly milliseconds: number;
  readonly blocksRead: number;
  readonly blocksSkipped: number;
  readonly segmentsRead: number;
  readonly segmentsSkipped: number;
  readonly bytesExchanged: number;
  readonly rows: readonly { readonly column: number; readonly row: number }[];
}

/** Steps are boxes from top to bottom in the order in which they run, with their pipelines side by side inside. */
export function drawPlan({ steps, milliseconds = 0 }: Plan, prefixes: Prefixes): HTMLElement {
  const shorten = (text: string): string => text.replace(/<([^<>\s]+)>/g, (_, iri) => abbreviate(iri, prefixes));
  const drawPipeline = (pipeline: readonly Step[]): HTMLElement =>
    element("ol", { className: "pipeline" }, ...pipeline.map(drawStep));

  function drawStep({ operator, detail, estimatedSolutions = 1, actual, pipelines }: Step): HTMLElement {
    const title = [element("strong", {}, operator), element("code", {}, shorten(detail))];
    const estimate = note(`estimated ${number(estimatedSolutions)}`);
    const figures = actual
      ? [count(actual.solutions, "solution"), estimate, ...drawWork(actual, milliseconds)]
      : [estimate];
    const branches = pipelines.map((pipeline) =>
      element("div", { className: "branch" }, note(shorten(pipeline.role)), drawPipeline(pipeline.steps)),
    );
    return element(
      "li",
      { className: "step" },
      element("div", { className: "group" }, ...title),
      element("div", { className: "group" }, ...figures),
      ...(branches.length > 0 ? [element("div", { className: "inner" }, ...branches)] : []),
    );
  }

  return element("div", { className: "plan scroll", tabIndex: 0 }, drawPipeline(steps));
}

function drawWork(actual: Actual, totalMilliseconds: number): HTMLElement[] {
  const reads = (noun: string, read: number, skipped: number): HTMLElement[] =>
    read + skipped > 0 ? [note(`${count(read, noun)} read, ${number(skipped)} skipped`)] : [];
  return [
    gauge(actual.milliseconds / totalMilliseconds, "Share of the query's time"),
    note(duration(actual.milliseconds)),
    ...reads("segment", actual.segmentsRead, actual.segmentsSkipped),
    ...reads("block", actual.blocksRead, actual.blocksSkipped),
    ...(actual.bytesExchanged > 0 ? [note(`${bytes(actual.bytesExchanged)} exchanged`)] : []),
    ...actual.rows.map(({ column, row }) => element("span", { className: "chip" }, `column ${column}, row ${row}`)),
  ];
}
