export { type CompiledExpression, compileExpression, type Environment } from "./compile.ts";
export { isDeterministic } from "./determinism.ts";
export { compareOrderKeys, type OrderKey, orderKey } from "./order.ts";
export { compileRegex } from "./regex.ts";
export { effectiveBooleanValue } from "./value.ts";
