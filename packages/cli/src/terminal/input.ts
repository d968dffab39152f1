import { constants, createReadStream } from "node:fs";
import { access, stat } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { TartanError } from "@tartan/runtime/errors";
import { fileFailure } from "./failure.ts";

/** A file that an operand names, or standard input. */
export interface Input {
  readonly name: string;
  readonly url: string | undefined;
  /** Unknown for a pipe. */
  readonly size: number | undefined;
  readonly chunks: AsyncIterable<Uint8Array>;
}

/** Checks now that the file can be read, and opens it when its first chunk is wanted. */
export async function findInput(operand: string): Promise<Input> {
  if (operand === "-") return { name: "standard input", url: undefined, size: undefined, chunks: process.stdin };
  const found = await access(operand, constants.R_OK)
    .then(() => stat(operand))
    .catch((caught: unknown) => Promise.reject(fileFailure("read", operand, caught)));
  if (found.isDirectory()) throw new TartanError("invalid-argument", `${operand} is a folder: name a file`);
  return {
    name: operand,
    url: pathToFileURL(operand).href,
    size: found.isFile() ? found.size : undefined,
    chunks: read(operand),
  };
}

async function* read(path: string): AsyncGenerator<Uint8Array> {
  try {
    yield* createReadStream(path, { highWaterMark: 2 ** 20 });
  } catch (caught) {
    throw fileFailure("read", path, caught);
  }
}
