import type { MessageInitShape } from "@bufbuild/protobuf";
import {
  Comparator,
  type ConditionSchema,
  type GraphExpressionSchema,
  type PatternTermSchema,
} from "@tartan/proto/public/algebra";
import type { Condition, Operation, Operator, PatternTerm } from "./algebra.ts";
import { TartanError } from "./errors.ts";
import { termToMessage } from "./terms.ts";

const COMPARATORS: Record<Operator, Comparator> = {
  "=": Comparator.EQUAL,
  "!=": Comparator.NOT_EQUAL,
  "<": Comparator.LESS,
  "<=": Comparator.LESS_OR_EQUAL,
  ">": Comparator.GREATER,
  ">=": Comparator.GREATER_OR_EQUAL,
};

export function expressionMessage(operation: Operation): MessageInitShape<typeof GraphExpressionSchema> {
  switch (operation.kind) {
    case "pattern": {
      const [subject, predicate, object] = operation.terms.map(patternTermMessage);
      return { operation: { case: "pattern", value: { subject, predicate, object } } };
    }
    case "select": {
      const value = { input: expressionMessage(operation.input), condition: conditionMessage(operation.condition) };
      return { operation: { case: "select", value } };
    }
    case "project": {
      const value = { input: expressionMessage(operation.input), variables: operation.variables.map(variableName) };
      return { operation: { case: "project", value } };
    }
    default: {
      const value = { left: expressionMessage(operation.left), right: expressionMessage(operation.right) };
      return { operation: { case: operation.kind, value } };
    }
  }
}

function conditionMessage(condition: Condition): MessageInitShape<typeof ConditionSchema> {
  if ("and" in condition) return { kind: { case: "all", value: { conditions: condition.and.map(conditionMessage) } } };
  if ("or" in condition) return { kind: { case: "any", value: { conditions: condition.or.map(conditionMessage) } } };
  if ("not" in condition) return { kind: { case: "negation", value: conditionMessage(condition.not) } };
  const [left, operator, right] = condition;
  const value = { left: patternTermMessage(left), comparator: COMPARATORS[operator], right: patternTermMessage(right) };
  return { kind: { case: "comparison", value } };
}

function patternTermMessage(term: PatternTerm): MessageInitShape<typeof PatternTermSchema> {
  return typeof term === "string" || term.termType === "Variable"
    ? { kind: { case: "variable", value: variableName(term) } }
    : { kind: { case: "term", value: termToMessage(term) } };
}

function variableName(variable: PatternTerm): string {
  if (typeof variable !== "string") return variable.value;
  if (variable.startsWith("?")) return variable.slice(1);
  throw new TartanError("invalid-argument", `"${variable}" is no variable: write "?name", or pass an RDF/JS term`);
}
