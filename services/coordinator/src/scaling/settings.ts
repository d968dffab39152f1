import { TartanError } from "@tartan/runtime/errors";
import type { ScalingPolicy } from "./scaling-machine.ts";

export const MAX_ROWS = 64;

/** Times are in milliseconds. */
export const SCALING_DEFAULTS = {
  maxRows: 4,
  targetBusy: 70,
  scaleTolerance: 10,
  loadWindow: 60_000,
  scaleDownWindow: 600_000,
  scaleInterval: 15_000,
};

export type ScalingSettings = Readonly<typeof SCALING_DEFAULTS> & {
  readonly minInSync: number;
  readonly minRows?: number;
  /** Each is `COLUMN=MIN-MAX`. */
  readonly columnRows?: readonly string[];
};

/** Gives the policy of each column, or fails if the settings contradict each other. */
export function policiesOf(settings: ScalingSettings): (column: number) => ScalingPolicy {
  const { minInSync, minRows = minInSync, maxRows, loadWindow, scaleDownWindow, scaleInterval } = settings;
  if (scaleInterval < 100) refuse("--scale-interval must be at least 100ms");
  if (loadWindow < 1000) refuse("--load-window must be at least 1s");
  const [target, tolerance] = [settings.targetBusy / 100, settings.scaleTolerance / 100];
  const bounded = (least: number, most: number, source: string): ScalingPolicy => {
    if (least < minInSync || least > most || most > MAX_ROWS) {
      refuse(`${source} must lie in order from ${minInSync} (--min-in-sync) to ${MAX_ROWS}, not ${least} and ${most}`);
    }
    return { minRows: least, maxRows: most, target, tolerance, loadWindow, scaleDownWindow };
  };
  const general = bounded(minRows, maxRows, "--min-rows and --max-rows");
  const own = new Map<number, ScalingPolicy>();
  for (const entry of settings.columnRows ?? []) {
    const [, column, least, most] =
      /^(\d+)=(\d+)-(\d+)$/.exec(entry) ?? refuse(`--column-rows takes COLUMN=MIN-MAX, not "${entry}"`);
    own.set(Number(column), bounded(Number(least), Number(most), `the rows of column ${column}`));
  }
  return (column) => own.get(column) ?? general;
}

function refuse(message: string): never {
  throw new TartanError("invalid-argument", message);
}
