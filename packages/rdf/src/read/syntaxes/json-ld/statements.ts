import type { BlankNode, DataFactory, DefaultGraph, Literal, NamedNode, Quad } from "@rdfjs/types";
import { hasScheme } from "../../../iri.ts";
import { RDF } from "../../../term.ts";
import { excerpt } from "../../refusal.ts";
import { literalOf } from "./literal.ts";
import type { JsonObject, ParsedJson } from "./parse-json.ts";
import { partsOf, SCOPED_NEST } from "./scoped-nest.ts";

type Resource = NamedNode | BlankNode;
export type Graph = Resource | DefaultGraph;

interface Node {
  readonly object: JsonObject;
  readonly id: Resource;
  readonly graph: Graph;
}

/**
 * https://www.w3.org/TR/json-ld11-api/#deserialize-json-ld-to-rdf-algorithm, for a piece of an expanded document.
 * The reference processor's own conversion gives blank nodes new labels in each piece, takes quadratic time over the
 * values of a property, and respells doubles that are given as strings.
 */
export class Statements {
  private readonly factory: DataFactory;
  private readonly longIntegers: ParsedJson["longIntegers"];
  /** Nodes that have been linked to and not described yet. */
  private readonly waiting: Node[] = [];

  constructor(factory: DataFactory, longIntegers: ParsedJson["longIntegers"]) {
    this.factory = factory;
    this.longIntegers = longIntegers;
  }

  /** All that the nodes state, that for which `objectionTo` has a word included. */
  *of(objects: readonly JsonObject[], graph: Graph): Iterable<Quad> {
    for (const object of objects) {
      this.addNodes([object], graph);
      for (let node = this.waiting.pop(); node !== undefined; node = this.waiting.pop()) yield* this.describe(node);
    }
  }

  private *describe({ object, id, graph }: Node): Iterable<Quad> {
    for (const [key, member] of Object.entries(object)) {
      const values = member as JsonObject[];
      if (key === "@graph") this.addNodes(values, id);
      else if (key === "@included") this.addNodes(values, graph);
      else if (key === "@list") yield* this.list(id, values, graph);
      else if (key === "@type") {
        for (const type of [member].flat()) yield this.quad(id, `${RDF}type`, this.resource(type), graph);
      } else if (key === "@reverse") {
        for (const [property, subjects] of Object.entries(member as Record<string, JsonObject[]>)) {
          for (const subject of subjects) yield this.quad(this.addNode(subject, graph), property, id, graph);
        }
      } else if (!key.startsWith("@") && key !== SCOPED_NEST) {
        for (const value of values) yield this.quad(id, key, this.term(value, graph), graph);
      }
    }
  }

  private *list(head: Resource, items: readonly JsonObject[], graph: Graph): Iterable<Quad> {
    let cell = head;
    for (const [index, item] of items.entries()) {
      const rest = index === items.length - 1 ? this.factory.namedNode(`${RDF}nil`) : this.factory.blankNode();
      yield this.quad(cell, `${RDF}first`, this.term(item, graph), graph);
      yield this.quad(cell, `${RDF}rest`, rest, graph);
      cell = rest;
    }
  }

  private term(object: JsonObject, graph: Graph): Resource | Literal {
    if ("@value" in object) return literalOf(object, this.longIntegers, this.factory);
    const isEmptyList = (object["@list"] as unknown[] | undefined)?.length === 0;
    return isEmptyList ? this.factory.namedNode(`${RDF}nil`) : this.addNode(object, graph);
  }

  /** A value or a list that belongs to no property states nothing. */
  private addNodes(objects: readonly JsonObject[], graph: Graph): void {
    for (const object of objects) if (!("@value" in object || "@list" in object)) this.addNode(object, graph);
  }

  private addNode(object: JsonObject, graph: Graph): Resource {
    const parts = partsOf(object);
    const named = parts.find((part) => "@id" in part);
    const id = named ? this.resource(named["@id"]) : this.factory.blankNode();
    for (const part of parts) this.waiting.push({ object: part, id, graph });
    return id;
  }

  /** Expansion gives null for an IRI that looks like a keyword. */
  private resource(id: unknown): Resource {
    const text = typeof id === "string" ? id : "@";
    return text.startsWith("_:") ? this.factory.blankNode(text.slice(2)) : this.factory.namedNode(text);
  }

  private quad(subject: Resource, property: string, object: Resource | Literal, graph: Graph): Quad {
    return this.factory.quad(subject, this.factory.namedNode(property), object, graph);
  }
}

/** Why the standard leaves a statement out, if it does. */
export function objectionTo({ subject, predicate, object, graph }: Quad): string | undefined {
  if (predicate.value.startsWith("_:")) return `the property ${excerpt(predicate.value)} is a blank node`;
  const relative = [subject, object, graph].find(
    ({ termType, value }) => termType === "NamedNode" && !hasScheme(value),
  );
  return relative && `a statement has <${excerpt(relative.value)}>, which its context does not make an absolute IRI`;
}
