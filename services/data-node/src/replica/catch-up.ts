import { type Catalog, Peers, pause } from "@tartan/catalog";
import { LeaderService } from "@tartan/proto/internal/leader";
import { ReplicaService } from "@tartan/proto/internal/replica";
import { type Counter, createContext, type ServiceRuntime, TartanError } from "@tartan/runtime";
import {
  BEFORE_CATCH_UP,
  type CatchUpEffect,
  type CatchUpEvent,
  type CatchUpState,
  stepCatchUp,
  type Transfer,
} from "./catch-up-machine.ts";
import type { RowDisk } from "./row-disk.ts";

/** How long the catalog gets to show an admission before the row asks again. */
const ADMISSION_MS = 500;
/** Attempts fail as a matter of course while a peer or a leader starts, so only longer trouble is logged. */
const PASSING_TROUBLE_MS = 5000;

export interface CatchUpOptions {
  readonly runtime: ServiceRuntime;
  readonly catalog: Catalog;
  readonly column: number;
  readonly row: number;
}

/** Carries out the catch-up machine's effects. */
export class CatchUp {
  /** Why the last attempt failed, until one succeeds. */
  problem = "";
  private readonly options: CatchUpOptions;
  private readonly disk: RowDisk;
  private readonly onChange: () => void;
  private readonly call = createContext({ queryId: "catch-up" });
  private readonly running = new Set<Promise<void>>();
  private readonly transfers: Record<Transfer["type"], Counter>;
  private troubled = { since: 0, told: "" };
  private machine = BEFORE_CATCH_UP;

  constructor(options: CatchUpOptions, disk: RowDisk, onChange: () => void) {
    this.options = options;
    this.disk = disk;
    this.onChange = onChange;
    const help = "Replays and copies that the row has taken from a peer.";
    const counter = (kind: string): Counter =>
      options.runtime.metrics.counter({ name: "tartan_row_transfers_total", help, labels: { kind } });
    this.transfers = { replay: counter("replay"), copy: counter("copy") };
  }

  get state(): CatchUpState {
    return this.machine;
  }

  dispatch(event: CatchUpEvent): void {
    if (this.call.signal.aborted) return;
    const [state, effects] = stepCatchUp(this.machine, event);
    this.machine = state;
    for (const effect of effects) {
      const running: Promise<void> = this.perform(effect).then((outcome) => {
        this.running.delete(running);
        this.dispatch(outcome);
      });
      this.running.add(running);
    }
    this.onChange();
  }

  async stop(): Promise<void> {
    this.call.cancel();
    await Promise.all(this.running);
  }

  private async perform(effect: CatchUpEffect): Promise<CatchUpEvent> {
    if (effect.type === "wait") {
      await pause(effect.milliseconds, this.call.signal);
      return { type: "waited" };
    }
    if (effect.type === "ask-admission") {
      await this.askAdmission().catch((error) => this.note(error));
      await pause(ADMISSION_MS, this.call.signal);
      return { type: "asked" };
    }
    try {
      const outcome = await (effect.type === "copy" ? this.copy(effect) : this.replay(effect));
      this.transfers[effect.type].inc();
      this.problem = "";
      return outcome;
    } catch (error) {
      if (effect.type === "replay" && TartanError.from(error).code === "not-found") return { type: "log-too-short" };
      this.note(error);
      return { type: "transfer-failed" };
    }
  }

  private async askAdmission(): Promise<void> {
    const { runtime, catalog, column, row } = this.options;
    const leader = await new Peers(catalog, runtime.endpoint).leader(LeaderService, this.call);
    await leader.admit({ column, row, disk: this.disk.id, address: runtime.endpoint.address }, this.call);
    this.problem = "";
  }

  private async replay({ peer, generation, version: until }: Transfer): Promise<CatchUpEvent> {
    const started = performance.now();
    const source = this.options.runtime.endpoint.connect(ReplicaService, peer);
    const own = await this.disk.ensure(generation);
    await own.replay(until, (after) => source.replay({ generation, after, until }, this.call));
    return { type: "replayed", held: this.held(), milliseconds: performance.now() - started };
  }

  private async copy({ peer, generation, version }: Transfer): Promise<CatchUpEvent> {
    const { endpoint, logger } = this.options.runtime;
    const { call } = this;
    async function* chunks(): AsyncIterable<Uint8Array> {
      for await (const { data } of endpoint.connect(ReplicaService, peer).copy({ generation, version }, call))
        yield data;
    }
    logger.info({ peer, version }, "copying a peer");
    await this.disk.replace(generation, chunks());
    logger.info({ peer, version }, "copied a peer");
    return { type: "copied", held: this.held() };
  }

  /** Of the generation that is committed by now, which may not be the one that was transferred. */
  private held(): number {
    return this.disk.generation(this.machine.committed?.generation ?? 0)?.version ?? 0;
  }

  private note(caught: unknown): void {
    const { message } = TartanError.from(caught);
    if (this.problem === "") this.troubled = { since: Date.now(), told: "" };
    this.problem = message;
    const isLasting = Date.now() - this.troubled.since >= PASSING_TROUBLE_MS;
    if (!isLasting || message === this.troubled.told || this.call.signal.aborted) return;
    this.troubled.told = message;
    this.options.runtime.logger.warn({ cause: message }, "the row cannot catch up yet");
  }
}
