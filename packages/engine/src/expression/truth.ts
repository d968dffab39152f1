import type { Batch } from "../batch/batch.ts";

export const FALSE = 0;
export const TRUE = 1;
export const ERROR = 2;
/** The kernel cannot tell, so the expression must be evaluated on the terms. */
export const UNDECIDED = 3;

/** Gives one of the four for every solution. */
export type TruthKernel = (batch: Batch) => Uint8Array | Promise<Uint8Array>;
