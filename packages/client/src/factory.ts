import type * as RDF from "@rdfjs/types";
import { DataFactory } from "rdf-data-factory";

const shared = new DataFactory();

/** Makes RDF/JS terms, and can be destructured. Those of any other RDF/JS factory serve as well. */
export const factory: RDF.DataFactory & Required<Pick<RDF.DataFactory, "variable">> = {
  namedNode: shared.namedNode.bind(shared),
  blankNode: shared.blankNode.bind(shared),
  literal: shared.literal.bind(shared),
  variable: shared.variable.bind(shared),
  defaultGraph: shared.defaultGraph.bind(shared),
  quad: shared.quad.bind(shared),
  fromTerm: shared.fromTerm.bind(shared) as RDF.DataFactory["fromTerm"],
  fromQuad: shared.fromQuad.bind(shared),
};
