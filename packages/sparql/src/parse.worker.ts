import { parentPort } from "node:worker_threads";
import { TartanError } from "@tartan/runtime/errors";
import { parseQuery, parseUpdate } from "./parse.ts";
import type { ParseJob, ParseReply } from "./parser.ts";

function reply({ language, text, options }: ParseJob): ParseReply {
  try {
    return { json: JSON.stringify(language === "query" ? parseQuery(text, options) : parseUpdate(text, options)) };
  } catch (error) {
    const { code, message } = TartanError.from(error);
    return { code, message };
  }
}

parentPort?.on("message", (job: ParseJob) => parentPort?.postMessage(reply(job)));
