PREFIX : <http://example.org/>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>

INSERT DATA {
  :Odd rdfs:subClassOf :Number .
  :kinds :value :iri, [], "plain", "tagged"@en-gb, "typed"^^:type, "ü\t\"\n😀", -7, 007, 2.50, 1e3, true,
    123456789012345678901234567890, "2024-02-29"^^xsd:date, "2024-02-29T12:00:00Z"^^xsd:dateTime,
    "2024-02-29T12:00:00"^^xsd:dateTime, "2024-02-29T12:00:00+01:00"^^xsd:dateTime .
  GRAPH :graph { :kinds :in :graph }
} ;

INSERT { ?number a ?class ; :value ?n ; :name ?name ; :half ?half } WHERE {
  VALUES ?a { 0 1 2 3 4 5 6 7 8 9 } VALUES ?b { 0 1 2 3 4 5 6 7 8 9 } VALUES ?c { 0 1 2 3 4 5 6 7 8 9 }
  BIND (100 * ?a + 10 * ?b + ?c AS ?n)
  BIND (IRI(CONCAT(STR(:n), STR(?n))) AS ?number)
  BIND (IRI(CONCAT(STR(:n), STR(xsd:integer(?n / 2)))) AS ?half)
  BIND (CONCAT("number ", STR(?n)) AS ?name)
  BIND (IF(?c IN (1, 3, 5, 7, 9), :Odd, :Even) AS ?class)
}
