export * from "./contract.ts";
export { KeyValue, type KeyWrite } from "./disk/key-value.ts";
