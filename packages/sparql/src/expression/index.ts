export type { Environment } from "../functions/definition.ts";
export { effectiveBooleanValue } from "../functions/value.ts";
export type { Automaton } from "../regex/automaton.ts";
export { compileRegex } from "../regex/regex.ts";
export { type CompiledExpression, compileExpression } from "./compile.ts";
export { isDeterministic } from "./determinism.ts";
export { compareOrderKeys, type OrderKey, orderKey } from "./order.ts";
export { PAUSED } from "./pauses.ts";
