import { hash } from "node:crypto";
import { parseTermText, termText } from "@tartan/rdf";
import { TartanError } from "@tartan/runtime";
import type { CompiledMatch, Slot } from "./compile.ts";

/** The term text of a subject, a predicate and an object. */
export type TripleText = readonly string[];

/** Turns the solutions of a compiled expression into its set of graphs. */
export class GraphSet {
  readonly #match: CompiledMatch;
  readonly #positions: ReadonlyMap<string, number>;
  readonly #maxRemembered: number;
  /** Digests of the graphs given so far; absent when no two solutions can have the same graph. */
  readonly #seen: Set<string> | undefined;

  constructor(match: CompiledMatch, variables: readonly string[], maxRemembered: number) {
    this.#match = match;
    this.#positions = new Map(variables.map((name, position) => [`?${name}`, position]));
    this.#maxRemembered = maxRemembered;
    this.#seen = this.#slotsOverlap() ? new Set() : undefined;
  }

  /** The graph of one solution, or undefined if an earlier one had the same. */
  add(cells: readonly string[]): TripleText[] | undefined {
    const cellOf = (variable: string): string => cells[this.#positions.get(variable) as number];
    const triples = new Map<string, TripleText>();
    for (const { terms, guard } of this.#match.slots) {
      if (guard !== undefined && cellOf(guard) === "") continue;
      const triple = terms.map((term) => this.#constant(term) ?? expanded(cellOf(term)));
      triples.set(triple.join(" "), triple);
    }
    if (this.#seen) {
      const digest = hash("sha256", [...triples.keys()].sort().join("\n"), "buffer").toString("latin1", 0, 16);
      if (this.#seen.has(digest)) return undefined;
      if (this.#seen.add(digest).size > this.#maxRemembered) {
        const limit = `${this.#maxRemembered} graphs (--max-match-graphs)`;
        throw new TartanError("limit-exceeded", `an expression whose patterns overlap may give at most ${limit}`);
      }
    }
    return [...triples.values()];
  }

  /** When no triple fits two slots, a graph tells which solution it came from, and the solutions are distinct. */
  #slotsOverlap(): boolean {
    const overlap = (one: Slot, other: Slot): boolean =>
      one.terms.every((term, position) => {
        const [left, right] = [this.#constant(term), this.#constant(other.terms[position])];
        return left === undefined || right === undefined || left === right;
      });
    return this.#match.slots.some((one, index, slots) => slots.slice(0, index).some((other) => overlap(one, other)));
  }

  #constant(variable: string): string | undefined {
    return this.#match.parameters[variable.slice(1)];
  }
}

/** A cell may hold a number's shorthand, where a constant has its full text. */
function expanded(cell: string): string {
  return /^["<_]/.test(cell) ? cell : termText(parseTermText(cell));
}
