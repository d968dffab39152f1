/** https://www.w3.org/TR/sparql11-query/#sparqlGroupAggregate */
import type { Aggregate, Pattern } from "../algebra.ts";
import type { AggregateNode, ExpressionNode, QueryBody, VariableNode } from "../syntax/tree.ts";
import { inScopeVariables } from "../traverse.ts";
import type { Context } from "./context.ts";
import { type GroupScope, translateExpression } from "./expression.ts";

export function hasAggregate(node: ExpressionNode): boolean {
  if ("kind" in node || node.type === "exists") return false;
  return node.type === "aggregate" || node.args.some(hasAggregate);
}

/** The grouping of one query level. It gathers aggregates while the expressions above it are translated. */
export class Grouping {
  private readonly context: Context;
  private readonly keys = new Set<string>();
  private readonly aggregates: Aggregate[] = [];
  private readonly ungrouped: Set<string>;
  private input: Pattern;

  constructor(input: Pattern, conditions: QueryBody["group"], context: Context) {
    this.context = context;
    this.input = input;
    this.ungrouped = new Set(inScopeVariables(input));
    for (const condition of conditions ?? []) {
      const expression = translateExpression(condition.expression, context);
      if (expression.type === "variable" && (condition.variable?.value ?? expression.name) === expression.name) {
        this.keys.add(expression.name);
        continue;
      }
      const variable = condition.variable
        ? context.target(condition.variable, this.ungrouped)
        : context.hiddenVariable();
      this.input = { type: "extend", input: this.input, variable, expression };
      this.ungrouped.add(variable);
      this.keys.add(variable);
    }
  }

  /** For SELECT, which may use only the keys and what it has assigned so far. */
  strictScope(assigned: ReadonlySet<string>): GroupScope {
    return {
      aggregate: (node: AggregateNode): string => this.addWritten(node),
      variable: ({ value, at }: VariableNode): string => {
        if (this.keys.has(value) || assigned.has(value)) return value;
        return this.context.fail(at, `?${value} must be in GROUP BY or inside an aggregate`);
      },
    };
  }

  /** For HAVING and ORDER BY, where any other variable of the pattern means a sample of it. */
  samplingScope(assigned: ReadonlySet<string>): GroupScope {
    return {
      aggregate: (node: AggregateNode): string => this.addWritten(node),
      variable: ({ value: name }: VariableNode): string => {
        if (this.keys.has(name) || assigned.has(name) || !this.ungrouped.has(name)) return name;
        return this.add({ name: "sample", distinct: false, expression: { type: "variable", name } });
      },
    };
  }

  /** Shares its list of aggregates, so it also holds those that are gathered later. */
  pattern(): Pattern {
    return { type: "group", input: this.input, keys: [...this.keys], aggregates: this.aggregates };
  }

  private addWritten({ aggregation, distinct, expression, separator }: AggregateNode): string {
    return this.add({
      name: aggregation,
      distinct,
      ...(expression && { expression: translateExpression(expression, this.context) }),
      ...(separator !== undefined && { separator }),
    });
  }

  /** An aggregate of a plain variable, or of `*`, is computed once however often it is written. */
  private add(aggregate: Omit<Aggregate, "variable">): string {
    const operand = plainOperand(aggregate);
    const twin = this.aggregates.find(
      (other) =>
        operand !== undefined &&
        operand === plainOperand(other) &&
        other.name === aggregate.name &&
        other.distinct === aggregate.distinct &&
        other.separator === aggregate.separator,
    );
    if (twin) return twin.variable;
    const variable = this.context.hiddenVariable();
    this.aggregates.push({ variable, ...aggregate });
    return variable;
  }
}

function plainOperand({ expression }: Omit<Aggregate, "variable">): string | undefined {
  if (!expression) return "*";
  return expression.type === "variable" ? expression.name : undefined;
}
