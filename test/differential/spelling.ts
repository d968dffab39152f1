/** Puts the naive evaluator's terms in the form in which the conformance readers give Tartan's. */
import type { Quad, Term } from "@tartan/rdf";
import { DataFactory } from "n3";
import type { Answer, Solution as SpeltSolution } from "../conformance/answers.ts";
import { spell } from "../conformance/documents.ts";
import type { Line } from "../conformance/table.ts";
import type { Solution } from "./naive/dataset.ts";
import type { NaiveAnswer } from "./naive/requests.ts";

const { blankNode, defaultGraph, literal, namedNode } = DataFactory;

function spellTerm(term: Term | undefined): string {
  if (!term) return spell(defaultGraph());
  if (term.kind === "literal") return spell(literal(term.value, term.language || namedNode(term.datatype)));
  return spell(term.kind === "iri" ? namedNode(term.value) : blankNode(term.value));
}

export function spellSolution(solution: Solution): SpeltSolution {
  return Object.fromEntries([...solution].map(([name, term]) => [name, spellTerm(term)]));
}

export function spellQuad({ subject, predicate, object, graph }: Quad): Line {
  return [subject, predicate, object, graph].map(spellTerm);
}

export function spellAnswer(answer: NaiveAnswer): Answer {
  if (answer.form === "boolean") return answer;
  if (answer.form === "graph") return { form: "graph", triples: answer.triples.map(spellQuad) };
  return { form: "solutions", variables: answer.variables, solutions: answer.ties.flat().map(spellSolution) };
}
