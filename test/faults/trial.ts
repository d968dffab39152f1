import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { CHECKOUT } from "../support/paths.ts";
import { check } from "./checker.ts";
import type { Write } from "./history.ts";
import type { Observer } from "./pod.ts";
import type { Workload } from "./workload.ts";

/** `make faults` sets these. The seed fixes the faults and the requests, though not how they interleave. */
export const LONG_RUN = process.env.TARTAN_FAULTS === "long";
export const SEED = process.env.TARTAN_FAULTS_SEED || "1";

/** The record of one run, and its verdict. */
export class Trial implements Observer {
  private readonly name: string;
  private readonly started = performance.now();
  private readonly lines: string[] = [];
  private readonly crashes: string[] = [];
  private readonly faults = new Map<string, number>();

  constructor(name: string) {
    this.name = name;
  }

  log(line: string): void {
    this.lines.push(`${Math.round(performance.now())} ms ${line}`);
  }

  crashed(description: string): void {
    this.crashes.push(description);
  }

  async inject(fault: string, where: string, harm: () => Promise<void>): Promise<void> {
    this.log(`FAULT ${fault} ${where}`);
    await harm();
    this.log(`ENDED ${fault} ${where}`);
    this.faults.set(fault, (this.faults.get(fault) ?? 0) + 1);
  }

  /** Call once the faults have ended. */
  async judge(workload: Workload): Promise<void> {
    // A store that refused everything would break no rule.
    for (const kind of ["load", "transfer", "append"] as const) {
      expect(await workload.acknowledges(120_000, kind), `a ${kind} succeeds`).toBe(true);
    }
    await workload.stop();
    const history = await vi.waitFor(() => workload.history(), { timeout: 120_000, interval: 500 });
    const violations = check(history);
    console.log(this.figures(workload, violations.length));
    expect(violations.slice(0, 20)).toEqual([]);
    expect(this.crashes).toEqual([]);
    expect([...new Set(workload.surprises)]).toEqual([]);
    expect(history.reads.length).toBeGreaterThan(0);
  }

  saveLog(): void {
    const folder = join(CHECKOUT, ".data");
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, `faults-${this.name}.log`), this.lines.join("\n"));
  }

  private figures({ writes, reads, failedReads }: Workload, violations: number): string {
    const ofOutcome = (outcome: Write["outcome"]): Write[] => writes.filter((write) => write.outcome === outcome);
    const total = [...this.faults.values()].reduce((sum, count) => sum + count, 0);
    return [
      `${this.name}, seed ${SEED}: ${total} faults in ${Math.round((performance.now() - this.started) / 1000)} s`,
      ...[...this.faults].sort().map(([fault, count]) => `${String(count).padStart(6)}  ${fault}`),
      `writes: ${ofOutcome("acknowledged").length} acknowledged, ${ofOutcome("refused").length} refused, ` +
        `${ofOutcome("unknown").length} of unknown outcome`,
      `reads: ${reads.length} answered, ${failedReads} failed`,
      `violations: ${violations}`,
      `timeline: .data/faults-${this.name}.log`,
    ].join("\n");
  }
}
