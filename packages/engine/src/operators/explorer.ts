import { type Batch, type Stream, UNIT, type Vector, vectorAt } from "../batch/batch.ts";
import { split, streamOf } from "../batch/streams.ts";
import type { Compile, Execution, Operator } from "../execution.ts";
import type { Reservation } from "../memory.ts";
import { someStep } from "../plan/pipelines.ts";
import type { ClosureStep } from "../plan/plan.ts";
import { EdgeGraph } from "./edge-graph.ts";

/** What a level of the walk costs before it looks at any node, in edges that are read and added in that time. */
const LOCAL_ROUND_COST = 400;
const REMOTE_ROUND_COST = 10_000;
/** What looking one node up costs, likewise. */
const PROBE_COST = 0.4;
const BYTES_PER_EDGE = 80;

/** Reads what the origins can reach into an EdgeGraph, each node's edges once a query, and answers from there. */
export class Explorer {
  readonly graph: EdgeGraph;
  private readonly step: ClosureStep;
  private readonly execution: Execution;
  private readonly compile: Compile;
  private readonly follow: Operator;
  private readonly roundCost: number;
  private readonly reservation: Reservation;
  /** Nodes are numbered as they are found, so those from here on are the frontier. */
  private expanded = 0;
  private spent = 0;
  private complete = false;

  constructor(step: ClosureStep, execution: Execution, compile: Compile) {
    this.graph = new EdgeGraph(step.graph === undefined ? 1 : 2);
    this.step = step;
    this.execution = execution;
    this.compile = compile;
    this.follow = compile(step.step);
    this.roundCost = someStep(step.step, ({ type }) => type === "fragment") ? REMOTE_ROUND_COST : LOCAL_ROUND_COST;
    this.reservation = execution.memory.reserve();
  }

  /** The nodes that these terms are in the solutions' graphs. */
  keysOf(terms: Vector, batch: Batch): Vector[] {
    const { graph } = this.step;
    return graph === undefined ? [terms] : [terms, vectorAt(batch, this.execution.slot(graph))];
  }

  /** Walks level by level, until that has cost as much as reading every edge would; then does that instead. */
  async explore(): Promise<void> {
    const { allEdges } = this.step;
    while (!this.complete && this.expanded < this.graph.nodes.size) {
      this.spent += this.roundCost + PROBE_COST * (this.graph.nodes.size - this.expanded);
      const readAll =
        allEdges &&
        this.spent > allEdges.estimate + this.roundCost &&
        this.execution.memory.hasRoomFor(allEdges.estimate * BYTES_PER_EDGE);
      if (readAll) {
        this.complete = true;
        this.graph.dropEdges();
        await this.addEdges(this.compile(allEdges.pipeline)(streamOf([UNIT])));
      } else {
        await this.addEdges(this.follow(this.takeFrontier()));
      }
    }
  }

  private takeFrontier(): Stream {
    const { from, graph } = this.step;
    const { fields, size } = this.graph.nodes;
    const vectors: Vector[] = [];
    this.execution.slotsOf(graph === undefined ? [from] : [from, graph]).forEach((slot, field) => {
      vectors[slot] = fields[field].subarray(this.expanded, size);
    });
    const frontier = { length: size - this.expanded, vectors };
    this.expanded = size;
    return streamOf(split(frontier, this.execution.settings.batchSize * 4));
  }

  private async addEdges(edges: Stream): Promise<void> {
    const [from, to] = this.execution.slotsOf([this.step.from, this.step.to]);
    for await (const batch of edges) {
      const sources = this.keysOf(vectorAt(batch, from), batch);
      this.graph.addEdges(sources, this.keysOf(vectorAt(batch, to), batch), batch.length);
      this.reservation.require(this.graph.byteSize, "the nodes that a path reaches");
    }
  }
}
