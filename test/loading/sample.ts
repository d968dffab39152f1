export const TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>";
export const SUB_CLASS_OF = "<http://www.w3.org/2000/01/rdf-schema#subClassOf>";
const XSD = "http://www.w3.org/2001/XMLSchema#";

/**
 * Canonical lines of N-Quads about the nodes from `from` to `to`, with every kind of term, repeats,
 * untyped and many-typed subjects, and a cycle of classes. A subject's lines lie far apart.
 */
export function sample(from: number, to: number): string[] {
  const nodes = Array.from({ length: to - from }, (_, index) => from + index);
  const about = (statement: (node: number) => string, every: number = 1): string[] =>
    nodes.filter((node) => node % every === 0).map((node) => `<urn:n${node}> ${statement(node)} .`);
  return [
    ...about((node) => `<urn:knows> <urn:n${(node * 7 + 3) % (to + 20)}>`),
    ...about((node) => `<urn:name> "name ${node % 90} é\\n"`),
    ...about((node) => `<urn:label> "label ${node}"@en <urn:g${node % 4}>`, 2),
    ...about((node) => `<urn:age> "${node % 50}"^^<${XSD}integer>`),
    ...about((node) => `<urn:code> "00${node % 30}"^^<${XSD}integer> <urn:n${node % 9}>`, 3),
    ...about((node) => `${TYPE} <urn:C${node % 5}>`, 2),
    ...about(() => `${TYPE} <urn:Rare${from}>`, 14),
    ...about((node) => `<urn:knows> <urn:n${(node * 7 + 3) % (to + 20)}>`, 5),
    ...[0, 1, 2].map((step) => `<urn:C${step}> ${SUB_CLASS_OF} <urn:C${(step + 1) % 3}> .`),
    `<urn:knows> <urn:name> "a predicate as a subject" .`,
  ];
}

export function nquads(lines: readonly string[], name: string = "sample.nq"): { name: string; data: string } {
  return { name, data: `${lines.join("\n")}\n` };
}

export function sortedSet(...lists: (readonly string[])[]): string[] {
  return [...new Set(lists.flat())].sort();
}

/** Sends even a small load through threads, many parts, merges in several passes, and blocks. */
export const TINY_BUDGET = { smallLoadSize: 0, loadMemory: 100_000, blockSize: 64 };
