import {
  type Expression,
  isHiddenVariable,
  type Pattern,
  type PatternOf,
  type PatternTerm,
  variable,
} from "@tartan/sparql/algebra";
import { childExpressions, expressionVariables, inScopeVariables, mapChildExpressions } from "@tartan/sparql/traverse";
import { call, extend, type Formula, join, type Logical, type LogicalAggregate, type Names, read } from "./logical.ts";
import { translatePath } from "./translate-path.ts";
import { certain } from "./variables.ts";
import { isVolatileFormula } from "./volatility.ts";

/**
 * Turns the algebra into a logical plan, within one scope: a way to name variables, and an active graph.
 *
 * Where the active graph is a variable, a result stands for its join with the names of all graphs. That join is
 * spelled out (`inEveryGraph`) only where the result does not bind the variable anyway, and its absence would show.
 */
export class Translator {
  private readonly names: Names;
  private readonly rename: (name: string) => string;
  private readonly graph: PatternTerm | undefined;

  constructor(names: Names, rename: (name: string) => string = (name) => name, graph?: PatternTerm) {
    this.names = names;
    this.rename = rename;
    this.graph = graph;
  }

  translate(pattern: Pattern): Logical {
    const { graph } = this;
    switch (pattern.type) {
      case "bgp":
        return join(
          pattern.triples.map(({ subject, predicate, object }) => ({
            type: "quad",
            subject: this.term(subject),
            predicate: this.term(predicate),
            object: this.term(object),
            graph,
          })),
        );
      case "path": {
        const ends = { subject: this.term(pattern.subject), object: this.term(pattern.object), graph };
        return translatePath(pattern.path, ends, this.names);
      }
      case "join":
        return join(pattern.inputs.map((input) => this.translate(input)));
      case "union":
        return { type: "union", inputs: pattern.inputs.map((input) => this.translate(input)) };
      case "leftJoin":
        return { type: "leftJoin", ...this.sides(pattern), conditions: this.conditions(pattern.condition) };
      case "minus":
        return { type: "minus", ...this.sides(pattern), graph: this.graphVariables[0] };
      case "filter": {
        const conditions = this.conditions(pattern.condition);
        return join([this.readyFor(conditions, this.translate(pattern.input))], conditions);
      }
      case "extend":
        return this.bind(this.translate(pattern.input), this.rename(pattern.variable), pattern.expression);
      case "graph":
        return this.inGraph(pattern);
      case "values":
        return { ...pattern, variables: pattern.variables.map(this.rename) };
      case "service": {
        const remotes = visibleVariables(pattern.input);
        const variables = remotes.map((remote) => ({ remote, local: this.rename(remote) }));
        const { silent, text } = pattern;
        return { type: "service", endpoint: this.term(pattern.endpoint), silent, text, variables };
      }
      case "group":
        return this.group(pattern);
      case "orderBy":
        return this.orderBy(pattern);
      case "project":
        return this.subquery(pattern.variables).translate(pattern.input);
      case "distinct": {
        const variables = [...inScopeVariables(pattern.input).map(this.rename), ...this.graphVariables];
        return { type: "distinct", input: this.inEveryGraph(this.translate(pattern.input)), variables };
      }
      case "reduced":
        return this.translate(pattern.input);
      case "slice":
        return this.oncePerGraph({ ...pattern, input: this.translate(pattern.input) });
    }
  }

  private get graphVariables(): string[] {
    return this.graph?.kind === "variable" ? [this.graph.value] : [];
  }

  private term(term: PatternTerm): PatternTerm {
    return term.kind === "variable" ? variable(this.rename(term.value)) : term;
  }

  private sides({ left, right }: PatternOf<"leftJoin" | "minus">): { input: Logical; right: Logical } {
    return { input: this.inEveryGraph(this.translate(left)), right: this.translate(right) };
  }

  private subquery(projected: readonly string[]): Translator {
    const names = new Map(projected.map((name) => [name, this.rename(name)]));
    const rename = (name: string): string => {
      const own = names.get(name) ?? this.names.fresh(name.replace(/^\./, ""));
      names.set(name, own);
      return own;
    };
    return new Translator(this.names, rename, this.graph);
  }

  private inEveryGraph(node: Logical): Logical {
    const { graph } = this;
    if (graph?.kind !== "variable" || certain(node).has(graph.value)) return node;
    return join([{ type: "graphs", name: graph }, node]);
  }

  private oncePerGraph(input: Logical): Logical {
    return this.graph?.kind === "variable" ? { type: "eachGraph", input, graph: this.graph.value } : input;
  }

  /** EXISTS reads the active graph, and what is volatile is evaluated anew in each. */
  private readyFor(formulas: readonly Formula[], input: Logical): Logical {
    const variesByGraph = formulas.some((each) => each.tests.length > 0 || isVolatileFormula(each));
    return variesByGraph ? this.inEveryGraph(input) : input;
  }

  private inGraph({ name, input }: PatternOf<"graph">): Logical {
    const graph = this.term(name);
    if (name.kind !== "variable") {
      const inner = new Translator(this.names, this.rename, graph).translate(input);
      return needsQuadIn(graph, inner) ? inner : join([{ type: "graphs", name: graph }, inner]);
    }
    // Inside the pattern, the graph's variable is an ordinary one, and unbound to begin with.
    const inside = expressionVariables({ type: "exists", pattern: input, negated: false });
    const isUsedInside = input.type !== "bgp" && inside.includes(name.value);
    const active = isUsedInside ? variable(this.names.fresh("graph")) : graph;
    const scope = new Translator(this.names, this.rename, active);
    const inner = scope.inEveryGraph(scope.translate(input));
    return isUsedInside ? extend(inner, graph.value, read(active.value)) : inner;
  }

  private conditions(condition: Expression | undefined): Formula[] {
    if (!condition) return [];
    const isConjunction = condition.type === "call" && condition.name === "&&";
    return isConjunction ? condition.args.flatMap((each) => this.conditions(each)) : [this.formula(condition)];
  }

  private formula(root: Expression): Formula {
    const tests: { mark: string; pattern: Logical }[] = [];
    const resolve = (expression: Expression): Expression => {
      if (expression.type === "variable") return read(this.rename(expression.name));
      if (expression.type !== "exists") return mapChildExpressions(expression, resolve);
      const mark = this.names.fresh("exists");
      tests.push({ mark, pattern: this.translate(expression.pattern) });
      return expression.negated ? call("!", read(mark)) : read(mark);
    };
    return { expression: resolve(root), tests };
  }

  private bind(input: Logical, name: string, expression: Expression): Logical {
    const formula = this.formula(expression);
    const node = { type: "extend", input: this.readyFor([formula], input), variable: name, formula } as const;
    if (!labelsBlankNodes(expression)) return node;
    const earlier = blankScopeOf(input);
    if (earlier !== undefined) return { ...node, blankScope: earlier };
    const blankScope = this.names.fresh("solution");
    return { ...node, input: extend(node.input, blankScope, call("bnode")), blankScope };
  }

  /** The variable that holds each expression's value, with the input extended to bind those that need one. */
  private evaluate(input: Logical, expressions: readonly Expression[]): [Logical, string[]] {
    let extended = input;
    const variables = expressions.map((expression) => {
      if (expression.type === "variable") return this.rename(expression.name);
      const name = this.names.fresh("value");
      extended = this.bind(extended, name, expression);
      return name;
    });
    return [extended, variables];
  }

  private group(pattern: PatternOf<"group">): Logical {
    const expressions = pattern.aggregates.flatMap(({ expression }) => expression ?? []);
    const [input, values] = this.evaluate(this.translate(pattern.input), expressions);
    const aggregates = pattern.aggregates.map(
      ({ expression, name, distinct, separator, ...rest }): LogicalAggregate => {
        const everything = distinct ? visibleVariables(pattern.input).map(this.rename) : [];
        const over = expression ? values.splice(0, 1) : everything;
        return { variable: this.rename(rest.variable), name, distinct, separator, over, star: !expression };
      },
    );
    if (pattern.keys.length === 0) return this.oncePerGraph({ type: "group", input, keys: [], aggregates });
    const keys = [...new Set([...pattern.keys.map(this.rename), ...this.graphVariables])];
    return { type: "group", input: this.inEveryGraph(input), keys, aggregates };
  }

  private orderBy(pattern: PatternOf<"orderBy">): Logical {
    const texts = pattern.keys.map(({ expression }) =>
      expression.type === "call" && expression.name === "str" ? expression.args[0] : undefined,
    );
    const expressions = pattern.keys.map(({ expression }, at) => texts[at] ?? expression);
    const [input, values] = this.evaluate(this.translate(pattern.input), expressions);
    const keys = pattern.keys.map(({ descending }, at) => ({
      variable: values[at],
      descending,
      asText: texts[at] !== undefined,
    }));
    return { type: "orderBy", input, keys };
  }
}

function visibleVariables(pattern: Pattern): string[] {
  return inScopeVariables(pattern).filter((name) => !isHiddenVariable(name));
}

function labelsBlankNodes(expression: Expression): boolean {
  if (expression.type === "call" && expression.name === "bnode" && expression.args.length > 0) return true;
  return childExpressions(expression).some(labelsBlankNodes);
}

/** A run of BINDs works on one solution, so one label gives one blank node throughout it. */
function blankScopeOf(node: Logical): string | undefined {
  return node.type === "extend" ? (node.blankScope ?? blankScopeOf(node.input)) : undefined;
}

/** Whether the node has no solution unless the graph exists. */
function needsQuadIn(graph: PatternTerm, node: Logical): boolean {
  if (node.type === "quad") return node.graph === graph;
  if (node.type === "join") return node.inputs.some((input) => needsQuadIn(graph, input));
  if (node.type === "union") return node.inputs.every((input) => needsQuadIn(graph, input));
  return "input" in node && node.type !== "group" && needsQuadIn(graph, node.input);
}
