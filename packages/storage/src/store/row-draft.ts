import { TartanError } from "@tartan/runtime/errors";
import type { Draft, Snapshot } from "../contract.ts";
import { decodeWrite } from "../writes/write-format.ts";

import type { Content } from "./content.ts";
import type { ContentEditor } from "./content-editor.ts";
import type { Undecided } from "./journal.ts";
import type { Row } from "./row.ts";
import type { RowSnapshot } from "./row-snapshot.ts";

export interface DraftStart {
  /** In place of the latest snapshot. */
  readonly from?: RowSnapshot;
  readonly isSide?: boolean;
}

export class RowDraft implements Draft {
  readonly version: number;
  private readonly row: Row;
  private readonly onEnd: () => void;
  private readonly givenUp = new AbortController();
  /** Calls run one after another. The first waits for the turn to write, and a failure fails all later ones. */
  private work: Promise<ContentEditor>;
  private current: RowSnapshot;
  private phase: "open" | "preparing" | "prepared" | "ended" = "open";
  private undecided: Undecided | undefined;
  private endTurn: (() => void) | undefined;

  constructor(row: Row, version: number, onEnd: () => void, { from, isSide }: DraftStart = {}) {
    this.version = version;
    this.row = row;
    this.onEnd = onEnd;
    const start = ({ content, lease }: RowSnapshot): RowSnapshot => row.snapshotOf(version, content, lease);
    this.current = start(from ?? row.latest);
    this.work = (isSide ? Promise.resolve(undefined) : row.takeTurn()).then((endTurn) => {
      this.endTurn = endTurn;
      // A fold may have ended meanwhile.
      if (!from) this.advance(start(row.latest));
      const editor = row.editor(this.current.content, this.givenUp.signal);
      // The log can only lead on from the latest version.
      if (from) editor.effects = undefined;
      return editor;
    });
  }

  apply(write: Uint8Array): Promise<void> {
    return this.enqueue("open", async (editor) => {
      for (const step of decodeWrite(write)) await editor.apply(step);
      this.show(editor.content(), editor.effects !== undefined);
    });
  }

  snapshot(): Snapshot {
    if (this.phase === "ended") throw endedError();
    return this.current.retain();
  }

  prepare(): Promise<void> {
    return this.enqueue("preparing", async (editor) => {
      if (!editor.effects) this.show(await editor.fold(), false);
      this.givenUp.signal.throwIfAborted();
      const { journal, latest } = this.row;
      const { undecided, synced } = journal.prepare(
        latest.version,
        this.version,
        editor.effects ?? this.current.content,
      );
      this.undecided = undecided;
      await synced;
      this.givenUp.signal.throwIfAborted();
      this.phase = "prepared";
    });
  }

  /** Becomes the draft that was found prepared on disk. */
  resume(undecided: Undecided, rebuild: (editor: ContentEditor) => Promise<Content>): Promise<void> {
    return this.enqueue("preparing", async (editor) => {
      this.show(await rebuild(editor), editor.effects !== undefined);
      this.undecided = undecided;
      this.phase = "prepared";
    });
  }

  commit(): void {
    if (this.phase !== "prepared") throw new TartanError("failed-precondition", "Only a prepared draft can commit.");
    this.undecided?.commit();
    this.row.publish(this.current.retain());
    void this.leave();
  }

  abort(): void {
    if (this.phase === "ended") return;
    this.undecided?.abort();
    void this.leave();
  }

  /** Stops all work on the draft, and leaves what is on disk as it is. */
  async leave(): Promise<void> {
    const isIdle = this.phase === "prepared";
    this.phase = "ended";
    this.onEnd();
    if (!isIdle) {
      this.givenUp.abort(endedError());
      await this.work.catch(() => undefined);
      this.row.sweepSoon();
    }
    this.current.release();
    this.endTurn?.();
  }

  private async enqueue(next: "open" | "preparing", task: (editor: ContentEditor) => Promise<void>): Promise<void> {
    if (this.phase === "ended") throw endedError();
    if (this.phase !== "open") throw new TartanError("failed-precondition", "The draft is already prepared.");
    this.phase = next;
    this.work = this.work.then(async (editor) => {
      this.givenUp.signal.throwIfAborted();
      await this.row.values.holding(() => task(editor));
      return editor;
    });
    await this.work;
  }

  private show(content: Content, isInDelta: boolean): void {
    this.advance(this.row.snapshotOf(this.version, content, isInDelta ? this.current.lease : undefined));
  }

  private advance(snapshot: RowSnapshot): void {
    this.current.release();
    this.current = snapshot;
  }
}

function endedError(): TartanError {
  return new TartanError("unavailable", "The transaction has ended on this row.");
}
