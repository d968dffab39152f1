import type * as RDF from "@rdfjs/types";
import { DataFactory } from "rdf-data-factory";

/** Makes RDF/JS terms. Those of any other RDF/JS factory serve as well. */
export const factory: Required<RDF.DataFactory> = new DataFactory();
