import { tmpdir } from "node:os";
import { create } from "@bufbuild/protobuf";
import type { Peers } from "@tartan/catalog";
import { UpdateRequestSchema, UpdateService } from "@tartan/proto/internal/update";
import { createContext, LocalNetwork, quietRuntime, TartanError } from "@tartan/runtime";
import { describe, expect, it } from "vitest";
import type { QueryRunner } from "../query/query-runner.ts";
import { UpdateExecutor } from "./update-executor.ts";

// What a leader does with an update is tested on whole stores, in test/updates.
describe("a coordinator that does not lead", () => {
  function follower(onUpdate: (text: string) => void) {
    const network = new LocalNetwork();
    const leader = quietRuntime(network, "leader").endpoint;
    leader.serve(UpdateService, {
      update: async ({ text }) => {
        onUpdate(text);
        return {};
      },
    });
    const runtime = quietRuntime(network, "follower");
    const peers = { leader: async (service) => runtime.endpoint.connect(service, leader.address) } as Peers;
    const writer = { leading: false, transact: () => Promise.reject(new Error("a follower must not write")) };
    const executor = new UpdateExecutor({ runtime, directory: tmpdir() }, writer, peers, {} as QueryRunner);
    return (text: string) => executor.update(create(UpdateRequestSchema, { text }), createContext());
  }

  it("passes an update to the leader", async () => {
    const received: string[] = [];
    await follower((text) => received.push(text))("DROP ALL");
    expect(received).toEqual(["DROP ALL"]);
  });

  it("passes the leader's refusal back", async () => {
    const update = follower(() => {
      throw new TartanError("unavailable", "too few rows");
    });
    await expect(update("DROP ALL")).rejects.toMatchObject({ code: "unavailable", message: "too few rows" });
  });
});
