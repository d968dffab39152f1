import type { LinkUse } from "@tartan/placement";
import type { Snapshot } from "@tartan/storage";
import { isDictionaryId } from "@tartan/storage/ids";

/** The solutions that have left a stage of this row along each predicate's links. */
export class Workload {
  private readonly solutions = new Map<number, number>();

  note(predicate: number, solutions: number): void {
    if (isDictionaryId(predicate)) this.solutions.set(predicate, (this.solutions.get(predicate) ?? 0) + solutions);
  }

  report(snapshot: Snapshot): LinkUse[] {
    return Array.from(this.solutions, ([predicate, solutions]) => ({
      predicate,
      solutions,
      quads: snapshot.predicateStatistics(predicate)?.quads ?? 0,
    }));
  }
}
