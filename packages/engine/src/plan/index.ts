export type { ValueSpan } from "@tartan/storage";
export { intersectRanges, rangeOfKind, rangesAround, valuesAround } from "./id-ranges.ts";
export { kindOf } from "./kinds/index.ts";
export type { Demand, InnerDemand, Placement, PrunedPipeline, Triple, TriplesPlacement } from "./kinds/kind.ts";
export { PLAN_LIFETIME_MS, planningEpoch } from "./lifetime.ts";
export { constantsOf, mapPipelines, pipelinesOf, someStep, startsFragments } from "./pipelines.ts";
export * from "./plan.ts";
