export { effectiveBooleanValue } from "../functions/value.ts";
export { compileRegex } from "../regex/regex.ts";
export { type CompiledExpression, compileExpression } from "./compile.ts";
export { isDeterministic } from "./determinism.ts";
export { compareOrderKeys, type OrderKey, orderKey } from "./order.ts";
export { PAUSED } from "./pauses.ts";
