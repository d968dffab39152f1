import { type Format, findFormat } from "@tartan/rdf";
import Negotiator from "negotiator";
import { HttpError } from "./errors.ts";
import type { Exchange } from "./exchange.ts";

export interface Choice<Chosen extends Format> {
  readonly format: Chosen;
  readonly mediaType: string;
}

/** A client repeats its Accept header, so the latest choice among each list of formats is kept. */
const latest = new WeakMap<readonly Format[], { accept: string; choice: Choice<Format> }>();

/** Goes by the `format` parameter where it names one of `formats`, and else by the Accept header. */
export function negotiate<Chosen extends Format>(
  { request, parameters }: Exchange,
  formats: readonly Chosen[],
): Choice<Chosen> {
  for (const label of parameters.all("format")) {
    const format = findFormat(formats, label);
    if (format) return { format, mediaType: format.mediaTypes[0] };
  }
  const accept = request.headers.accept || "*/*";
  const known = latest.get(formats);
  if (known?.accept === accept) return known.choice as Choice<Chosen>;

  const registered = formats.map((format) => format.mediaTypes[0]);
  const mediaType = preferredType(accept, [...registered, ...formats.flatMap((format) => format.mediaTypes.slice(1))]);
  if (mediaType === undefined) throw new HttpError(406, `this answer can be sent as ${registered.join(", ")}`);
  const choice = { format: findFormat(formats, mediaType) as Chosen, mediaType };
  latest.set(formats, { accept, choice });
  return choice;
}

/** Parameters other than the weight, such as a charset or a profile, make no difference to what is sent. */
export function preferredType(accept: string, offers: string[]): string | undefined {
  const bare = accept.replace(/;\s{0,8}(?!q=)[\w-]+=(?:"[^"]*"|[^;,]*)/gi, "");
  return new Negotiator({ headers: { accept: bare } }).mediaType(offers);
}
