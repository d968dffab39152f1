import type { Iri } from "@tartan/rdf";
import { type Path, type Pattern, type PatternTerm, type TriplePattern, variable } from "../algebra.ts";
import type { PathNode, TripleNode, VariableNode } from "../syntax/tree.ts";
import type { Context } from "./context.ts";

const REPETITIONS = { "*": "zeroOrMore", "+": "oneOrMore", "?": "zeroOrOne" } as const;

/**
 * One basic graph pattern and the paths written among its triples.
 * https://www.w3.org/TR/sparql11-query/#sparqlTranslatePathPatterns
 */
export function translateTriples(nodes: readonly TripleNode<PathNode | VariableNode>[], context: Context): Pattern[] {
  const triples: TriplePattern[] = [];
  const paths: Pattern[] = [];

  function add(subject: PatternTerm, path: Path, object: PatternTerm): void {
    if (path.type === "link") triples.push({ subject, predicate: path.iri, object });
    else if (path.type === "inverse") add(object, path.path, subject);
    else if (path.type !== "sequence") paths.push({ type: "path", subject, path, object });
    else {
      let from = subject;
      for (const [index, step] of path.paths.entries()) {
        const to = index === path.paths.length - 1 ? object : variable(context.hiddenVariable());
        add(from, step, to);
        from = to;
      }
    }
  }

  for (const node of nodes) {
    const subject = context.patternTerm(node.subject, nodes);
    const object = context.patternTerm(node.object, nodes);
    if (node.predicate.kind === "variable") triples.push({ subject, predicate: context.term(node.predicate), object });
    else add(subject, translatePath(node.predicate), object);
  }
  return triples.length > 0 ? [{ type: "bgp", triples }, ...paths] : paths;
}

function translatePath(node: PathNode): Path {
  if (node.kind === "iri") return { type: "link", iri: node };
  const [operand] = node.items;
  switch (node.pathType) {
    case "|":
      return { type: "alternative", paths: node.items.map(translatePath) };
    case "/":
      return { type: "sequence", paths: node.items.map(translatePath) };
    case "^":
      return { type: "inverse", path: translatePath(operand) };
    case "!": {
      const members = operand.kind !== "iri" && operand.pathType === "|" ? operand.items : [operand];
      return {
        type: "negated",
        forward: members.filter((member) => member.kind === "iri"),
        inverse: members.flatMap((member) => (member.kind === "iri" ? [] : (member.items as Iri[]))),
      };
    }
    default:
      return { type: REPETITIONS[node.pathType], path: translatePath(operand) };
  }
}
