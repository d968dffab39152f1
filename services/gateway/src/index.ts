export { GATEWAY_DEFAULTS, type GatewaySettings } from "./settings.ts";
