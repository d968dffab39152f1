export const VALUE_PREFIX = "v/";
export const LOG_PREFIX = "log/";
/** The last folded state. The log holds the commits since. */
export const CHECKPOINT_KEY = "state/checkpoint";
/** The checkpoint of an undecided draft that was too large for the log. */
export const PREPARED_KEY = "state/prepared";
/** The latest version that is known to be committed. A log record above it is undecided. */
export const COMMITTED_KEY = "state/committed";

/** Keys with one prefix sort by their numbers. */
export function numberedKey(prefix: string, number: number): string {
  return prefix + number.toString(16).padStart(14, "0");
}

export function numberOfKey(prefix: string, key: string): number {
  return Number.parseInt(key.slice(prefix.length), 16);
}
