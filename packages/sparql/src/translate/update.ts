import type { Iri, Quad } from "@tartan/rdf";
import type { GraphTarget, QuadPattern, SingleGraph, UpdateOperation } from "../algebra.ts";
import type { GraphNode, OperationNode, PatternNode, QuadsNode, TermNode } from "../syntax/tree.ts";
import type { Context } from "./context.ts";
import { translateEnvironment, translateTemplateTriple } from "./query.ts";

export function translateOperation(node: OperationNode, context: Context): UpdateOperation {
  switch (node.type) {
    case "insert":
      forEachTerm(node.insert, (term) => term.kind === "blank" && context.claim(term, node, "INSERT DATA"));
      return { type: "insertData", quads: data(node.insert, node.at, context) };
    case "delete":
      return { type: "deleteData", quads: data(withoutBlankNodes(node.delete, context), node.at, context) };
    case "deletewhere":
      return {
        type: "modify",
        delete: template(withoutBlankNodes(node.delete, context), context),
        insert: [],
        pattern: context.group(node.delete.map(asPattern)),
      };
    case "insertdelete":
      return {
        type: "modify",
        delete: template(withoutBlankNodes(node.delete, context), context, node.graph),
        insert: template(node.insert, context, node.graph),
        pattern: context.group(node.where),
        ...(node.graph && { with: node.graph.value }),
        ...translateEnvironment(node.using, node.baseIri),
      };
    case "load": {
      const { silent, source, destination } = node;
      return { type: "load", silent, source: source.value, ...(destination && { destination: destination.value }) };
    }
    case "create":
      return { type: "create", silent: node.silent, graph: node.graph.name.value };
    case "clear":
    case "drop":
      return { type: node.type, silent: node.silent, target: graphTarget(node.graph) };
    default: {
      const { type, silent, source, destination } = node;
      return { type, silent, source: singleGraph(source), destination: singleGraph(destination) };
    }
  }
}

function template(blocks: readonly QuadsNode[], context: Context, defaultGraph?: Iri): QuadPattern[] {
  return blocks.flatMap(({ name = defaultGraph, triples }) => {
    const patterns = triples.map((triple) => translateTemplateTriple(triple, context));
    if (!name) return patterns;
    const graph = context.templateTerm(name);
    return patterns.map(({ subject, predicate, object }) => ({ subject, predicate, object, graph }));
  });
}

function data(blocks: readonly QuadsNode[], at: number, context: Context): Quad[] {
  forEachTerm(blocks, (term) => {
    if (term.kind !== "variable" || context.parameter(term.value)) return;
    context.fail(term.at, `INSERT DATA and DELETE DATA cannot hold a variable such as ?${term.value}`);
  });
  const quads = template(blocks, context);
  for (const { subject, predicate, graph } of quads) {
    if (subject.kind === "literal" || predicate.kind === "literal" || graph?.kind === "literal") {
      context.fail(at, "a literal can only be the object of a triple");
    }
  }
  return quads as Quad[];
}

function withoutBlankNodes(blocks: readonly QuadsNode[], context: Context): readonly QuadsNode[] {
  forEachTerm(blocks, (term) => {
    if (term.kind === "blank") context.fail(term.at, "DELETE cannot hold a blank node; match it with a variable");
  });
  return blocks;
}

function forEachTerm(blocks: readonly QuadsNode[], visit: (term: TermNode) => void): void {
  for (const { name, triples } of blocks) {
    if (name) visit(name);
    for (const { subject, predicate, object } of triples) {
      visit(subject);
      visit(predicate);
      visit(object);
    }
  }
}

function asPattern({ name, triples }: QuadsNode): PatternNode {
  const bgp: PatternNode = { type: "bgp", triples };
  return name ? { type: "graph", name, patterns: [bgp] } : bgp;
}

function singleGraph({ name }: GraphNode): SingleGraph {
  return name ? { type: "graph", iri: name.value } : { type: "default" };
}

function graphTarget(node: GraphNode): GraphTarget {
  if (node.all) return { type: "all" };
  return node.named ? { type: "named" } : singleGraph(node);
}
