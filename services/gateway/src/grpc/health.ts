import type { Server } from "@grpc/grpc-js";
import { type Catalog, everyColumnAnswers } from "@tartan/catalog";
import { HealthImplementation } from "grpc-health-check";
import type { Gateway } from "../gateway.ts";
import { SERVICES } from "./server.ts";

/** A gateway that is not ready is looked at more often, so that clients are not kept waiting once it is. */
const PAUSE_MS = { ready: 5000, unready: 500 };

/** Keeps gRPC's health service in line with the gateway's readiness. Gives a way to ask for both to be judged now. */
export function serveHealth(server: Server, gateway: Gateway, catalog: Catalog): () => Promise<boolean> {
  const { retiring } = gateway;
  const health = new HealthImplementation();
  health.addToServer(server);
  let reported: boolean | undefined;
  const report = (ready: boolean): boolean => {
    for (const name of ready === reported ? [] : ["", ...SERVICES.map(({ typeName }) => typeName)]) {
      health.setStatus(name, ready ? "SERVING" : "NOT_SERVING");
    }
    reported = ready;
    return ready;
  };
  const judge = async (): Promise<boolean> => report((await gateway.ready()) && !retiring.aborted);
  const follow = async (): Promise<void> => {
    while (!retiring.aborted) {
      const listed = everyColumnAnswers(catalog);
      const pause = (await judge()) ? PAUSE_MS.ready : PAUSE_MS.unready;
      await catalog.until(() => everyColumnAnswers(catalog) !== listed, retiring, pause);
    }
  };
  report(false);
  retiring.addEventListener("abort", () => report(false));
  void follow();
  return judge;
}
