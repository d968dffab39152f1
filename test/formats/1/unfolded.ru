PREFIX : <http://example.org/>

DELETE WHERE { :n13 ?p ?o } ;
INSERT DATA { :n12 :name "a dozen" GRAPH :later { :n12 :in :later } }
