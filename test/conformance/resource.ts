import { DataFactory, type Store, type Term } from "n3";

const PREFIXES: Record<string, string> = {
  cnt: "http://www.w3.org/2011/content#",
  ht: "http://www.w3.org/2011/http#",
  mf: "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#",
  qt: "http://www.w3.org/2001/sw/DataAccess/tests/test-query#",
  rdf: "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
  rs: "http://www.w3.org/2001/sw/DataAccess/tests/result-set#",
  sd: "http://www.w3.org/ns/sparql-service-description#",
  ut: "http://www.w3.org/2009/sparql/tests/test-update#",
};

function expand(name: string): Term {
  const [prefix = "", local] = name.split(":");
  return DataFactory.namedNode(`${PREFIXES[prefix]}${local}`);
}

/** A node of a graph, walked by prefixed names such as `mf:action`. */
export class Resource {
  readonly term: Term;
  readonly #graph: Store;

  constructor(graph: Store, term: Term) {
    this.#graph = graph;
    this.term = term;
  }

  static ofType(graph: Store, type: string): Resource[] {
    return graph.getSubjects(expand("rdf:type"), expand(type), null).map((term) => new Resource(graph, term));
  }

  get value(): string {
    return this.term.value;
  }

  get localName(): string {
    return this.value.slice(this.value.lastIndexOf("#") + 1);
  }

  all(property: string): Resource[] {
    return this.#graph.getObjects(this.term, expand(property), null).map((term) => new Resource(this.#graph, term));
  }

  optional(property: string): Resource | undefined {
    return this.all(property)[0];
  }

  one(property: string): Resource {
    const [value, ...others] = this.all(property);
    if (value === undefined || others.length > 0) throw new Error(`<${this.value}> should have one ${property}`);
    return value;
  }

  /** The members of the lists that are the property's values. */
  list(property: string): Resource[] {
    return this.all(property).flatMap((node) => [...node.all("rdf:first"), ...node.list("rdf:rest")]);
  }
}
