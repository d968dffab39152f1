import type { Iri } from "@tartan/rdf";
import { type Dataset, type Query, type TriplePattern, variable } from "../algebra.ts";
import type { DatasetNode, QueryNode, TripleNode } from "../syntax/tree.ts";
import type { Context } from "./context.ts";
import { translateBody, translateSelect } from "./select.ts";

export function translateQuery(node: QueryNode & { readonly baseIri?: string }, context: Context): Query {
  const environment = translateEnvironment(node.from, node.baseIri);
  if (node.queryType === "SELECT") return { form: "select", ...translateSelect(node, context), ...environment };
  const pattern = translateBody(node, context);
  switch (node.queryType) {
    case "ASK":
      return { form: "ask", pattern, ...environment };
    case "CONSTRUCT": {
      const template = (node.template ?? []).map((triple) => translateTemplateTriple(triple, context));
      return { form: "construct", template, pattern, ...environment };
    }
    case "DESCRIBE": {
      const terms = node.variables.flatMap((term) =>
        term.kind === undefined ? context.visibleVariables(pattern).map(variable) : context.term(term),
      );
      return { form: "describe", terms, pattern, ...environment };
    }
  }
}

export function translateTemplateTriple({ subject, predicate, object }: TripleNode, context: Context): TriplePattern {
  return {
    subject: context.templateTerm(subject),
    predicate: context.templateTerm(predicate),
    object: context.templateTerm(object),
  };
}

/** What a pattern is evaluated against. */
export function translateEnvironment(
  graphs: DatasetNode | undefined,
  baseIri: string | undefined,
): { dataset?: Dataset; baseIri?: string } {
  const distinct = (names: readonly Iri[]): string[] => [...new Set(names.map((name) => name.value))];
  return {
    ...(graphs && { dataset: { default: distinct(graphs.default), named: distinct(graphs.named) } }),
    ...(baseIri !== undefined && { baseIri }),
  };
}
