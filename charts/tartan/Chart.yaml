apiVersion: v2
name: tartan
description: A sharded, replicated SPARQL 1.1 database
type: application
version: 0.1.0
appVersion: "0.1.0"
kubeVersion: ">=1.27.0-0"
keywords: [sparql, rdf, database]
