import type { Plan } from "@tartan/engine/plan";
import type { TriplePattern } from "@tartan/sparql/algebra";
import { type Expression, type Pattern, type PatternTerm, type Query, variable } from "@tartan/sparql/algebra";
import { inScopeVariables } from "@tartan/sparql/traverse";
import { call, expressionOf, extend, formula, join, type Logical, type Names, read } from "./logical.ts";
import { Translator } from "./translate.ts";

export interface LogicalQuery {
  readonly form: Plan["form"];
  readonly root: Logical;
  readonly outputs: readonly string[];
}

/** Every query form becomes one pattern; those that answer with a graph bind three variables to its triples. */
export function translateQuery(query: Query, names: Names): LogicalQuery {
  const translator = new Translator(names);
  if (query.form === "select") {
    return { form: "select", root: translateOutermost(query.pattern, translator), outputs: query.variables };
  }
  const root = translator.translate(query.pattern);
  if (query.form === "ask") return { form: "ask", root: { type: "slice", input: root, limit: 1 }, outputs: [] };
  const outputs = ["subject", "predicate", "object"].map((position) => names.fresh(position));
  const input =
    query.form === "construct"
      ? construct(root, query.template, outputs, names)
      : describe(root, query.terms, outputs, names);
  return { form: "graph", root: { type: "distinct", input, variables: outputs }, outputs };
}

/** Nothing lies outside the outermost projection, so the variables that it hides keep their names in the plan. */
function translateOutermost(pattern: Pattern, translator: Translator): Logical {
  switch (pattern.type) {
    case "slice":
      return { ...pattern, input: translateOutermost(pattern.input, translator) };
    case "distinct":
      return { ...pattern, input: translateOutermost(pattern.input, translator), variables: inScopeVariables(pattern) };
    default:
      return translator.translate(pattern.type === "project" ? pattern.input : pattern);
  }
}

function unfold(input: Logical, variables: readonly string[], lists: readonly (readonly Expression[])[]): Logical {
  return { type: "unfold", input, variables, lists };
}

function construct(root: Logical, template: readonly TriplePattern[], outputs: string[], names: Names): Logical {
  const blankNodes = new Map<string, string>();
  const instantiate = (term: PatternTerm): Expression => {
    if (term.kind !== "blank") return expressionOf(term);
    const name = blankNodes.get(term.value) ?? names.fresh("blank");
    blankNodes.set(term.value, name);
    return read(name);
  };
  const triples = template.map(({ subject, predicate, object }) => [subject, predicate, object].map(instantiate));
  const input = [...blankNodes.values()].reduce((node, name) => extend(node, name, call("bnode")), root);
  const [subject, predicate, object] = outputs.map(read);
  const isTriple = [call("!", call("isliteral", subject)), call("isiri", predicate), call("bound", object)];
  return join([unfold(input, outputs, triples)], isTriple.map(formula));
}

/** The concise bounded description: each resource's triples, and those of the blank nodes that they lead to. */
function describe(root: Logical, terms: readonly PatternTerm[], outputs: string[], names: Names): Logical {
  const [resource, from, link, to] = ["resource", "from", "link", "to"].map((hint) => names.fresh(hint));
  const listed = (input: Logical, wanted: readonly PatternTerm[]): Logical[] =>
    wanted.length === 0
      ? []
      : [
          unfold(
            input,
            [resource],
            wanted.map((term) => [expressionOf(term)]),
          ),
        ];
  const candidates: Logical = {
    type: "union",
    inputs: [
      ...listed(
        join([]),
        terms.filter(({ kind }) => kind !== "variable"),
      ),
      ...listed(
        root,
        terms.filter(({ kind }) => kind === "variable"),
      ),
    ],
  };
  const resources = join([candidates], [formula(call("bound", read(resource)))]);
  const [subject, predicate, object] = outputs.map(variable);
  const toBlankNode = join(
    [{ type: "quad", subject: variable(from), predicate: variable(link), object: variable(to) }],
    [formula(call("isblank", read(to)))],
  );
  return join([
    { type: "distinct", input: resources, variables: [resource] },
    {
      type: "closure",
      subject: variable(resource),
      object: subject,
      reflexive: true,
      repeats: true,
      edge: toBlankNode,
      from,
      to,
      edgeIsNullable: false,
    },
    { type: "quad", subject, predicate, object },
  ]);
}
