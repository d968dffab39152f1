import { termText } from "@tartan/rdf";
import type { Expression } from "@tartan/sparql/algebra";
import type { Aggregate, Operand, Pipeline, Plan, Route, Step } from "./plan/plan.ts";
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

const INFIX = new Set(["&&", "||", "=", "!=", "<", "<=", ">", ">=", "+", "-", "*", "/"]);
const APPLY_NAMES = { inner: "apply", left: "optional", semi: "exists", anti: "not exists", mark: "test exists" };

export function explain(plan: Plan, constants: readonly string[], profiles?: readonly SiteProfile[]): ExplainedStep[] {
  const operand = (each: Operand): string => ("variable" in each ? `?${each.variable}` : constants[each.constant]);

  function describeRoute({ subject, constants: located, masks }: Route): string {
    const parts = [
      ...(subject ? [`the column of ${operand(subject)}`] : []),
      ...located.map(({ constant, position }) => `the columns with ${constants[constant]} as ${position}`),
      ...(masks.length > 0 ? [`the columns in ${list(masks)}`] : []),
    ];
    return parts.join(" and ") || "every column";
  }

  function describe(step: Step): [operator: string, detail: string, pipelines?: [string, Pipeline][]] {
    switch (step.type) {
      case "match": {
        const terms = [step.subject, step.predicate, step.object, ...(step.graph ? [step.graph] : [])];
        return ["match", terms.map(operand).join(" ") + (step.objectRanges ? " (in range)" : "")];
      }
      case "star": {
        const arms = step.arms.map(({ predicate, other }) => `${constants[predicate]} ${operand(other)}`);
        return [`${step.direction} star`, `?${step.node} ${arms.join("; ")}`];
      }
      case "graphs":
        return ["graphs", operand(step.name)];
      case "values":
        return ["values", list(step.variables)];
      case "filter":
        return ["filter", printExpression(step.condition)];
      case "extend":
        return ["bind", `?${step.variable} = ${printExpression(step.expression)}`];
      case "union":
        return ["union", "", step.branches.map((branch, at) => [`branch ${at + 1}`, branch])];
      case "apply":
        return [
          APPLY_NAMES[step.kind],
          list(step.pass),
          [[step.tag ? "for each batch" : "for each solution", step.body]],
        ];
      case "hashJoin":
        return [step.prunes ? "candidates" : "hash join", list(step.shared), [["build", step.build]]];
      case "closure":
        return [
          "path",
          `${operand(step.origin)} ${step.reflexive ? "*" : "+"} ${operand(step.target)}`,
          [["edge", step.step]],
        ];
      case "service":
        return ["service", operand(step.endpoint)];
      case "group":
        return ["group", [list(step.keys), ...step.aggregates.map(printAggregate)].join(" ").trim()];
      case "distinct":
        return ["distinct", list(step.variables)];
      case "sort": {
        const keys = step.keys.map(({ variable, descending }) => (descending ? `desc(?${variable})` : `?${variable}`));
        return [step.limit === undefined ? "sort" : `top ${step.limit}`, keys.join(" ")];
      }
      case "slice":
        return ["slice", `offset ${step.offset}${step.limit === undefined ? "" : ` limit ${step.limit}`}`];
      case "locate":
        return ["locate", `?${step.mask} = the columns with ?${step.variable} as ${step.position}`];
      case "copy":
        return ["copy", `${step.copy + 1}`];
      case "fragment": {
        const copies = step.copies.map((copy, at): [string, Pipeline] => [`copy ${at + 1}, to every column`, copy]);
        const stages = step.stages.map(({ route, steps }, at): [string, Pipeline] => [
          `stage ${at + 1}, on ${describeRoute(route)}`,
          steps,
        ]);
        return ["fragment", "", [...copies, ...stages]];
      }
    }
  }

  function explainStep(step: Step): ExplainedStep {
    const [operator, detail, inner = []] = describe(step);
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
  return { ...total, rows: [...rows.values()].sort((a, b) => a.column - b.column) };
}

function list(variables: readonly string[]): string {
  return variables.map((variable) => `?${variable}`).join(" ");
}

function printAggregate({ variable, name, distinct, star, over }: Aggregate): string {
  return `(?${variable} = ${name}(${distinct ? "distinct " : ""}${star ? "*" : list(over)}))`;
}

function printExpression(expression: Expression): string {
  if (expression.type === "variable") return `?${expression.name}`;
  if (expression.type === "constant") return termText(expression.term);
  if (expression.type === "exists") return "exists";
  const args = expression.args.map(printExpression);
  return INFIX.has(expression.name)
    ? `(${args.join(` ${expression.name} `)})`
    : `${expression.name}(${args.join(", ")})`;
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
  if (actual.rows.length > 0)
    figures.push(`column/row ${actual.rows.map(({ column, row }) => `${column}/${row}`).join(" ")}`);
  return figures.join(", ");
}
