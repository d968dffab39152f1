import { TartanError } from "@tartan/runtime";
import { ClientClosedError, type Etcd3 } from "etcd3";
import { EtcdConnection, type Login, needsNewLogin } from "./etcd-connection.ts";
import type { EtcdSettings } from "./etcd-settings.ts";

/** `givenUp` aborts when a failure of any call has ended the use of `client`. */
export type EtcdRequest<T> = (client: Etcd3, givenUp: AbortSignal) => Promise<T>;

/** Each change of a user or a role outdates a login, and an administrator makes several in a row. */
const MOST_LOGINS = 5;

/** Talks to etcd at one endpoint at a time, and moves to the next when a call fails. */
export class EtcdMembers {
  private readonly settings: EtcdSettings;
  private readonly onProblem: (error: TartanError) => void;
  private readonly login: Login = {};
  private turn: number;
  private connection: EtcdConnection | undefined;
  private failing = false;
  private closed = false;

  constructor(settings: EtcdSettings, onProblem: (error: TartanError) => void) {
    if (settings.endpoints.length === 0) throw new TartanError("invalid-argument", "no etcd endpoint is given");
    this.settings = settings;
    this.onProblem = onProblem;
    this.turn = Math.floor(Math.random() * settings.endpoints.length);
    // At once, so that a missing file is an error of the start.
    this.connect();
  }

  /** Makes a call that has an effect, and so is made once. */
  once<T>(request: EtcdRequest<T>): Promise<T> {
    return this.call(request, 1);
  }

  /** Makes a call that may be repeated. One address may stand for several members, so even one is tried again. */
  repeatably<T>(request: EtcdRequest<T>): Promise<T> {
    return this.call(request, Math.max(3, this.settings.endpoints.length));
  }

  close(): void {
    this.closed = true;
    this.connection?.close();
  }

  private async call<T>(request: EtcdRequest<T>, attempts: number, logins = MOST_LOGINS): Promise<T> {
    let connection: EtcdConnection | undefined;
    try {
      connection = this.connect();
      const response = await request(connection.client, connection.signal);
      this.failing = false;
      return response;
    } catch (cause) {
      if (connection === this.connection) {
        this.connection = undefined;
        connection?.close();
      }
      if (needsNewLogin(cause)) connection?.forgetToken();
      // A call that was waiting for its login when another gave the connection up has not been sent.
      const didNothing = needsNewLogin(cause) || cause instanceof ClientClosedError;
      if (didNothing && logins > 1) return this.call(request, attempts, logins - 1);
      const error = new TartanError("unavailable", `etcd: ${TartanError.from(cause).message}`, { cause });
      if (!this.failing && !this.closed) this.onProblem(error);
      this.failing = true;
      if (attempts === 1) throw error;
      return this.call(request, attempts - 1);
    }
  }

  private connect(): EtcdConnection {
    if (this.closed) throw new Error("the catalog is closed");
    const { endpoints } = this.settings;
    this.connection ??= new EtcdConnection(endpoints[this.turn++ % endpoints.length], this.settings, this.login);
    return this.connection;
  }
}
