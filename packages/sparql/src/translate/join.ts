import type { Pattern } from "../algebra.ts";

/** The join of the patterns, less the empty basic graph pattern, which is its unit. */
export function join(patterns: readonly Pattern[]): Pattern {
  const inputs = patterns
    .flatMap((pattern) => (pattern.type === "join" ? pattern.inputs : pattern))
    .filter((pattern) => pattern.type !== "bgp" || pattern.triples.length > 0);
  return inputs.length > 1 ? { type: "join", inputs } : (inputs[0] ?? { type: "bgp", triples: [] });
}
