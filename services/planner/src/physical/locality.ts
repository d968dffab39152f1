import { type Operand, pipelinesOf, type Step, someStep } from "@tartan/engine/plan";
import type { Expression } from "@tartan/sparql/algebra";

export function sameOperand(left: Operand | undefined, right: Operand): boolean {
  if (!left) return false;
  if ("variable" in left) return "variable" in right && left.variable === right.variable;
  return "constant" in right && left.constant === right.constant;
}

/** Only the coordinator reaches other endpoints, writes terms out, and numbers new blank nodes. */
export function needsCoordinator(step: Step): boolean {
  if (step.type === "extend") return step.transient === true || makesBlankNode(step.expression);
  return step.type === "service" || (step.type === "filter" && makesBlankNode(step.condition));
}

function makesBlankNode(expression: Expression): boolean {
  return expression.type === "call" && (expression.name === "bnode" || expression.args.some(makesBlankNode));
}

export function readsData(step: Step): boolean {
  return someStep([step], ({ type }) => type === "match" || type === "star" || type === "graphs");
}

/** The subject of the first pattern inside a step. */
export function commonSubject(step: Step): Operand | undefined {
  if (step.type === "match") return step.subject;
  if (step.type === "star") return { variable: step.node };
  for (const inner of pipelinesOf(step).flat()) {
    const subject = commonSubject(inner);
    if (subject) return subject;
  }
  return undefined;
}

/** Whether a step can work on each solution by itself, on the column that holds all the quads of `subject`. */
export function isLocalTo(subject: Operand | undefined, step: Step): boolean {
  switch (step.type) {
    case "match":
      return sameOperand(subject, step.subject);
    case "star":
      return sameOperand(subject, { variable: step.node });
    case "filter":
    case "extend":
      return true;
    case "union":
      return step.branches.every((branch) => branch.every((inner) => isLocalTo(subject, inner)));
    case "apply": {
      const sees = subject && ("constant" in subject || step.pass.includes(subject.variable)) ? subject : undefined;
      // A DISTINCT in a tagged body has the tag among its variables, so it never spans solutions.
      return step.tag !== undefined && step.body.every((inner) => inner.type === "distinct" || isLocalTo(sees, inner));
    }
    case "hashJoin":
      return step.build.every(({ type }) => type === "values");
    default:
      return false;
  }
}
