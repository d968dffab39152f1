import type { MessageInitShape } from "@bufbuild/protobuf";
import { LoadPhase, type LoadResponseSchema } from "@tartan/proto/internal/partitioner";
import type { LineFault } from "@tartan/rdf";
import type { SkippedMember } from "@tartan/rdf/read";
import type { LoadPhaseName, PartitionerMetrics } from "../metrics.ts";
import { REPORTED_FAULTS } from "../read/read-chunk.ts";
import type { Responder } from "../responses.ts";

export type LoadResponse = MessageInitShape<typeof LoadResponseSchema>;

const PHASES: Record<LoadPhaseName, LoadPhase> = {
  reading: LoadPhase.READING,
  waiting: LoadPhase.ENCODING,
  encoding: LoadPhase.ENCODING,
  indexing: LoadPhase.INDEXING,
  committing: LoadPhase.COMMITTING,
};

/** Tells the client and the metrics how one load is getting on. */
export class LoadReport {
  quads = 0;
  skipped = 0;
  /** The first of `skippedMemberCount`. */
  readonly skippedMembers: SkippedMember[] = [];
  skippedMemberCount = 0;
  readonly #responder: Responder<LoadResponse>;
  readonly #metrics: PartitionerMetrics;
  #bytes = 0;
  #phase: LoadPhaseName = "reading";
  #timedUntil = performance.now();

  constructor(responder: Responder<LoadResponse>, metrics: PartitionerMetrics) {
    this.#responder = responder;
    this.#metrics = metrics;
  }

  received(bytes: number): void {
    this.#bytes += bytes;
    this.#metrics.bytes.inc(bytes);
    this.progress(0);
  }

  read(quads: number): void {
    this.quads += quads;
    this.#metrics.quads.inc(quads);
    this.progress(0);
  }

  /** `faults` are the first of `count` skipped lines. */
  skip(file: string, faults: readonly LineFault[], count: number): void {
    for (const { line, cause } of faults.slice(0, Math.max(0, REPORTED_FAULTS - this.skipped))) {
      this.#responder.send({ part: { case: "skipped", value: { file, line, cause } } });
    }
    this.skipped += count;
    this.#metrics.skippedLines.inc(count);
  }

  skipMember(member: SkippedMember): void {
    if (this.skippedMemberCount++ < REPORTED_FAULTS) this.skippedMembers.push(member);
  }

  enter(phase: LoadPhaseName): void {
    this.keepTime();
    this.#phase = phase;
    this.progress(0);
  }

  readonly progress = (fraction: number): void => {
    this.keepTime();
    const phase = PHASES[this.#phase];
    const value = { phase, bytes: this.#bytes, quads: this.quads, fraction };
    this.#responder.progress(phase, { part: { case: "progress", value } });
  };

  keepTime(): void {
    const now = performance.now();
    this.#metrics.phaseSeconds[this.#phase].inc((now - this.#timedUntil) / 1000);
    this.#timedUntil = now;
  }
}
