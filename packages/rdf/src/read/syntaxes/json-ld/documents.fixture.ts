import fc from "fast-check";

/** A term for every kind of container and coercion, and an alias for every keyword that can have one. */
const CONTEXT = {
  ex: "http://e.org/ns#",
  id: "@id",
  type: "@type",
  graph: "@graph",
  value: "@value",
  language: "@language",
  items: "@list",
  members: "@set",
  reverse: "@reverse",
  included: "@included",
  nest: "@nest",
  none: "@none",
  ignored: null,
  plain: "ex:plain",
  link: { "@id": "ex:link", "@type": "@id" },
  word: { "@id": "ex:word", "@type": "@vocab" },
  typed: { "@id": "ex:typed", "@type": "ex:Unit" },
  german: { "@id": "ex:german", "@language": "de" },
  json: { "@id": "ex:json", "@type": "@json" },
  parent: { "@reverse": "ex:child" },
  scoped: { "@id": "ex:scoped", "@context": { plain: "ex:inner", "@base": "http://inner.org/a/" } },
  Scoping: { "@id": "ex:Scoping", "@context": { plain: "ex:ofType" } },
  Spreading: { "@id": "ex:Spreading", "@context": { "@propagate": true, plain: "ex:spread" } },
  list: { "@id": "ex:list", "@container": "@list" },
  set: { "@id": "ex:set", "@container": "@set" },
  byLanguage: { "@id": "ex:byLanguage", "@container": "@language" },
  byIndex: { "@id": "ex:byIndex", "@container": "@index" },
  byProperty: { "@id": "ex:byProperty", "@container": "@index", "@index": "plain" },
  byId: { "@id": "ex:byId", "@container": "@id" },
  byType: { "@id": "ex:byType", "@container": "@type" },
  graphs: { "@id": "ex:graphs", "@container": "@graph" },
  graphsById: { "@id": "ex:graphsById", "@container": ["@graph", "@id"] },
  graphsByIndex: { "@id": "ex:graphsByIndex", "@container": ["@graph", "@index"] },
};

const RELATIVE_IRIS = ["", "a", "#b", "?c", "../d", "./e:f", "g/h:i", "#j:k", "1l:m", "//n.org/o", "/p/./q/../r", "é"];
const id = fc.constantFrom("http://e.org/s", "ex:t", "urn:u", "_:a", "_:b", "_:g0", ...RELATIVE_IRIS);
const type = fc.constantFrom("ex:T", "Scoping", "Spreading", "_:a", "U");
const text = fc.constantFrom("x", "", "y z", '"],{\\', "@x y", "ex:v");
const scalar = fc.oneof(text, fc.constantFrom(0, -7, 12345, 1.5, 1e21, true, false, null));

type Entry = fc.Arbitrary<[string, unknown]>;

function entry(keys: string, value: fc.Arbitrary<unknown>): Entry {
  return fc.tuple(fc.constantFrom(...keys.split(" ")), value);
}

function few(item: fc.Arbitrary<unknown>): fc.Arbitrary<unknown[]> {
  return fc.array(item, { maxLength: 3 });
}

function some(item: fc.Arbitrary<unknown>): fc.Arbitrary<unknown> {
  return fc.oneof(item, few(item));
}

function mapOf(key: fc.Arbitrary<string>, value: fc.Arbitrary<unknown>): fc.Arbitrary<unknown> {
  return fc.dictionary(fc.oneof(key, key, key, fc.constantFrom("@none", "none")), some(value), { maxKeys: 2 });
}

/** In any order, and never with a keyword and its alias both. */
function objectOf(entries: fc.Arbitrary<[string, unknown]>): fc.Arbitrary<object> {
  return fc.uniqueArray(entries, { maxLength: 5, selector: ([key]) => key.replace("@", "") }).map(Object.fromEntries);
}

const valueObject = fc
  .oneof(
    fc.tuple(entry("@value value", scalar)),
    fc.tuple(entry("@language language", fc.constantFrom("en", "DE-at", null)), entry("@value value", text)),
    fc.tuple(
      entry("@value value", scalar),
      entry("@type type", fc.constantFrom("ex:Unit", "http://www.w3.org/2001/XMLSchema#string")),
    ),
  )
  .map(Object.fromEntries);

function nodes(depth: number): fc.Arbitrary<object> {
  const identity = [entry("@id id", id), entry("@id id", id), entry("@type type", some(type))];
  if (depth === 0) return objectOf(fc.oneof(...identity, entry("plain ex:p", scalar)));
  const node = nodes(depth - 1);
  const item = fc.oneof(scalar, valueObject, node);
  const list = entry("@list items", few(item)).map((pair) => Object.fromEntries([pair]));
  const value = fc.oneof(
    item,
    item,
    list,
    entry("@set members", few(item)).map((pair) => Object.fromEntries([pair])),
  );
  const property = entry("plain ex:p http://e.org/q unmapped ignored set scoped typed german", some(value));
  const contexts = fc.constantFrom(
    { "@vocab": "http://v.org/" },
    { "@base": "sub/" },
    { "@language": "fr" },
    { "@propagate": false, plain: "ex:here" },
  );
  return objectOf(
    fc.oneof(
      ...identity,
      property,
      property,
      property,
      entry("@context", contexts),
      entry("@graph graph", few(node)),
      entry("@graph", few(node)),
      entry(
        "@included included",
        node.map((object) => ({ ...object, "ex:p": 1 })),
      ),
      entry("@reverse reverse", fc.record({ plain: some(node) })),
      entry("@nest nest", objectOf(property)),
      entry("link word", some(id)),
      entry("json", fc.constantFrom({ b: [1.5, null], "@id": "a" }, [], "x", 1)),
      entry("parent graphs", some(node)),
      entry("list", few(fc.oneof(item, few(item), list))),
      entry("byLanguage", mapOf(fc.constantFrom("en", "NL"), fc.option(text))),
      entry("byIndex", mapOf(text, value)),
      entry("byProperty graphsByIndex", mapOf(fc.constantFrom("i", "j"), node)),
      entry("byId graphsById", mapOf(id, node)),
      entry("byType", mapOf(type, node)),
    ),
  );
}

const node = nodes(3).map((object) => Object.fromEntries(Object.entries(object).filter(([key]) => key !== "@context")));
const contextFirst = node.map((object) => ({ "@context": CONTEXT, ...object }));
const contextLast = node.map((object) => ({ ...object, "@context": CONTEXT }));
const graph = fc.array(nodes(2), { minLength: 2, maxLength: 5 });

/** JSON-LD documents, nearly all of them valid. */
export const documents: fc.Arbitrary<unknown> = fc.oneof(
  contextFirst,
  few(contextLast),
  graph.map((members) => ({ "@graph": members, "@context": CONTEXT })),
  fc.tuple(graph, contextLast).map(([members, { graph: _, ...object }]: [unknown, Record<string, unknown>]) => ({
    ...object,
    "@graph": members,
  })),
);
