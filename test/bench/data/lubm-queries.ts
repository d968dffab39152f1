import { querySet } from "./dataset.ts";
import type { Roles } from "./roles.ts";

export const UB = "http://swat.cse.lehigh.edu/onto/univ-bench.owl#";
export const LUBM_PREFIXES = `PREFIX ub: <${UB}>\n`;

const UNIVERSITY = "<http://www.University0.edu>";
const DEPARTMENT = "<http://www.Department0.University0.edu>";
const member = (name: string): string => `${DEPARTMENT.slice(0, -1)}/${name}>`;

// Exports have a LIMIT because Virtuoso's endpoint stops at 2^20 solutions whatever its settings.
export const LUBM_QUERIES = querySet(LUBM_PREFIXES, {
  "course-takers": ["point", `SELECT ?x { ?x a ub:GraduateStudent ; ub:takesCourse ${member("GraduateCourse0")} }`],
  publications: ["point", `SELECT ?x { ?x a ub:Publication ; ub:publicationAuthor ${member("AssistantProfessor0")} }`],
  "department-staff": [
    "star",
    `SELECT * { ?x a ub:FullProfessor ; ub:worksFor ${DEPARTMENT} ; ub:name ?n ; ub:emailAddress ?e ; ub:telephone ?t }`,
  ],
  "all-professors": [
    "star",
    "SELECT * { ?x a ub:FullProfessor ; ub:name ?n ; ub:emailAddress ?e ; ub:researchInterest ?r ; ub:worksFor ?d }",
  ],
  "university-students": [
    "chain",
    `SELECT * { ?x a ub:UndergraduateStudent ; ub:memberOf ?d ; ub:emailAddress ?e . ?d ub:subOrganizationOf ${UNIVERSITY} }`,
  ],
  "advisor-chain": [
    "chain",
    "SELECT ?x ?u { ?x ub:teachingAssistantOf ?c ; ub:advisor ?p . ?p ub:headOf ?d . ?d ub:subOrganizationOf ?u }",
  ],
  "stayed-on": [
    "cycle",
    `SELECT * { ?x a ub:GraduateStudent ; ub:memberOf ?d ; ub:undergraduateDegreeFrom ?u .
       ?d a ub:Department ; ub:subOrganizationOf ?u . ?u a ub:University }`,
  ],
  "advisors-course": ["cycle", "SELECT * { ?x ub:advisor ?p ; ub:takesCourse ?c . ?p ub:teacherOf ?c }"],
  "joint-papers": ["cycle", "SELECT * { ?paper ub:publicationAuthor ?x , ?p . ?x ub:advisor ?p }"],
  classmates: [
    "object-object",
    `SELECT DISTINCT ?y { ?x ub:advisor ${member("FullProfessor0")} ; ub:takesCourse ?c . ?y ub:takesCourse ?c }`,
  ],
  "same-alma-mater": [
    "object-object",
    "SELECT (COUNT(*) AS ?n) { ?p ub:headOf ?d ; ub:doctoralDegreeFrom ?u . ?x ub:mastersDegreeFrom ?u }",
  ],
  "about-node": ["variable predicate", `SELECT * { ${member("FullProfessor0")} ?p ?o }`],
  "links-to-node": ["variable predicate", `SELECT * { ?s ?p ${DEPARTMENT} }`],
  "export-class": ["export", "SELECT ?x { ?x a ub:UndergraduateStudent } LIMIT 1000000"],
  "export-star": [
    "export",
    "SELECT * { ?x a ub:GraduateStudent ; ub:emailAddress ?e ; ub:takesCourse ?c } LIMIT 500000",
  ],
  "count-all": ["count", "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }"],
  "count-by-class": ["group", "SELECT ?class (COUNT(*) AS ?n) { ?x a ?class } GROUP BY ?class"],
  "count-by-predicate": ["group", "SELECT ?p (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?p"],
  "distinct-takers": ["count distinct", "SELECT (COUNT(DISTINCT ?x) AS ?n) { ?x ub:takesCourse ?c }"],
  "largest-courses": [
    "top-k",
    "SELECT ?c (COUNT(*) AS ?n) { ?x ub:takesCourse ?c } GROUP BY ?c ORDER BY DESC(?n) ?c LIMIT 10",
  ],
  "first-emails": ["top-k", "SELECT ?e { ?x a ub:GraduateStudent ; ub:emailAddress ?e } ORDER BY ?e LIMIT 20"],
  "email-contains": ["contains", 'SELECT * { ?x ub:emailAddress ?e FILTER CONTAINS(?e, "Student77@Department1.") }'],
  "name-regex": ["regex", 'SELECT ?x { ?x ub:name ?n FILTER REGEX(?n, "^ass.*professor1[0-9]$", "i") }'],
  "maybe-assistant": [
    "optional",
    `SELECT ?x ?c { ?x a ub:GraduateStudent ; ub:memberOf ?d . ?d ub:subOrganizationOf ${UNIVERSITY}
       OPTIONAL { ?x ub:teachingAssistantOf ?c } }`,
  ],
  "no-advisor": [
    "not exists",
    "SELECT (COUNT(*) AS ?n) { ?x a ub:UndergraduateStudent FILTER NOT EXISTS { ?x ub:advisor ?p } }",
  ],
  unpublished: ["minus", "SELECT ?x { ?x a ub:GraduateStudent MINUS { ?paper ub:publicationAuthor ?x } }"],
  alumni: [
    "union",
    `SELECT ?x { { ?x ub:undergraduateDegreeFrom ${UNIVERSITY} } UNION { ?x ub:mastersDegreeFrom ${UNIVERSITY} }
       UNION { ?x ub:doctoralDegreeFrom ${UNIVERSITY} } }`,
  ],
  "research-groups": ["path", `SELECT ?x { ?x a ub:ResearchGroup ; ub:subOrganizationOf+ ${UNIVERSITY} }`],
});

export const LUBM_ROLES: Roles = {
  prefixes: LUBM_PREFIXES,
  kind: "ub:UndergraduateStudent",
  example: member("UndergraduateStudent7"),
  label: "ub:name",
  exampleLabel: '"UndergraduateStudent7"',
  word: "Student12",
  letters: "GraduateCourse1",
  iriStart: "http://www.Department1.University0.",
  large: "ub:takesCourse",
  alsoLarge: "ub:memberOf",
  afterLarge: "ub:name",
  small: "ub:advisor",
  afterSmall: "ub:teacherOf",
  facet: "ub:memberOf",
  hierarchy: "ub:subOrganizationOf",
  top: UNIVERSITY,
};
