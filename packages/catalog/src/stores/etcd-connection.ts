import { readFileSync } from "node:fs";
import { TartanError } from "@tartan/runtime";
import { noop } from "cockatiel";
import { Etcd3, type IOptions } from "etcd3";
import type { EtcdSettings } from "./etcd-settings.ts";

/** Leaves time to keep a lease alive through another member, when one hangs. */
export const CALL_MS = 2500;
export const RETRY_MS = 250;

/** Outlives a connection: checking a password is slow, and a crowd that logged in anew would keep a slow etcd slow. */
export interface Login {
  token?: string;
}

interface Invocation {
  readonly methodDefinition: { readonly path: string };
  readonly metadata: { clone(): { set(key: string, value: string): void } };
}

/**
 * The channels of one attempt to work with etcd at one address. The library opens a channel for each of
 * etcd's services, which may each reach another member, so after any failure all are given up together.
 */
export class EtcdConnection {
  readonly client: Etcd3;
  private readonly anonymous: Etcd3 | undefined;
  private readonly closing = new AbortController();
  private readonly login: Login;
  private token: string | undefined;

  /** Reads the TLS files anew, and so takes up a renewed certificate. */
  constructor(hosts: string, { username, password = "", tls }: EtcdSettings, login: Login) {
    const options: IOptions = {
      hosts,
      credentials: tls && {
        rootCertificate: readPem(tls.ca),
        certChain: tls.cert ? readPem(tls.cert) : undefined,
        privateKey: tls.key ? readPem(tls.key) : undefined,
      },
      defaultCallOptions: ({ isStream }) => (isStream ? {} : { deadline: Date.now() + CALL_MS }),
      // By default the library repeats a failed call, which would report a swap that was applied as refused.
      faultHandling: { global: noop, host: () => noop },
      grpcOptions: {
        "grpc.initial_reconnect_backoff_ms": RETRY_MS,
        "grpc.max_reconnect_backoff_ms": 1000,
        // The next channels must not inherit a socket that has gone silent.
        "grpc.use_local_subchannel_pool": 1,
        "grpc.enable_http_proxy": 0,
        // Every query makes a call, and pays for each layer that it passes.
        "grpc.enable_channelz": 0,
        "grpc.enable_retries": 0,
        callInvocationTransformer: watchOnlyUnderLeader,
      },
    };
    this.login = login;
    this.client = new Etcd3({ ...options, auth: username ? { username, password } : undefined });
    if (!username) return;
    // The library's own login ignores the options above, and never closes its channel. It has no public way around that.
    const anonymous = new Etcd3(options);
    // The library asks again only when etcd has refused the token.
    const logIn = async (): Promise<string> => {
      this.forgetToken();
      login.token ??= (await anonymous.auth.authenticate({ name: username, password })).token;
      this.token = login.token;
      return this.token;
    };
    Reflect.get(this.client, "pool").authenticator.getCredentialsFromHost = logIn;
    this.anonymous = anonymous;
  }

  /** Aborts when it is closed. Calls that have been sent go on. */
  get signal(): AbortSignal {
    return this.closing.signal;
  }

  /** Keeps later connections from using this one's token. A newer one stays. */
  forgetToken(): void {
    if (this.login.token === this.token) this.login.token = undefined;
  }

  close(): void {
    this.closing.abort();
    this.client.close();
    this.anonymous?.close();
  }
}

/** Whether etcd did nothing because the login is out of date, as each JWT is once any user or role changes. */
export function needsNewLogin(error: unknown): boolean {
  return /revision (of auth store|in header) is old|invalid auth token|user name is empty/.test(String(error));
}

/** A member that is cut off from the others would go on answering a watch, with nothing new. This has it hang up. */
function watchOnlyUnderLeader(invocation: Invocation): object {
  if (!invocation.methodDefinition.path.endsWith("/Watch")) return invocation;
  const metadata = invocation.metadata.clone();
  metadata.set("hasleader", "true");
  return { ...invocation, metadata };
}

function readPem(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    throw new TartanError("invalid-argument", `cannot read ${path}, a TLS file for etcd: ${code}`, { cause });
  }
}
