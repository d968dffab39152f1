import { TartanError } from "@tartan/runtime/errors";
import { Refusal } from "../../refusal.ts";
import type { ReaderSettings } from "../reader.ts";
import { requireBase } from "./no-base.ts";
import { parseJson } from "./parse-json.ts";

/** The remote contexts of one file, each fetched once. */
export class RemoteContexts {
  /** Why one could not be had: the processor wraps errors in its own. */
  failure: unknown;
  private readonly settings: ReaderSettings;
  private readonly texts = new Map<string, string>();

  constructor(settings: ReaderSettings) {
    this.settings = settings;
  }

  async text(url: string): Promise<string> {
    try {
      const text = this.texts.get(url) ?? (await this.fetch(url));
      this.texts.set(url, text);
      return text;
    } catch (caught) {
      this.failure = caught;
      throw caught;
    }
  }

  private async fetch(url: string): Promise<string> {
    const { fetchContext, name } = this.settings;
    requireBase(url);
    if (fetchContext === undefined)
      throw new Refusal(`the remote context ${url} cannot be fetched; put it in the file`);
    const text = await fetchContext(url).catch((caught: unknown) => {
      const { code, message } = TartanError.from(caught);
      throw new TartanError(code, `${name}: the remote context ${url} cannot be fetched: ${message}`);
    });
    if ("cause" in parseJson(text)) throw new Refusal(`the remote context ${url} is not JSON`);
    return text;
  }
}
