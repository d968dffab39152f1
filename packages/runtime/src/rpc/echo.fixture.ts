import { create, createFileRegistry, type DescService } from "@bufbuild/protobuf";
import { FileDescriptorProtoSchema, file_google_protobuf_wrappers } from "@bufbuild/protobuf/wkt";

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
