export { GATEWAY_DEFAULTS, type GatewaySettings } from "./settings.ts";
export { type GatewayOptions, type RunningGateway, startGateway } from "./start.ts";
