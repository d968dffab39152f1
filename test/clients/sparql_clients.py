"""Uses rdflib and SPARQLWrapper as their manuals do, and prints what they got as JSON."""

import json
import sys

import SPARQLWrapper as wrapper
from rdflib import Graph, Literal, URIRef
from rdflib.plugins.stores.sparqlstore import SPARQLUpdateStore

endpoint = sys.argv[1]
got = {}

io, name, radius = URIRef("urn:io"), URIRef("urn:name"), URIRef("urn:radius")
graph = Graph(SPARQLUpdateStore(endpoint, endpoint), identifier=URIRef("urn:moons"))
graph.add((io, name, Literal('Ἰώ "I"\n', lang="grc")))
graph.add((io, radius, Literal(1800)))
graph.set((io, radius, Literal(1822)))
got["rdflib"] = {
    "size": len(graph),
    "name": [graph.value(io, name), graph.value(io, name).language],
    "radius": [row.r.toPython() for row in graph.query("SELECT ?r { ?s <urn:radius> ?r }")],
    "constructed": len(graph.query("CONSTRUCT { ?s ?p ?o } WHERE { ?s ?p ?o }").graph),
    "fetched": len(Graph().parse(endpoint.replace("/sparql", "/store?graph=urn:moons"))),
}


def run(text, result_format=wrapper.XML, method=wrapper.GET, directly=False):
    client = wrapper.SPARQLWrapper(endpoint, returnFormat=result_format)
    client.setMethod(method)
    client.setRequestMethod(wrapper.POSTDIRECTLY if directly else wrapper.URLENCODED)
    client.setQuery(text)
    return client.query()


run('INSERT DATA { <urn:europa> <urn:name> "Európa" }', method=wrapper.POST)
select = "SELECT ?name { <urn:europa> <urn:name> ?name }"
got["SPARQLWrapper"] = {
    "json": run(select, wrapper.JSON).convert()["results"]["bindings"][0]["name"]["value"],
    "xml": run(select, method=wrapper.POST).convert().getElementsByTagName("literal")[0].firstChild.data,
    "csv": run(select, wrapper.CSV, wrapper.POST, directly=True).convert().decode(),
    "ask": run("ASK { <urn:europa> ?p ?o }", wrapper.JSON).convert()["boolean"],
    "described": list(run("DESCRIBE <urn:europa>").convert().objects()),
}
try:
    run("SELECT nonsense")
except wrapper.SPARQLExceptions.QueryBadFormed:
    got["SPARQLWrapper"]["error"] = "QueryBadFormed"

print(json.dumps(got))
