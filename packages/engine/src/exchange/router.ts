import { subjectColumn } from "@tartan/placement";
import { type Batch, gather, project, type Stream, UNBOUND } from "../batch/batch.ts";
import type { Execution } from "../execution.ts";
import type { Stage } from "../plan/plan.ts";
import type { Outbox } from "./outbox.ts";

export function allColumns(columns: number): number {
  return 2 ** columns - 1;
}

/** Decides which columns each solution goes to for a stage. */
export class Router {
  private readonly stage: Stage;
  private readonly execution: Execution;
  private readonly columns: number;
  private readonly allowed: number;
  private readonly slots: readonly number[];

  /** `allowed` is the mask of the columns where the route's constants occur. */
  constructor(stage: Stage, execution: Execution, columns: number, allowed: number) {
    this.stage = stage;
    this.execution = execution;
    this.columns = columns;
    this.allowed = allowed;
    this.slots = execution.withWeight(stage.reads);
  }

  /** Each column's share, without the variables that the stage does not read. */
  split(batch: Batch): Batch[] {
    const sent = project(batch, this.slots);
    if (this.columns === 1) return [sent];
    const masks = this.masksOf(batch);
    const positions = new Int32Array(batch.length);
    return Array.from({ length: this.columns }, (_, column) => {
      let count = 0;
      for (let at = 0; at < masks.length; at++) {
        positions[count] = at;
        count += (masks[at] >>> column) & 1;
      }
      return count === batch.length ? sent : gather(sent, positions, count);
    });
  }

  /** Sends a whole stream, and then ends the channel to every column. */
  async forward(batches: Stream, outboxes: readonly Outbox[]): Promise<void> {
    for await (const batch of batches) {
      for (const [column, share] of this.split(batch).entries()) {
        if (share.length > 0) await outboxes[column].send(share);
      }
    }
    await Promise.all(outboxes.map((outbox) => outbox.end()));
  }

  private masksOf(batch: Batch): Uint32Array {
    const { subject, masks: variables } = this.stage.route;
    const masks = new Uint32Array(batch.length).fill(this.allowed);
    if (subject) {
      const ids = this.execution.vectorOf(subject, batch);
      for (let at = 0; at < ids.length; at++) {
        if (ids[at] !== UNBOUND) masks[at] &= 1 << subjectColumn(ids[at], this.columns);
      }
    }
    for (const variable of variables) {
      const located = this.execution.vectorOf({ variable }, batch);
      for (let at = 0; at < located.length; at++) masks[at] &= located[at];
    }
    return masks;
  }
}
