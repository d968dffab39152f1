import { TartanError } from "../errors.ts";

interface HostRule {
  /** As `URL` spells a host name; with `subdomains`, the suffix from its dot on. */
  readonly name: string;
  readonly subdomains: boolean;
  /** Absent for any port. */
  readonly port: number | undefined;
}

const RULE = /^(?<wildcard>\*\.)?(?<host>\*|\[[0-9a-f:.]+\]|[^\s*:/?#@\\[\]]+)(?::(?<port>\d{1,5}))?$/i;

function parseRule(text: string): HostRule {
  const { wildcard, host, port } = RULE.exec(text)?.groups ?? {};
  const number = port === undefined ? undefined : Number(port);
  if (host === undefined || !URL.canParse(`http://${host}:${port ?? 80}`) || (wildcard && host === "*")) {
    throw new TartanError(
      "invalid-argument",
      `--allow-host takes HOST, HOST:PORT, *.DOMAIN or *, and "${text}" is none of these`,
    );
  }
  if (host === "*") return { name: "", subdomains: true, port: number };
  const { hostname } = new URL(`http://${host}`);
  return { name: wildcard ? `.${hostname}` : hostname, subdomains: wildcard !== undefined, port: number };
}

/** The operator's list of hosts that a request may make the server contact. */
export class AllowedHosts {
  readonly #rules: readonly HostRule[];

  constructor(rules: readonly string[]) {
    this.#rules = rules.map(parseRule);
  }

  /** Throws `permission-denied` unless `url` is HTTP or HTTPS on a listed host. */
  check(url: URL): void {
    if (url.protocol !== "http:" && url.protocol !== "https:") {
      throw new TartanError("permission-denied", `only http and https addresses are fetched, not ${url.protocol}`);
    }
    const port = Number(url.port || (url.protocol === "https:" ? 443 : 80));
    const allowed = this.#rules.some(
      (rule) =>
        (rule.port === undefined || rule.port === port) &&
        (rule.subdomains ? url.hostname.endsWith(rule.name) : url.hostname === rule.name),
    );
    if (!allowed) {
      throw new TartanError(
        "permission-denied",
        `the server may not contact ${url.host}; its operator can permit that with --allow-host ${url.host}`,
      );
    }
  }
}
