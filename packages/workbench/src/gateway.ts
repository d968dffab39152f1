// Every URL is relative, so the workbench also works under a proxy's path.

const UNREACHABLE = "The gateway does not answer.";

/** An answer of the gateway other than success. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    text: string,
  ) {
    super(text.trim() || `The gateway answered with status ${status}.`);
  }
}

/** The token and the session last as long as the tab. */
export function token(): string {
  return sessionStorage.getItem("tartan-token") ?? "";
}

export function setToken(value: string): void {
  sessionStorage.setItem("tartan-token", value);
}

export function startSession(): string {
  const session = `workbench-${crypto.getRandomValues(new Uint32Array(1))[0].toString(36)}`;
  sessionStorage.setItem("tartan-session", session);
  return session;
}

function identity(): Record<string, string> {
  const session = { "tartan-session": sessionStorage.getItem("tartan-session") ?? startSession() };
  return token() ? { ...session, authorization: `Bearer ${token()}` } : session;
}

export async function call(url: string, init: RequestInit & { headers?: Record<string, string> }): Promise<Response> {
  const response = await fetch(url, { ...init, headers: { ...identity(), ...init.headers } }).catch((cause) => {
    throw new Error(UNREACHABLE, { cause });
  });
  if (!response.ok) throw new Refusal(response.status, await response.text());
  return response;
}

export function sendQuery(text: string, accept: string, signal: AbortSignal, mode?: string): Promise<Response> {
  const headers = { "content-type": "application/sparql-query", accept };
  return call(mode ? `sparql?${mode}` : "sparql", { method: "POST", headers, body: text, signal });
}

export async function sendUpdate(text: string, signal: AbortSignal): Promise<void> {
  const headers = { "content-type": "application/sparql-update" };
  await call("sparql", { method: "POST", headers, body: text, signal }).catch((error) => {
    if (error instanceof Refusal) throw error;
    throw new Error(`${UNREACHABLE} The update is either wholly committed or wholly absent.`);
  });
}

export interface Loaded {
  readonly quads: number;
  readonly skippedLines: readonly { readonly file: string; readonly line: number; readonly cause: string }[];
  readonly skippedMembers?: readonly { readonly name: string; readonly cause: string }[];
}

/** Loads the files in one transaction. Unlike fetch, XMLHttpRequest reports progress. */
export function sendFiles(
  files: Iterable<File>,
  graph: string,
  signal: AbortSignal,
  onProgress: (sent: number, total: number) => void,
): Promise<Loaded> {
  const body = new FormData();
  for (const file of files) body.append("file", file);
  const request = new XMLHttpRequest();
  request.open("POST", graph ? `store?${new URLSearchParams({ graph })}` : "store?default");
  for (const [name, value] of Object.entries(identity())) request.setRequestHeader(name, value);
  request.upload.onprogress = ({ loaded, total }): void => onProgress(loaded, total);
  signal.addEventListener("abort", () => request.abort());
  return new Promise<string>((resolve, reject) => {
    request.onloadend = (): void => {
      const { status, responseText } = request;
      const cause = signal.aborted ? "Stopped." : UNREACHABLE;
      if (status === 0) reject(new Error(`${cause} The load is either wholly committed or wholly absent.`));
      else if (status >= 300) reject(new Refusal(status, responseText));
      else resolve(responseText);
    };
    request.send(body);
  }).then((report) => JSON.parse(report) as Loaded);
}
