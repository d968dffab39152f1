import { describe, expect, test } from "vitest";
import { storeWith, times } from "./harness.ts";

const LAYOUTS = [
  { columns: 1, placement: "hash" },
  { columns: 3, placement: "hash" },
  { columns: 3, placement: "property" },
];

describe.each(LAYOUTS)("on $columns columns by $placement", (layout) => {
  describe("dynamic exchange (Potter, Motik, Nenov and Horrocks)", () => {
    const fans = times(30, (n) => `:m :U :u${n} ; :V :v${n} .`).join(" ");
    const { select } = storeWith(`:a :R :b ; :T :c . :b :S :c . :e :T :f . ${fans}`, layout);

    test("Q4 returns to a term that the second column does not hold", async () => {
      expect(await select("SELECT ?x ?y ?z { ?x :R ?y . ?y :S ?z . ?x :T ?z }", { planning: "dof" })).toEqual([
        "a b c",
      ]);
    });

    test("Q5 has u times v answers", async () => {
      expect(await select("SELECT ?x { ?x :U ?y . ?x :V ?z }")).toEqual(times(900, () => "m"));
    });
  });

  describe("TensorRDF (De Virgilio)", () => {
    const people = `
      :a a :Person; :hobby "CAR"; :name "Paul"; :mbox "p@ex.it"; :age 18 .
      :b a :Person; :name "John" .
      :c a :Person; :hobby "CAR"; :name "Mary"; :mbox "m1@ex.it", "m2@ex.com"; :age 28 .`;
    const hexagon = times(6, (n) => `:h${n} :next :h${(n + 1) % 6} .`).join(" ");
    const { select, analyze } = storeWith(people + hexagon, layout);

    test("Q1 takes the two patterns of lowest degree first, and finds Mary", async () => {
      const text =
        'SELECT DISTINCT ?x ?y1 { ?x :name ?y1 ; :mbox ?y2 ; a :Person ; :age ?z ; :hobby "CAR" FILTER(?z >= 20) }';
      expect(await select(text, { planning: "dof" })).toEqual(['c "Mary"']);
      const matches = (await analyze(text, { planning: "dof" })).filter(({ operator }) => operator === "match");
      expect(matches.slice(0, 2).map(({ actual }) => actual.solutions)).toEqual([3, 2]);
    });

    test("every node of a six-cycle is a candidate for a triangle, and the join finds none", async () => {
      expect(await select("SELECT * { ?a :next ?b . ?b :next ?c . ?c :next ?a }", { planning: "dof" })).toEqual([]);
    });
  });

  describe("QDAG (Khelil, Mesmoudi, Galicia and Bellatreche)", () => {
    const films = `
      :film :genre "Drama"; :starring :ann, :bob, :cy . :other :genre "Comedy"; :starring :ann, :bob .
      :ann :win "Oscar"; :born_in :rome . :bob :born_in :rome . :cy :born_in :oslo .`;
    const { select } = storeWith(films, layout);

    test("the film query joins its three stars", async () => {
      const text = `SELECT ?movie ?a1 ?a2 ?city {
        ?movie :genre "Drama"; :starring ?a1, ?a2 . ?a1 :win "Oscar"; :born_in ?city . ?a2 :born_in ?city
      } ORDER BY ?a2`;
      expect(await select(text)).toEqual(["film ann ann rome", "film ann bob rome"]);
    });
  });
});
