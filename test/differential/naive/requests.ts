/** The query forms, and https://www.w3.org/TR/sparql11-update/#formalModel. */
import { iri, type Quad, sameTerm, type Term } from "@tartan/rdf";
import type { GraphTarget, PatternTerm, QuadPattern, Query, Update, UpdateOperation } from "@tartan/sparql/algebra";
import { graphsOf, quadKey, type Solution, type Triple, unique } from "./dataset.ts";
import { evaluate, sequence, type Ties } from "./patterns.ts";
import { blankNodeScope, Run } from "./run.ts";

export type NaiveAnswer =
  | { readonly form: "solutions"; readonly variables: readonly string[]; readonly ties: Ties }
  | { readonly form: "boolean"; readonly truth: boolean }
  | { readonly form: "graph"; readonly triples: readonly Triple[] };

/** @throws Undecidable unless `mayChoose` is set or the standard allows just one answer. */
export function answerQuery(
  query: Query,
  quads: readonly Quad[],
  mayChoose = false,
  unionDefaultGraph = false,
): NaiveAnswer {
  const graphs = graphsOf(quads, query.dataset, unionDefaultGraph);
  const run = new Run(query.baseIri, mayChoose);
  const ties = sequence(query.pattern, { run, graphs, active: graphs.default, outer: new Map() });
  const solutions = ties.flat();
  switch (query.form) {
    case "select":
      return { form: "solutions", variables: query.variables, ties };
    case "ask":
      return { form: "boolean", truth: solutions.length > 0 };
    case "construct":
      return { form: "graph", triples: unique(instantiate(query.template, solutions, run), quadKey) };
    case "describe": {
      const resources = query.terms.flatMap((term) =>
        term.kind === "variable" ? solutions.flatMap((solution) => solution.get(term.value) ?? []) : term,
      );
      return { form: "graph", triples: describe(resources, graphs.default) };
    }
  }
}

/** The store after the request, or undefined if the request fails. @throws Undecidable as `answerQuery` does. */
export function applyUpdate(
  { operations }: Update,
  before: readonly Quad[],
  mayChoose = false,
): readonly Quad[] | undefined {
  let quads = before;
  for (const operation of operations) {
    const after = applyOperation(operation, quads, mayChoose);
    if (!after && !("silent" in operation && operation.silent)) return undefined;
    quads = unique(after ?? quads, quadKey);
  }
  return quads;
}

function applyOperation(
  operation: UpdateOperation,
  quads: readonly Quad[],
  mayChoose: boolean,
): readonly Quad[] | undefined {
  const run = new Run("baseIri" in operation ? operation.baseIri : undefined, mayChoose);
  switch (operation.type) {
    case "insertData":
      return [...quads, ...instantiate(operation.quads, [new Map()], run)];
    case "deleteData":
      return without(quads, operation.quads);
    case "modify": {
      const graphs = graphsOf(quads, operation.dataset);
      const working = operation.with !== undefined && !operation.dataset ? [operation.with] : undefined;
      const active = working ? graphsOf(quads, { default: working, named: [] }).default : graphs.default;
      const solutions = evaluate(operation.pattern, { run, graphs, active, outer: new Map() });
      return [
        ...without(quads, instantiate(operation.delete, solutions, run)),
        ...instantiate(operation.insert, solutions, run),
      ];
    }
    case "load":
      return undefined;
    case "create":
      return quads.some((quad) => quad.graph?.value === operation.graph) ? undefined : quads;
    case "clear":
    case "drop":
      return quads.filter((quad) => !isIn(quad, operation.target));
    default: {
      const { type, source, destination } = operation;
      if (JSON.stringify(source) === JSON.stringify(destination)) return quads;
      const graph = destination.type === "graph" ? iri(destination.iri) : undefined;
      const copies = quads.filter((quad) => isIn(quad, source)).map((quad) => ({ ...quad, graph }));
      if (type === "add") return [...quads, ...copies];
      if (copies.length === 0 && source.type === "graph") return undefined;
      return [
        ...quads.filter((quad) => !isIn(quad, destination) && !(type === "move" && isIn(quad, source))),
        ...copies,
      ];
    }
  }
}

/** What is unbound, or not valid RDF, is left out. */
function instantiate(template: readonly QuadPattern[], solutions: readonly Solution[], run: Run): Quad[] {
  return solutions.flatMap((solution) => {
    const blanks = blankNodeScope();
    const fill = (term: PatternTerm): Term | undefined => {
      if (term.kind === "variable") return solution.get(term.value);
      return term.kind === "blank" ? blanks(term.value) : term;
    };
    return template.flatMap((pattern): Quad[] => {
      const [subject, predicate, object] = [pattern.subject, pattern.predicate, pattern.object].map(fill);
      const graph = pattern.graph && fill(pattern.graph);
      if (graph?.kind === "blank") run.choose("whether a blank node can name a graph");
      if (!subject || subject.kind === "literal" || predicate?.kind !== "iri" || !object) return [];
      if (!pattern.graph) return [{ subject, predicate, object }];
      return graph?.kind === "iri" ? [{ subject, predicate, object, graph }] : [];
    });
  });
}

/** The concise bounded description, without reifications. */
function describe(resources: readonly Term[], graph: readonly Triple[]): Triple[] {
  const about = (resource: Term): Triple[] => graph.filter((triple) => sameTerm(triple.subject, resource));
  const triples = new Set(resources.flatMap(about));
  for (const { object } of triples) {
    if (object.kind === "blank") for (const triple of about(object)) triples.add(triple);
  }
  return [...triples];
}

function without(quads: readonly Quad[], removed: readonly Quad[]): Quad[] {
  const keys = new Set(removed.map(quadKey));
  return quads.filter((quad) => !keys.has(quadKey(quad)));
}

function isIn({ graph }: Quad, target: GraphTarget): boolean {
  if (target.type === "graph") return graph?.value === target.iri;
  return target.type === "all" || (target.type === "named") === (graph !== undefined);
}
