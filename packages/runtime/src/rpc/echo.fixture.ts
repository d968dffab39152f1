import { create, createFileRegistry, type DescService } from "@bufbuild/protobuf";
import { FileDescriptorProtoSchema, file_google_protobuf_wrappers } from "@bufbuild/protobuf/wkt";
import { TartanError } from "../errors.ts";

const BYTES = ".google.protobuf.BytesValue";

const file = create(FileDescriptorProtoSchema, {
  name: "echo.proto",
  package: "test",
  syntax: "proto3",
  dependency: ["google/protobuf/wrappers.proto"],
  service: [
    {
      name: "Echo",
      method: [
        { name: "Unary", inputType: BYTES, outputType: BYTES },
        { name: "Download", inputType: BYTES, outputType: BYTES, serverStreaming: true },
        { name: "Upload", inputType: BYTES, outputType: BYTES, clientStreaming: true },
        { name: "Chat", inputType: BYTES, outputType: BYTES, clientStreaming: true, serverStreaming: true },
      ],
    },
  ],
});

/** A service with one method of each kind, all of which take and give `{ value: Uint8Array }`. */
export const Echo = createFileRegistry(file, () => file_google_protobuf_wrappers).getService(
  "test.Echo",
) as DescService;

const MOMENTS = ["before any request", "after a request", "while it waits for a request"] as const;

/** Each method that streams its requests, with each moment at which it may refuse them. */
export const EARLY_REFUSALS = ["upload", "chat"].flatMap((method) =>
  MOMENTS.map((moment) => [method, moment] as const),
);

/** A handler that fails with "refused early". That of `chat` has just responded by then. */
export function refusing(
  method: string,
  moment: (typeof MOMENTS)[number],
): (requests: AsyncIterable<unknown>) => unknown {
  const refusal = new TartanError("invalid-argument", "refused early");
  async function read(requests: AsyncIterable<unknown>): Promise<void> {
    if (moment === "before any request") return;
    const iterator = requests[Symbol.asyncIterator]();
    await iterator.next();
    if (moment === "while it waits for a request") iterator.next().catch(() => undefined);
  }
  async function* chat(requests: AsyncIterable<unknown>): AsyncGenerator<unknown> {
    await read(requests);
    yield {};
    throw refusal;
  }
  return method === "chat" ? chat : (requests) => read(requests).then(() => Promise.reject(refusal));
}
