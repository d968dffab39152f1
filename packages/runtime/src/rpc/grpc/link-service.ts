import type { ChannelOptions } from "@grpc/grpc-js";
import { streamsOfBytes } from "./bind-service.ts";

/** The one gRPC method between services: a stream of packets each way. */
export const CARRY = streamsOfBytes("/tartan.internal.v1.LinkService/Carry");

/** Each call's own window bounds what is in flight, so HTTP/2's limits are set out of the way. */
export const CHANNEL_OPTIONS: ChannelOptions = {
  "grpc.enable_channelz": 0,
  "grpc.max_receive_message_length": -1,
  "grpc-node.flow_control_window": 16 * 2 ** 20,
  "grpc-node.max_session_memory": Number.MAX_SAFE_INTEGER,
};
