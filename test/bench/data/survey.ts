import { type Query, querySet } from "./dataset.ts";
import type { Roles } from "./roles.ts";

/** By name, the text of each query of one family. */
type Family = Readonly<Record<string, string>>;

const count = (pattern: string): string => `SELECT (COUNT(*) AS ?n) { ${pattern} }`;

/** A query or two for each family of operators, and for each thing that applications ask. */
export function surveyOf(roles: Roles): Query[] {
  const families = {
    join: combinations("join", roles, (left, right) => `${left} . ${right}`),
    optional: combinations("optional", roles, (left, right) => `${left} OPTIONAL { ${right} }`),
    minus: combinations("minus", roles, (left, right) => `${left} MINUS { ${right} }`),
    exists: combinations("exists", roles, (left, right) => `${left} FILTER EXISTS { ${right} }`),
    union: unions(roles),
    path: paths(roles),
    group: groups(roles),
    statistics: statistics(roles),
    text: texts(roles),
    value: { ...numbers(roles), ...dates(roles) },
    application: applications(roles),
  };
  const table = Object.entries(families).flatMap(([kind, family]) =>
    Object.entries(family).map(([name, text]) => [name, [kind, text]] as const),
  );
  return querySet(roles.prefixes, Object.fromEntries(table));
}

/** They are counted, so that the time is the operator's and not the result writer's. */
function combinations(name: string, roles: Roles, combine: (left: string, right: string) => string): Family {
  const { large, alsoLarge, afterLarge, small, afterSmall } = roles;
  return {
    [`${name}-star-small-large`]: count(combine(`?s ${small} ?a`, `?s ${large} ?b`)),
    [`${name}-star-large-small`]: count(combine(`?s ${large} ?a`, `?s ${small} ?b`)),
    [`${name}-star-large-large`]: count(combine(`?s ${large} ?a`, `?s ${alsoLarge} ?b`)),
    [`${name}-chain-small`]: count(combine(`?s ${small} ?a`, `?a ${afterSmall} ?b`)),
    [`${name}-chain-large`]: count(combine(`?s ${large} ?a`, `?a ${afterLarge} ?b`)),
  };
}

function unions({ large, alsoLarge, small, label }: Roles): Family {
  return {
    "union-large": count(`{ ?s ${large} ?o } UNION { ?s ${alsoLarge} ?o }`),
    "union-joined": `SELECT ?s ?v { ?s ${small} ?a { ?s ${label} ?v } UNION { ?s a ?v } }`,
  };
}

function paths({ hierarchy, top, kind }: Roles): Family {
  return {
    "path-bound": `SELECT DISTINCT ?s { ?s ${hierarchy}+ ${top} }`,
    "path-from-class": `SELECT (COUNT(DISTINCT ?o) AS ?n) { ?s a ${kind} . ?s ${hierarchy}* ?o }`,
    "path-unbound": count(`?s ${hierarchy}+ ?o`),
  };
}

function groups({ large, alsoLarge, facet, label, small }: Roles): Family {
  return {
    "group-few-keys": `SELECT ?v (COUNT(*) AS ?n) { ?s ${facet} ?v ; ${large} ?o } GROUP BY ?v`,
    "group-many-keys": `SELECT ?n (COUNT(*) AS ?things) { SELECT ?s (COUNT(*) AS ?n) { ?s ${large} ?o } GROUP BY ?s } GROUP BY ?n`,
    "count-distinct": `SELECT (COUNT(DISTINCT ?o) AS ?n) { ?s ${large} ?o }`,
    "count-distinct-by-group": `SELECT ?v (COUNT(DISTINCT ?o) AS ?n) { ?s ${facet} ?v ; ${alsoLarge} ?o } GROUP BY ?v`,
    "min-max-strings": `SELECT (MIN(STR(?l)) AS ?first) (MAX(STR(?l)) AS ?last) { ?s ${label} ?l }`,
    // The order within a list is open, so only the lengths can be compared.
    "group-concat": `SELECT ?a (STRLEN(GROUP_CONCAT(STR(?s); SEPARATOR=" ")) AS ?n) { ?s ${small} ?a } GROUP BY ?a`,
  };
}

function statistics({ alsoLarge }: Roles): Family {
  return {
    "all-triples": count("?s ?p ?o"),
    "all-subjects": "SELECT (COUNT(DISTINCT ?s) AS ?n) { ?s ?p ?o }",
    "all-objects": "SELECT (COUNT(DISTINCT ?o) AS ?n) { ?s ?p ?o }",
    "all-literals": count("?s ?p ?o FILTER(isLiteral(?o))"),
    predicates: "SELECT ?p (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?p",
    classes: "SELECT ?c (COUNT(*) AS ?n) { ?s a ?c } GROUP BY ?c",
    schema: "SELECT DISTINCT ?c ?p { ?s a ?c ; ?p ?o }",
    "dangling-links": `SELECT (COUNT(DISTINCT ?o) AS ?n) { ?s ${alsoLarge} ?o FILTER NOT EXISTS { ?o ?p ?x } }`,
  };
}

function texts({ label, word, letters, iriStart, large }: Roles): Family {
  const labels = (condition: string): string => count(`?s ${label} ?l FILTER(${condition})`);
  return {
    contains: labels(`CONTAINS(?l, "${word}")`),
    "contains-any-case": labels(`CONTAINS(LCASE(?l), "${word.toLowerCase()}")`),
    regex: labels(`REGEX(?l, "${word}.*[aeiou]", "i")`),
    "label-prefix": labels(`STRSTARTS(?l, "${letters}")`),
    "iri-prefix": count(`?s ${large} ?o FILTER(STRSTARTS(STR(?s), "${iriStart}"))`),
    language: labels('LANG(?l) = "en"'),
    languages: `SELECT ?tag (COUNT(*) AS ?n) { ?s ${label} ?l BIND(LANG(?l) AS ?tag) } GROUP BY ?tag`,
    "string-length": `SELECT (SUM(STRLEN(?l)) AS ?n) { ?s ${label} ?l }`,
    "string-functions": `SELECT (SUM(STRLEN(CONCAT(STRBEFORE(STR(?l), "e"), SUBSTR(STR(?l), 1, 1)))) AS ?n) { ?s ${label} ?l }`,
  };
}

function numbers({ number }: Roles): Family {
  if (!number) return {};
  const { predicate, low, high } = number;
  return {
    "number-sum": `SELECT (SUM(?v) AS ?sum) (MAX(?v) AS ?most) { ?s ${predicate} ?v }`,
    arithmetic: count(`?s ${predicate} ?v FILTER(?v * 2 + 1 > ${2 * high} - ?v)`),
    "number-range": count(`?s ${predicate} ?v FILTER(?v >= ${low} && ?v < ${high})`),
  };
}

function dates({ date }: Roles): Family {
  if (!date) return {};
  const { predicate, recent } = date;
  return {
    "date-range": count(`?s ${predicate} ?d FILTER(?d > ${recent})`),
    years: `SELECT ?year (COUNT(*) AS ?n) { ?s ${predicate} ?d BIND(YEAR(?d) AS ?year) } GROUP BY ?year`,
    // Engines spell times differently, and number their blank nodes differently.
    "latest-20": `SELECT ?s { ?s ${predicate} ?d } ORDER BY DESC(?d) ?s LIMIT 20`,
  };
}

function applications({ kind, example, label, exampleLabel, letters, facet, large, small, alsoLarge }: Roles): Family {
  const sorted = `SELECT ?s ?l { ?s a ${kind} ; ${label} ?l } ORDER BY STR(?l) STR(?s) LIMIT 20`;
  return {
    describe: `SELECT ?p ?o { ${example} ?p ?o }`,
    neighbours: `SELECT ?p ?o ?l { { ${example} ?p ?o } UNION { ?o ?p ${example} } FILTER(isIRI(?o)) OPTIONAL { ?o ${label} ?l } }`,
    "by-label": `SELECT ?s { ?s ${label} ${exampleLabel} }`,
    "by-label-text": `SELECT ?s { ?s ${label} ?l FILTER(STR(?l) = STR(${exampleLabel})) }`,
    "first-page": sorted,
    "deep-page": `${sorted} OFFSET 5000`,
    "harvest-page": `SELECT ?s ?l ?o { ?s a ${kind} ; ${label} ?l ; ${large} ?o } LIMIT 1000 OFFSET 10000`,
    completion: `SELECT DISTINCT ?text { ?s ${label} ?l FILTER(STRSTARTS(?l, "${letters}")) BIND(STR(?l) AS ?text) } ORDER BY ?text LIMIT 10`,
    facets: `SELECT ?v (COUNT(DISTINCT ?s) AS ?n) { ?s a ${kind} ; ${small} ?a ; ${facet} ?v } GROUP BY ?v`,
    table: `SELECT * { ?s a ${kind} OPTIONAL { ?s ${label} ?l } OPTIONAL { ?s ${small} ?a } OPTIONAL { ?s ${facet} ?v } } LIMIT 100`,
    "top-ten": `SELECT ?s ?l ?n {
      { SELECT ?s (COUNT(*) AS ?n) { ?s ${alsoLarge} ?o } GROUP BY ?s ORDER BY DESC(?n) STR(?s) LIMIT 10 }
      OPTIONAL { ?s ${label} ?l }
    }`,
  };
}
