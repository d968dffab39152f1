import type { Certificate, Renewable, ServiceRuntime } from "@tartan/runtime";
import type { AccessControl } from "./access/access-control.ts";
import type { AllGateways } from "./requests/all-gateways.ts";
import type { Requests } from "./requests/requests.ts";
import type { GatewaySettings } from "./settings.ts";
import type { Store } from "./store.ts";

/** What the HTTP and the gRPC side share. */
export interface Gateway {
  readonly settings: GatewaySettings;
  readonly runtime: ServiceRuntime;
  readonly tls: Renewable<Certificate> | undefined;
  readonly access: AccessControl;
  readonly requests: Requests;
  readonly allGateways: AllGateways;
  readonly store: Store;
  /** Whether it has been told that it will stop. */
  readonly retiring: AbortSignal;
  ready(): Promise<boolean>;
}
