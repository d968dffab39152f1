import { closeSync, openSync, readFileSync } from "node:fs";
import { OBJECT, type Policy, PREDICATE, rankOf, SUBJECT } from "@tartan/placement";
import { TartanError } from "@tartan/runtime";
import { distinctTuples, fromInterleaved, sortTuples } from "@tartan/storage";
import { Tag, tagOf } from "@tartan/storage/ids";
import type { TaskContext } from "../crew/task.ts";
import { writeFully } from "../spill/scratch.ts";
import { mergeSpills, type Spill, writeSpill } from "../spill/spill.ts";
import { type RankedPart, readRanked } from "./ranked-part.ts";

/** METIS holds its whole graph in memory, with 32-bit indexes. */
export const MAX_CUT_SUBJECTS = 20_000_000;
const MAX_LINKS_PER_SUBJECT = 5;
const MAX_TOTAL_WEIGHT = 2 ** 30;

const HEADER_SIZE = 32;
const LINE_FEED = 0x0a;
const ZERO = 0x30;

/** Tuples of a node, its neighbour and a weight, and the sum of those weights or more. */
interface Links {
  readonly spill: Spill;
  readonly weight: number;
}

export interface GraphInput {
  /** Each part's `SubjectList.subjects`. */
  readonly subjects: Spill[];
  readonly links: Links[];
  readonly path: string;
  readonly maxSubjects: number;
  readonly fanIn: number;
}

/**
 * The links of a part between nodes, in both directions. Classes and literals are pruned: they are
 * hubs that would tie everything together.
 */
export function listLinks(
  { part, policy }: { part: RankedPart; policy: Policy },
  { bench, scratch }: TaskContext,
): Links {
  const { ids, quads } = readRanked(part, bench.workspace);
  const links = bench.workspace.array("sorted", Float64Array, 1.5 * quads.length);
  let [filled, total] = [0, 0];
  const add = (node: number, neighbour: number, weight: number): void => {
    links[filled++] = node;
    links[filled++] = neighbour;
    links[filled++] = weight;
    total += weight;
  };
  for (let at = 0; at < quads.length; at += 4) {
    const subject = ids[quads[at + SUBJECT]];
    const predicate = ids[quads[at + PREDICATE]];
    const object = ids[quads[at + OBJECT]];
    if (predicate === policy.typeId || tagOf(object) > Tag.blankNode || object === subject) continue;
    const weight = policy.linkWeights.get(predicate) ?? 1;
    add(subject, object, weight);
    add(object, subject, weight);
  }
  const sorted = distinctTuples(sortTuples(fromInterleaved(links.subarray(0, filled), 3)));
  return { spill: writeSpill(scratch, sorted), weight: total };
}

/** Writes the subjects, weighted by their quads, and the links among them, as a METIS graph file. */
export async function writeGraph(
  input: GraphInput,
  context: TaskContext,
): Promise<{ vertices: number; edges: number }> {
  const { ids, weights } = await verticesOf(input, context);
  const divisor = Math.ceil(weights.reduce((sum, weight) => sum + weight, 0) / MAX_TOTAL_WEIGHT);
  const linkDivisor = Math.ceil(input.links.reduce((sum, { weight }) => sum + weight, 1) / MAX_TOTAL_WEIGHT);
  const maxEdges = MAX_LINKS_PER_SUBJECT * input.maxSubjects;
  const descriptor = openSync(input.path, "w");
  try {
    let text = "";
    let position = HEADER_SIZE;
    let vertex = -1;
    let ends = 0;
    const flush = (): void => {
      writeFully(descriptor, Buffer.from(text, "latin1"), position);
      position += text.length;
      text = "";
    };
    const advancePast = (id: number): void => {
      while (vertex + 1 < ids.length && ids[vertex + 1] <= id) {
        text += `\n${Math.ceil(weights[++vertex] / divisor)}`;
        if (text.length > 1 << 16) flush();
      }
    };
    // Several predicates may link two nodes, and METIS takes one edge.
    const edge = { node: 0, neighbour: 0, weight: 0 };
    const endEdge = (): void => {
      advancePast(edge.node);
      const neighbour = ids[vertex] === edge.node ? rankOf(ids, edge.neighbour) : -1;
      if (neighbour < 0) return;
      text += ` ${neighbour + 1} ${Math.ceil(edge.weight / linkDivisor)}`;
      ends++;
    };
    const spills = input.links.map(({ spill }) => spill);
    for await (const { length, fields } of mergeSpills(spills, input.fanIn, context)) {
      const [nodes, neighbours, linkWeights] = fields;
      for (let tuple = 0; tuple < length; tuple++) {
        if (nodes[tuple] !== edge.node || neighbours[tuple] !== edge.neighbour) {
          endEdge();
          edge.node = nodes[tuple];
          edge.neighbour = neighbours[tuple];
          edge.weight = 0;
        }
        edge.weight += linkWeights[tuple];
      }
      if (ends / 2 > maxEdges) throw tooLarge(`${maxEdges} links between subjects`);
      flush();
    }
    endEdge();
    advancePast(Number.POSITIVE_INFINITY);
    text += "\n";
    flush();
    writeFully(descriptor, Buffer.from(`${ids.length} ${ends / 2} 011`.padEnd(HEADER_SIZE)), 0);
    return { vertices: ids.length, edges: ends / 2 };
  } finally {
    closeSync(descriptor);
  }
}

/** The column of each vertex, from a file with one on each line. */
export function readCut(path: string): Uint8Array {
  const bytes = readFileSync(path);
  let count = 0;
  let column = 0;
  // The columns overwrite the lines that have been read.
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] !== LINE_FEED) {
      column = 10 * column + bytes[at] - ZERO;
      continue;
    }
    bytes[count++] = column;
    column = 0;
  }
  return bytes.subarray(0, count);
}

async function verticesOf(input: GraphInput, context: TaskContext): Promise<{ ids: Float64Array; weights: number[] }> {
  const ids: number[] = [];
  const weights: number[] = [];
  for await (const { length, fields } of mergeSpills(input.subjects, input.fanIn, context)) {
    const [subjects, , , sizes] = fields;
    for (let tuple = 0; tuple < length; tuple++) {
      if (subjects[tuple] !== ids.at(-1)) weights[ids.push(subjects[tuple]) - 1] = 0;
      weights[ids.length - 1] += sizes[tuple];
    }
    if (ids.length > input.maxSubjects) throw tooLarge(`${input.maxSubjects} subjects`);
  }
  return { ids: Float64Array.from(ids), weights };
}

function tooLarge(limit: string): TartanError {
  return new TartanError(
    "limit-exceeded",
    `min-cut placement takes at most ${limit} at once; choose another placement`,
  );
}
