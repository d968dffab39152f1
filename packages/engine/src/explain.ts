import { kindOf } from "./plan/kinds/index.ts";
import type { Operand, Plan, Step } from "./plan/plan.ts";
import { addMeasures, type Measures, noMeasures } from "./profile.ts";

/** What one step did, where. */
export interface StepAnalysis extends Measures {
  /** The columns on which it gave solutions, each with the row that served it. */
  readonly rows: readonly { readonly column: number; readonly row: number }[];
}

export interface ExplainedStep {
  readonly operator: string;
  readonly detail: string;
  readonly estimatedSolutions?: number;
  readonly actual?: StepAnalysis;
  /** The pipelines inside the step, each in the order in which its steps run. */
  readonly pipelines: readonly { readonly role: string; readonly steps: readonly ExplainedStep[] }[];
}

/** The measures of one process. The coordinator has no place in the grid. */
export interface SiteProfile {
  readonly place?: { readonly column: number; readonly row: number };
  readonly steps: Readonly<Record<number, Measures>>;
}

export function explain(plan: Plan, constants: readonly string[], profiles?: readonly SiteProfile[]): ExplainedStep[] {
  const operand = (each: Operand): string => ("variable" in each ? `?${each.variable}` : constants[each.constant]);

  function explainStep(step: Step): ExplainedStep {
    const { operator, detail, pipelines: inner = [] } = kindOf(step).describe(step, operand);
    const pipelines = inner.map(([role, steps]) => ({ role, steps: steps.map(explainStep) }));
    return {
      operator,
      detail,
      estimatedSolutions: step.estimate,
      actual: profiles && analyse(step, profiles),
      pipelines,
    };
  }

  return plan.steps.map(explainStep);
}

function analyse({ id = -1 }: Step, profiles: readonly SiteProfile[]): StepAnalysis {
  const total = noMeasures();
  const rows = new Map<number, { column: number; row: number }>();
  for (const { place, steps } of profiles) {
    if (!steps[id]) continue;
    addMeasures(total, steps[id]);
    if (place && steps[id].solutions > 0) rows.set(place.column, place);
  }
  // Threads that read the same block each count it.
  total.blocksSkipped = Math.max(0, total.blocksSkipped);
  return { ...total, rows: [...rows.values()].sort((a, b) => a.column - b.column) };
}

/** One step a line, in the order in which they run. */
export function printExplained(steps: readonly ExplainedStep[], indent = ""): string {
  const lines = steps.map((step) => {
    const line = `${indent}${`${step.operator} ${step.detail}`.trim()}  [${printFigures(step)}]\n`;
    const inner = step.pipelines.map(
      ({ role, steps }) => `${indent}  ${role}:\n${printExplained(steps, `${indent}    `)}`,
    );
    return line + inner.join("");
  });
  return lines.join("");
}

function printFigures({ estimatedSolutions, actual }: ExplainedStep): string {
  const figures = [`estimated ${estimatedSolutions ?? 1}`];
  if (!actual) return figures[0];
  figures.push(`actual ${actual.solutions}`, `${Math.max(0, actual.milliseconds).toFixed(2)} ms`);
  if (actual.segmentsRead + actual.segmentsSkipped > 0)
    figures.push(`segments ${actual.segmentsRead} read ${actual.segmentsSkipped} skipped`);
  if (actual.blocksRead > 0) figures.push(`blocks ${actual.blocksRead} read ${actual.blocksSkipped} skipped`);
  if (actual.bytesExchanged > 0) figures.push(`${actual.bytesExchanged} bytes exchanged`);
  if (actual.workers > 0) figures.push(`workers ${actual.workers}`);
  if (actual.rows.length > 0)
    figures.push(`column/row ${actual.rows.map(({ column, row }) => `${column}/${row}`).join(" ")}`);
  return figures.join(", ");
}
