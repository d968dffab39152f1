import { XSD } from "@tartan/rdf";
import { querySet } from "./dataset.ts";
import type { Roles } from "./roles.ts";

export const SHOP = "http://shop.example/";
export const WATDIV_PREFIXES = `PREFIX : <${SHOP}>\nPREFIX xsd: <${XSD}>\n`;

export const WATDIV_QUERIES = querySet(WATDIV_PREFIXES, {
  "product-page": ["point", "SELECT * { :Product7 :title ?title ; :category ?category ; :genre ?genre }"],
  "linear-likes": ["chain", "SELECT * { ?u :location :City3 ; :likes ?p . ?p :caption ?caption }"],
  "linear-places": ["chain", "SELECT * { ?p :author ?u . ?u :location ?city . ?city :country :Country0 }"],
  "linear-friends": [
    "chain",
    "SELECT (COUNT(*) AS ?n) { ?a :nationality :Country1 ; :friendOf ?b . ?b :friendOf ?c . ?c :likes ?p }",
  ],
  "star-offers": [
    "star",
    "SELECT * { ?o :retailer :Retailer2 ; :product ?p ; :price ?price ; :validFrom ?from ; :validThrough ?to ; :region ?r }",
  ],
  "star-rare": [
    "star",
    "SELECT * { ?u :jobTitle ?job ; :telephone ?phone ; :birthDate ?born ; :nationality ?n ; :familyName ?name }",
  ],
  "star-products": [
    "star",
    "SELECT * { ?p :category :Category1 ; :description ?d ; :keywords ?k ; :contentRating ?rating }",
  ],
  "snowflake-offers": [
    "snowflake",
    `SELECT * { ?o :region :Country2 ; :price ?price ; :product ?p ; :retailer ?r . ?r :name ?name .
       ?p :title ?title ; :pages ?pages }`,
  ],
  "snowflake-reviews": [
    "snowflake",
    `SELECT * { ?r :rating 1 ; :reviewOf ?p ; :reviewer ?u . ?p :title ?title ; :madeIn ?country .
       ?u :givenName ?name ; :location ?city }`,
  ],
  "complex-buyers": [
    "complex",
    `SELECT ?u ?p ?rating { ?b :buyer ?u ; :item ?p . ?u :jobTitle ?job ; :nationality :Country0 ; :friendOf ?f .
       ?r :reviewer ?f ; :rating ?rating ; :reviewOf ?other . ?other :category ?c . ?p :category ?c }`,
  ],
  "friend-triangles": ["cycle", "SELECT (COUNT(*) AS ?n) { ?a :friendOf ?b . ?b :friendOf ?c . ?c :friendOf ?a }"],
  "mutual-follows": ["cycle", "SELECT * { ?a :follows ?b . ?b :follows ?a }"],
  "liked-and-reviewed": [
    "object-object",
    "SELECT (COUNT(*) AS ?n) { ?u :likes ?p ; :jobTitle ?job . ?r :reviewOf ?p ; :rating 2 }",
  ],
  "around-product": ["variable predicate", "SELECT * { ?s ?link :Product50 ; ?p ?o }"],
  "export-purchases": ["export", "SELECT * { ?b :buyer ?u ; :item ?p ; :paid ?paid ; :date ?date } LIMIT 500000"],
  "sales-by-category": [
    "group",
    "SELECT ?c (COUNT(*) AS ?n) (SUM(?paid) AS ?total) { ?b :item ?p ; :paid ?paid . ?p :category ?c } GROUP BY ?c",
  ],
  "well-reviewed": [
    "group",
    "SELECT ?p (AVG(?rating) AS ?mean) { ?r :reviewOf ?p ; :rating ?rating } GROUP BY ?p HAVING (COUNT(*) > 20)",
  ],
  "buyers-by-country": [
    "count distinct",
    "SELECT ?c (COUNT(DISTINCT ?u) AS ?n) { ?b :buyer ?u . ?u :location/:country ?c } GROUP BY ?c",
  ],
  "dearest-offers": ["top-k", "SELECT * { ?o :price ?price } ORDER BY DESC(?price) ?o LIMIT 10"],
  "most-followed": [
    "subquery",
    `SELECT * { { SELECT ?u (COUNT(*) AS ?n) { ?x :follows ?u } GROUP BY ?u ORDER BY DESC(?n) ?u LIMIT 10 }
       ?u :userId ?id }`,
  ],
  "price-range": ["number range", "SELECT * { ?o :price ?price ; :product ?p FILTER (?price >= 500 && ?price < 520) }"],
  "month-of-sales": [
    "date range",
    'SELECT * { ?b :date ?d ; :buyer ?u FILTER (?d >= "2020-03-01"^^xsd:date && ?d < "2020-04-01"^^xsd:date) }',
  ],
  "text-contains": ["contains", 'SELECT ?p { ?p :description ?d FILTER CONTAINS(?d, "kilo") }'],
  "email-regex": ["regex", 'SELECT * { ?u :email ?e FILTER REGEX(?e, "^[a-f].*7@(ce|di)") }'],
  "german-titles": ["language", 'SELECT * { ?p :title ?t FILTER (LANG(?t) = "de") }'],
  profiles: [
    "optional",
    `SELECT * { ?u :location :City1 OPTIONAL { ?u :age ?age } OPTIONAL { ?u :email ?e }
       OPTIONAL { ?u :givenName ?given ; :familyName ?family } }`,
  ],
  "never-offered": ["not exists", "SELECT ?p { ?p a :Product FILTER NOT EXISTS { ?o :product ?p } }"],
  "silent-buyers": [
    "minus",
    "SELECT DISTINCT ?u { ?b :buyer ?u . ?u :nationality :Country0 MINUS { ?r :reviewer ?u } }",
  ],
  "genre-tree": ["path", "SELECT (COUNT(DISTINCT ?p) AS ?n) { ?g :broader* :Genre1 . ?p :genre ?g }"],
  "invited-down": ["path", "SELECT ?u { ?u :invitedBy+ :User3 }"],
});

/** What candidate sets are for: no constant to start from, and a rare attribute that is joined after a fan-out. */
export const PRUNABLE_QUERIES = querySet(WATDIV_PREFIXES, {
  "callers-friends": [
    "prunable",
    "SELECT (COUNT(*) AS ?n) { ?a :friendOf ?b . ?b :likes ?p . ?p :title ?title . ?a :telephone ?phone }",
  ],
  "voted-reviewers": [
    "prunable",
    "SELECT (COUNT(*) AS ?n) { ?r :reviewer ?u . ?u :friendOf ?f . ?f :location ?city . ?r :votes ?votes }",
  ],
  "working-buyers": [
    "prunable",
    "SELECT (COUNT(*) AS ?n) { ?b :buyer ?u . ?u :friendOf ?f . ?f :likes ?p . ?p :pages ?pages . ?u :jobTitle ?job }",
  ],
});

export const WATDIV_ROLES: Roles = {
  prefixes: WATDIV_PREFIXES,
  kind: ":User",
  example: ":User7",
  label: ":familyName",
  exampleLabel: '"bababa"',
  word: "quiro",
  letters: "ce",
  iriStart: `${SHOP}User12`,
  large: ":likes",
  alsoLarge: ":friendOf",
  afterLarge: ":genre",
  small: ":nationality",
  afterSmall: ":name",
  facet: ":location",
  hierarchy: ":broader",
  top: ":Genre1",
  number: { predicate: ":price", low: 100, high: 110 },
  date: { predicate: ":date", recent: '"2023-06-01"^^xsd:date' },
};
