import { isAbsoluteIri } from "@tartan/rdf";
import { TartanError } from "@tartan/runtime";

export interface Dataset {
  readonly defaultGraphs: string[];
  readonly namedGraphs: string[];
}

export function absoluteIri(text: string, what: string): string {
  if (isAbsoluteIri(text)) return text;
  throw new TartanError("invalid-argument", `${what} must be an absolute IRI, not "${text.slice(0, 200)}"`);
}

/** Undefined when the request names no graph, and so leaves the dataset to its text. */
export function checkedDataset(defaultGraphs: string[] = [], namedGraphs: string[] = []): Dataset | undefined {
  if (defaultGraphs.length + namedGraphs.length === 0) return undefined;
  for (const graph of [...defaultGraphs, ...namedGraphs]) absoluteIri(graph, "a graph's name");
  return { defaultGraphs, namedGraphs };
}
