/** https://www.w3.org/TR/sparql11-query/#convertGraphPattern */
import type { Expression, Pattern } from "../algebra.ts";
import type { PathNode, PatternNode, TripleNode, VariableNode } from "../syntax/tree.ts";
import { inScopeVariables } from "../traverse.ts";
import type { Context } from "./context.ts";
import { connect, translateExpression } from "./expression.ts";
import { join } from "./join.ts";
import { translateSelect } from "./select.ts";
import { translateTriples } from "./triples.ts";
import { translateValues } from "./values.ts";

export function translateGroup(nodes: readonly PatternNode[], context: Context): Pattern {
  const { pattern, condition } = translateElements(nodes, context);
  return condition ? { type: "filter", input: pattern, condition } : pattern;
}

/** A group apart from its own filters. OPTIONAL takes those for its condition, and never those of a nested group. */
function translateElements(
  nodes: readonly PatternNode[],
  context: Context,
): { pattern: Pattern; condition?: Expression } {
  const filters: Expression[] = [];
  const tracksScope = nodes.some((node) => node.type === "bind");
  const scope = new Set<string>();
  let joined: Pattern[] = [];
  // A filter does not end a basic graph pattern, so the triples on both sides of one gather here.
  let triples: TripleNode<PathNode | VariableNode>[] = [];

  function intoScope(pattern: Pattern): Pattern {
    if (tracksScope) for (const name of inScopeVariables(pattern)) scope.add(name);
    return pattern;
  }

  function endTriples(): void {
    if (triples.length > 0) joined.push(intoScope(join(translateTriples(triples, context))));
    triples = [];
  }

  for (const node of nodes) {
    if (node.type !== "bgp" && node.type !== "filter") endTriples();
    switch (node.type) {
      case "bgp":
        for (const triple of node.triples) triples.push(triple);
        break;
      case "filter":
        filters.push(translateExpression(node.expression, context));
        break;
      case "optional": {
        const { pattern, condition } = translateElements(node.patterns, context);
        joined = [{ type: "leftJoin", left: join(joined), right: intoScope(pattern), ...(condition && { condition }) }];
        break;
      }
      case "minus":
        joined = [{ type: "minus", left: join(joined), right: translateGroup(node.patterns, context) }];
        break;
      case "bind": {
        const variable = context.target(node.variable, scope);
        const expression = translateExpression(node.expression, context);
        scope.add(variable);
        joined = [{ type: "extend", input: join(joined), variable, expression }];
        break;
      }
      case "group":
        joined.push(intoScope(translateGroup(node.patterns, context)));
        break;
      case "union":
        joined.push(intoScope({ type: "union", inputs: node.patterns.map((side) => translateGroup([side], context)) }));
        break;
      case "graph": {
        const input = translateGroup(node.patterns, context);
        joined.push(intoScope({ type: "graph", name: context.term(node.name), input }));
        break;
      }
      case "service": {
        const input = translateGroup(node.patterns, context);
        const text = context.standaloneText(node.first, node.last);
        joined.push(
          intoScope({ type: "service", endpoint: context.term(node.name), silent: node.silent, input, text }),
        );
        break;
      }
      case "values":
        joined.push(intoScope(translateValues(node.values, context)));
        break;
      case "query":
        joined.push(intoScope(translateSelect(node, context).pattern));
        break;
    }
  }
  endTriples();
  return { pattern: join(joined), condition: filters.length > 0 ? connect("&&", filters) : undefined };
}
