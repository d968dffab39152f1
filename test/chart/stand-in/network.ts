import { randomInt } from "node:crypto";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { connect, createServer, type Server } from "node:net";
import { pipeline } from "node:stream";
import { AUTHORITATIVE_ANSWER, decode, encode, RECURSION_AVAILABLE } from "dns-packet";
import type { IService, IServicePort } from "kubernetes-models/v1";
import { NAMESPACE } from "../helm.ts";
import { matches, type Objects } from "./objects.ts";
import type { Pod } from "./pod.ts";

const DOMAIN = `${NAMESPACE}.svc.cluster.local`;
const NO_SUCH_NAME = 3;

/** Gives pods and Services loopback addresses of their own, and does the work of the cluster's DNS and proxy. */
export class Network {
  readonly resolverConfig: string;
  private readonly objects: Objects;
  private readonly pods: ReadonlyMap<string, Pod>;
  private readonly subnet = `127.${randomInt(16, 250)}.${randomInt(250)}`;
  private readonly nameServer = `${this.subnet}.1`;
  private readonly dns = createSocket("udp4");
  private readonly serviceIps = new Map<string, string>();
  private readonly proxies: Server[] = [];
  private lastHost = 1;

  constructor(objects: Objects, pods: ReadonlyMap<string, Pod>) {
    this.objects = objects;
    this.pods = pods;
    this.resolverConfig = `nameserver ${this.nameServer}\n`;
    this.dns.on("message", (message, { port, address }) => this.dns.send(this.answer(message), port, address));
  }

  /** Resolvers know no port but 53, so this needs the right to listen on it. */
  async listen(): Promise<void> {
    await once(this.dns.bind(53, this.nameServer), "listening");
  }

  close(): void {
    this.dns.close();
    for (const proxy of this.proxies) proxy.close();
  }

  newAddress(): string {
    return `${this.subnet}.${++this.lastHost}`;
  }

  addressOf(service: string): string | undefined {
    return this.serviceIps.get(service);
  }

  /** Gives an address to each Service that should have one and does not. */
  openServices(): void {
    for (const { metadata, spec } of this.objects.all<IService>("Service")) {
      if (spec?.clusterIP === "None" || this.serviceIps.has(metadata.name)) continue;
      const ip = this.newAddress();
      this.serviceIps.set(metadata.name, ip);
      for (const port of spec?.ports ?? []) this.proxies.push(this.proxy(metadata.name, port).listen(port.port, ip));
    }
  }

  private proxy(service: string, { port, targetPort = port }: IServicePort): Server {
    return createServer({ noDelay: true }, (client) => {
      const pods = this.endpoints(service);
      if (pods.length === 0) return void client.destroy();
      const pod = pods[randomInt(pods.length)];
      pipeline(
        client,
        connect({ host: pod.ip, port: pod.port(targetPort) as number, noDelay: true }),
        client,
        () => undefined,
      );
    });
  }

  private endpoints(service: string): Pod[] {
    const spec = this.objects.find<IService>("Service", service)?.spec;
    const listed = (pod: Pod): boolean =>
      (pod.ready || spec?.publishNotReadyAddresses === true) && matches(spec?.selector, pod.template.metadata?.labels);
    return spec ? [...this.pods.values()].filter(listed) : [];
  }

  private resolve(name: string): string[] {
    if (!name.endsWith(`.${DOMAIN}`)) return [];
    const [service, host] = name
      .slice(0, -DOMAIN.length - 1)
      .split(".")
      .reverse();
    const ip = this.serviceIps.get(service);
    if (ip) return host ? [] : [ip];
    const isNamed = (pod: Pod): boolean => pod.name === host && pod.template.spec?.subdomain === service;
    return this.endpoints(service).flatMap((pod) => (!host || isNamed(pod) ? pod.ip : []));
  }

  private answer(message: Buffer): Buffer {
    const { id, questions } = decode(message);
    const [{ name, type }] = questions;
    const ips = this.resolve(name);
    const answers = type === "A" ? ips.map((data) => ({ type, name, ttl: 1, data })) : [];
    const flags = AUTHORITATIVE_ANSWER | RECURSION_AVAILABLE | (ips.length > 0 ? 0 : NO_SUCH_NAME);
    return encode({ type: "response", id, flags, questions, answers });
  }
}
