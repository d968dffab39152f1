import { DataFactory } from "n3";
import { describe, expect, it } from "vitest";
import { useStore } from "./fixture.ts";

const numbers = (name: string, count: number) => `VALUES ?${name} { ${[...Array(count).keys()].join(" ")} }`;

describe.each([
  { columns: 1, placement: "hash" },
  { columns: 3, placement: "hash" },
  { columns: 3, placement: "class-property" },
] as const)("updates with --columns $columns --placement $placement", (layout) => {
  const { update, quads, count, select } = useStore({ ...layout, tuning: { updateMemory: 100_000 } });

  it("let later operations see earlier ones, new terms included", async () => {
    await update(`
      INSERT DATA { :a :name "first" ; :next :b } ;
      INSERT { ?next :name ?longer } WHERE { ?s :name "first" ; :next ?next BIND(CONCAT("first", "!") AS ?longer) } ;
      DELETE WHERE { ?s :next ?next . ?next :name "first!" }`);
    expect(await quads()).toEqual([":a :name first"]);
  });

  it("leave nothing behind when a later operation fails", async () => {
    await update("INSERT DATA { :kept :p 1 }");
    const failing = "DROP ALL ; INSERT DATA { GRAPH :g { :lost :p 'lost' } } ; CREATE GRAPH :g";
    await expect(update(failing)).rejects.toMatchObject({ code: "already-exists" });
    expect(await quads()).toEqual([":kept :p 1"]);
    await update("INSERT DATA { :other :p 'other' . :lost :p 'lost' }");
    expect(await quads()).toEqual([":kept :p 1", ":lost :p lost", ":other :p other"]);
  });

  it("make all deletes before any insert, over many chunks that wait on disk", async () => {
    await update(
      `INSERT { :set :has ?text } WHERE { ${numbers("a", 200)} ${numbers("b", 100)} BIND(STR(?a * 100 + ?b) AS ?text) }`,
    );
    // Each solution deletes what a distant one inserts.
    await update(`DELETE { :set :has ?old } INSERT { :set :has ?new }
      WHERE { :set :has ?old BIND(STR(20000 - xsd:integer(?old)) AS ?new) }`);
    expect(await count(":set :has ?text")).toBe(20_000);
    expect(await select("?edge", '{ VALUES ?edge { "0" "1" "20000" } :set :has ?edge }')).toEqual(["1", "20000"]);
  });

  it("make blank nodes afresh for each solution and each request, and keep them whole across chunks", async () => {
    await update(`INSERT { _:n :a ?a ; :b ?b ; :self _:n } WHERE { ${numbers("a", 60)} ${numbers("b", 60)} }`);
    expect(await count("?n :a ?a ; :b ?b ; :self ?n")).toBe(3600);
    for (const _ of [1, 2])
      await update("INSERT DATA { _:n :data 1 } ; INSERT { ?n :made 1 } WHERE { BIND(BNODE('n') AS ?n) }");
    expect([await count("?n :data 1"), await count("?n :made 1")]).toEqual([2, 2]);
  });

  it("keep the identity of a matched blank node", async () => {
    await update("INSERT DATA { [] :old 1 } ; DELETE { ?n :old 1 } INSERT { ?n :a 1 } WHERE { ?n :old 1 }");
    await update("INSERT { ?n :b 2 } WHERE { ?n :a 1 }");
    expect(await quads()).toEqual(["_ :a 1", "_ :b 2"]);
    expect(await count("?n :a 1 ; :b 2")).toBe(1);
  });

  it("leave out ill-formed quads, and only those", async () => {
    await update("INSERT DATA { :stored :p 'text' }");
    await update(`INSERT { ?t :as :subject . :s ?t :predicate . :as :object ?t . GRAPH ?t { :as :p :graph } . 1 :p ?t }
      WHERE { { VALUES ?t { :iri 5 "computed" UNDEF } } UNION { :stored :p ?t } }`);
    expect(await quads()).toEqual([
      ":as :object 5",
      ":as :object :iri",
      ":as :object computed",
      ":as :object text",
      ":as :p :graph :iri",
      ":iri :as :subject",
      ":s :iri :predicate",
      ":stored :p text",
    ]);
  });

  it("delete terms, not values, and ignore terms that the store has never held", async () => {
    await update(
      "INSERT DATA { :s :p 7, 007, 7.0 } ; DELETE DATA { :s :p 7 . :s :p :unknown . GRAPH :nowhere { :s :p 007 } }",
    );
    expect(await quads()).toEqual([":s :p 007", ":s :p 7.0"]);
  });

  it("read WITH as the default graph only, and USING as the whole dataset", async () => {
    await update("INSERT DATA { :s :in :default GRAPH :g { :s :in :g } GRAPH :h { :s :in :h } }");
    const seen = "WHERE { { :s :in ?o } UNION { GRAPH :h { :s :in ?o } } }";
    await update(`WITH :g INSERT { :with :saw ?o } ${seen} ; WITH :h INSERT { :using :saw ?o } USING :g ${seen}`);
    await update(`INSERT { GRAPH :g { :protocol :saw ?o } } ${seen}`, { namedGraphs: ["urn:x:h"] });
    expect(await select("?who ?o ?g", "{ GRAPH ?g { ?who :saw ?o } }")).toEqual([
      ":protocol :h :g",
      ":using :g :h",
      ":with :g :g",
      ":with :h :g",
    ]);
    await expect(update(`WITH :g INSERT { } ${seen}`, { defaultGraphs: ["urn:x:h"] })).rejects.toThrow(
      /using-graph-uri/,
    );
  });

  it("bind parameters as terms", async () => {
    const text = '" } ; DROP ALL #';
    const parameters = { who: DataFactory.namedNode("urn:x:ann"), said: DataFactory.literal(text) };
    await update("INSERT DATA { :ann :said 1 . :bob :said 2 }");
    await update("DELETE { ?who :said ?old } INSERT { ?who :said ?said } WHERE { ?who :said ?old }", { parameters });
    expect(await quads()).toEqual([`:ann :said ${text}`, ":bob :said 2"]);
  });

  it("do not erase a graph by copying or moving an absent one over it", async () => {
    await update("INSERT DATA { GRAPH :g { :s :p 1 } }");
    for (const verb of ["COPY", "MOVE"]) {
      await expect(update(`${verb} :typo TO :g`)).rejects.toMatchObject({ code: "not-found" });
      await update(`${verb} SILENT :typo TO :g ; ${verb} :g TO :g`);
    }
    await update(
      "ADD :typo TO :g ; DROP GRAPH :typo ; CLEAR GRAPH :typo ; CREATE GRAPH :typo ; CREATE SILENT GRAPH :g",
    );
    expect(await quads()).toEqual([":s :p 1 :g"]);
  });

  it("clear what the same request inserted, and keep what it inserts afterwards", async () => {
    await update(`INSERT DATA { :s :p 0 GRAPH :new { :s :p 1 } GRAPH :other { :s :p 2 } } ;
      MOVE :new TO :newer ; CLEAR DEFAULT ; DROP GRAPH :other ; INSERT DATA { GRAPH :other { :s :p 3 } }`);
    expect(await quads()).toEqual([":s :p 1 :newer", ":s :p 3 :other"]);
  });

  it("are serializable, also beside requests that fail", async () => {
    await update("INSERT DATA { :counter :at 0 }");
    const increment = `DELETE { :counter :at ?n } INSERT { :counter :at ?next . ?ticket :for ?next }
      WHERE { :counter :at ?n BIND(?n + 1 AS ?next) BIND(IRI(CONCAT("urn:ticket:", STR(?next))) AS ?ticket) }`;
    const requests = Array.from({ length: 48 }, (_, at) =>
      update(at % 3 ? increment : `${increment} ; COPY :absent TO :g`),
    );
    const outcomes = await Promise.allSettled(requests);
    expect(outcomes.map(({ status }) => status)).toEqual(outcomes.map((_, at) => (at % 3 ? "fulfilled" : "rejected")));
    expect(await select("?n", "{ :counter :at ?n }")).toEqual(["32"]);
    expect(await count('?ticket :for ?n FILTER(STR(?ticket) = CONCAT("urn:ticket:", STR(?n)))')).toBe(32);
  });

  it("change nothing when they run out of time, and let the next one in", async () => {
    const endless = `INSERT DATA { :s :p 1 } ; INSERT { :s :p ?a } WHERE {
      ${numbers("a", 1000)} ${numbers("b", 1000)} ${numbers("c", 1000)} ${numbers("d", 1000)} FILTER(?a + ?b + ?c + ?d < 0) }`;
    await expect(update(endless, { timeout: 300 })).rejects.toMatchObject({ code: "deadline-exceeded" });
    await update("INSERT DATA { :s :p 2 }");
    expect(await quads()).toEqual([":s :p 2"]);
  });
});

describe("a large request", () => {
  const { update, count } = useStore({ columns: 2 });

  it("inserts 100,000 triples and a 10 MB literal", async () => {
    const triples = Array.from({ length: 100_000 }, (_, at) => `:s${at} :p "${at % 1000}" .`).join("\n");
    await update(`INSERT DATA { ${triples} :s :long "${"x".repeat(10_000_000)}" }`);
    expect(await count("?s :p ?o")).toBe(100_000);
    expect(await count(":s :long ?o FILTER(STRLEN(?o) = 10000000)")).toBe(1);
  });
});

describe("updates with --union-default-graph", () => {
  const { update, select } = useStore({ unionDefaultGraph: true });

  it("match the union, but copy and clear only the stored default graph", async () => {
    await update(`INSERT DATA { :s :p 1 GRAPH :g { :s :p 2 } } ; MOVE DEFAULT TO :moved ;
      INSERT { GRAPH :seen { :s :p ?o } } WHERE { :s :p ?o }`);
    expect(await select("?g ?o", "{ GRAPH ?g { :s :p ?o } }")).toEqual([":g 2", ":moved 1", ":seen 1", ":seen 2"]);
  });
});

describe("updates with --max-literal-size", () => {
  const { update, quads } = useStore({ maxLiteralSize: 1024 });

  it("refuse a longer term, written or computed", async () => {
    const longest = `"${"é".repeat(512)}"`;
    await expect(update(`INSERT DATA { :s :p "${"é".repeat(513)}" }`)).rejects.toThrow(/--max-literal-size/);
    await expect(update(`INSERT { :s :p ?o } WHERE { BIND(CONCAT(${longest}, ${longest}) AS ?o) }`)).rejects.toThrow(
      /--max-literal-size/,
    );
    await update(`INSERT DATA { :s :p ${longest} }`);
    expect(await quads()).toHaveLength(1);
  });
});
