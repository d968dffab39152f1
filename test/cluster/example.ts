import { join } from "node:path";
import { CHECKOUT } from "../support/index.ts";

export const EXAMPLE = join(CHECKOUT, "examples/solar-system.ttl");
export const EXAMPLE_QUERY = join(CHECKOUT, "examples/largest-moons.rq");
export const EXAMPLE_QUADS = 153;

export const PREFIX = "PREFIX : <http://example.org/space/> ";
export const COUNT = "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }";
/** Joins the subject of one pattern to the object of another, and so crosses columns. */
export const MOONS_OF_GIANTS = `${PREFIX} SELECT (COUNT(*) AS ?n) { ?moon :orbits ?planet . ?planet a :GiantPlanet }`;
