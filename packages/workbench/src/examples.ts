const SPACE = `PREFIX :     <http://example.org/space/>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>

`;

export const FIRST_QUERY = `SELECT ?subject ?predicate ?object
WHERE { ?subject ?predicate ?object }
LIMIT 100`;

/** Texts by title, in groups. */
export const EXAMPLES: Record<string, Record<string, string>> = {
  "Any data": {
    "Some triples": FIRST_QUERY,
    "Classes by size": `SELECT ?class (COUNT(*) AS ?instances)
WHERE { ?instance a ?class }
GROUP BY ?class
ORDER BY DESC(?instances)`,
    "Properties by use": `SELECT ?property (COUNT(*) AS ?triples)
WHERE { ?subject ?property ?object }
GROUP BY ?property
ORDER BY DESC(?triples)`,
    "Named graphs": `SELECT ?graph (COUNT(*) AS ?triples)
WHERE { GRAPH ?graph { ?subject ?predicate ?object } }
GROUP BY ?graph
ORDER BY ?graph`,
    "Describe one resource": `DESCRIBE ?resource
WHERE { ?resource a ?class }
LIMIT 1`,
  },
  "The solar system (make run)": {
    "Largest moons": `${SPACE}SELECT ?moon ?planet ?radiusKm ?discoverer
WHERE {
  ?moon a :Satellite ; :orbits ?planet ; :radiusKm ?radiusKm .
  OPTIONAL { ?moon :discoveredBy/rdfs:label ?discoverer }
}
ORDER BY DESC(?radiusKm)
LIMIT 7`,
    "Moons of each planet": `${SPACE}SELECT ?planet (COUNT(?moon) AS ?moons)
WHERE {
  ?planet a/rdfs:subClassOf* :Planet .
  OPTIONAL { ?moon :orbits ?planet }
}
GROUP BY ?planet
ORDER BY DESC(?moons)`,
    "Is a moon larger than Mercury?": `${SPACE}ASK {
  :Mercury :radiusKm ?mercury .
  ?moon a :Satellite ; :radiusKm ?radius .
  FILTER(?radius > ?mercury)
}`,
    "A graph of discoveries": `${SPACE}CONSTRUCT { ?astronomer :discovered ?moon }
WHERE { ?moon :discoveredBy ?astronomer }`,
    "Add Pluto (an update)": `${SPACE}INSERT DATA {
  :Pluto rdfs:label "Pluto"@en ; :orbits :Sun ; :radiusKm 1188 .
}`,
  },
};
