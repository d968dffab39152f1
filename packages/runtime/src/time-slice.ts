import { abortReason } from "./context.ts";
import type { Signal } from "./signal.ts";

const SLICE_MILLISECONDS = 1;

// The slice belongs to the thread, not to a task: an `await` that only runs microtasks lets no I/O
// in, so all the work since the event loop last turned has to count.
let sliceEnd = 0;
let turnScheduled = false;
const waiting: (() => void)[] = [];

/**
 * Whether this thread has worked long enough to owe the event loop a turn. It reads the clock, so
 * ask once per batch or block rather than per tuple.
 *
 * @example if (sliceUsedUp()) await nextSlice(signal);
 */
export function sliceUsedUp(): boolean {
  const now = performance.now();
  if (sliceEnd !== 0) return now >= sliceEnd;
  sliceEnd = now + SLICE_MILLISECONDS;
  scheduleTurn();
  return false;
}

/** Lets I/O, timers and other long tasks run, then throws if the signal has been aborted. */
export async function nextSlice(signal?: Signal): Promise<void> {
  sliceEnd = 0;
  scheduleTurn();
  await new Promise<void>((resume) => waiting.push(resume));
  if (signal?.aborted) throw abortReason(signal);
}

function scheduleTurn(): void {
  if (turnScheduled) return;
  turnScheduled = true;
  setImmediate(turn);
}

// One long task resumes per turn, so I/O waits for one slice however many tasks there are.
function turn(): void {
  turnScheduled = false;
  sliceEnd = 0;
  waiting.shift()?.();
  if (waiting.length > 0) scheduleTurn();
}
