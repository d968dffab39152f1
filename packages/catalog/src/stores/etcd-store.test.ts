import { copyFileSync, readFileSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Etcd3 } from "etcd3";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { issue } from "../../../../test/support/certificate.ts";
import { eventually } from "../../../../test/support/eventually.ts";
import { Link } from "../../../../test/support/link.ts";
import { freePort, LocalEtcd } from "../../../../test/support/local-etcd.ts";
import { type EtcdSettings, openEtcdCatalog } from "../index.ts";
import { elect, stateAt } from "../test-support.ts";

let folder: string;
let problems: string[];
const cleanups: (() => unknown)[] = [];

beforeEach(async () => {
  problems = [];
  folder = await mkdtemp(join(tmpdir(), "tartan-etcd-"));
  cleanups.push(() => rm(folder, { recursive: true }));
});

afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
});

async function startEtcd(flags?: string[]) {
  const etcd = await LocalEtcd.start(join(folder, "etcd"), flags);
  cleanups.push(() => etcd.kill());
  return etcd;
}

async function open(settings: EtcdSettings) {
  const catalog = await openEtcdCatalog(settings, (error) => problems.push(error.message));
  cleanups.push(() => catalog.close());
  return catalog;
}

/** A catalog that reaches etcd directly, and one whose link can be cut. */
async function nearAndFar() {
  const etcd = await startEtcd();
  const link = await Link.to(etcd.port);
  cleanups.push(() => link.close());
  const near = await open({ endpoints: [etcd.url] });
  return { etcd, link, near, far: await open({ endpoints: [`http://${link.address}`] }) };
}

test("the leader, the members and the mirrors survive a restart of etcd", async () => {
  const { etcd, near, far } = await nearAndFar();
  const { leadership, resign } = await elect(near, "a");
  const planner = near.join({ service: "planner", address: "p" });
  await eventually(() => expect(far.addresses("planner")).toEqual(["p"]));
  await etcd.kill();
  await expect(far.latest()).rejects.toMatchObject({ code: "unavailable" });
  await etcd.restart();
  await leadership.write(stateAt(1));
  await eventually(() => expect([far.state, far.leader, far.addresses("planner")]).toEqual([stateAt(1), "a", ["p"]]));
  await Promise.all([planner.leave(), resign()]);
});

test("a mirror catches up with changes whose history was compacted away", async () => {
  const { etcd, link, near, far } = await nearAndFar();
  const planner = near.join({ service: "planner", address: "p" });
  await eventually(() => expect(far.addresses("planner")).toEqual(["p"]));
  link.cut("refusing");
  await planner.leave();
  await near.setWantedRows(0, 2);
  const revision = await near.store.swap({}, []);
  const admin = new Etcd3({ hosts: etcd.url });
  await admin.kv.compact({ revision, physical: true });
  admin.close();
  link.mend();
  await eventually(() => expect([far.members, far.wantedRows(0)]).toEqual([[], 2]));
});

test("a write whose answer is lost is found to have been applied", async () => {
  const { link, near, far } = await nearAndFar();
  const { leadership, resign } = await elect(far, "a");
  link.cut("deaf");
  const written = leadership.write(stateAt(1));
  await eventually(() => expect(near.state).toEqual(stateAt(1)));
  link.mend();
  await written;
  await leadership.write(stateAt(2));
  await resign();
});

test("a leader that is cut off is replaced, cannot tell what became of its write, and rejoins", async () => {
  const { link, near, far } = await nearAndFar();
  const member = far.join({ service: "coordinator", address: "a" });
  const first = await elect(far, "a");
  await eventually(() => expect(near.addresses("coordinator")).toEqual(["a"]));
  link.cut("silent");
  const outcome = first.leadership.write(stateAt(1)).catch((error) => error.code);
  const second = await elect(near, "b");
  await second.leadership.write(stateAt(2));
  await eventually(() => expect(near.members).toEqual([]));
  link.mend();
  expect(await outcome).toBe("outcome-unknown");
  await eventually(() => expect([near.addresses("coordinator"), far.leader]).toEqual([["a"], "b"]));
  expect(await near.latest()).toEqual(stateAt(2));
  await Promise.all([member.leave(), first.resign()]);
  await second.resign();
});

test("an endpoint that is down is passed over, and stores with like prefixes stay apart", async () => {
  const { etcd, link, near } = await nearAndFar();
  link.cut("refusing");
  const other = await open({ endpoints: [`http://${link.address}`, etcd.url], prefix: "tartan2" });
  await near.setWantedRows(1, 5);
  expect(await other.find()).toBeUndefined();
  await other.setWantedRows(0, 2);
  await eventually(() => expect([other.wantedRows(0), other.wantedRows(1)]).toEqual([2, undefined]));
});

test("a watch whose member hangs moves to another behind the same address", async () => {
  const { link, near, far } = await nearAndFar();
  for (const rows of [1, 2]) {
    await near.setWantedRows(0, rows);
    await eventually(() => expect(far.wantedRows(0)).toBe(rows));
  }
  link.strand();
  await near.setWantedRows(0, 3);
  await eventually(() => expect(far.wantedRows(0)).toBe(3));
});

test("a catalog knows that it is out of touch when its member has lost the quorum", async () => {
  const etcd = await startEtcd();
  const catalog = await open({ endpoints: [etcd.url] });
  await eventually(() => expect(catalog.inTouch).toBe(true));
  const admin = new Etcd3({ hosts: etcd.url });
  await admin.cluster.memberAdd({ peerURLs: [`http://127.0.0.1:${await freePort()}`] });
  admin.close();
  await eventually(() => expect(catalog.inTouch).toBe(false));
});

test("under JWT authentication, new users fail no call, and a proxy is not obeyed", async () => {
  const { key } = issue();
  const flags = [`--auth-token=jwt,priv-key=${key},sign-method=ES256`, "--bcrypt-cost=4"];
  const etcd = await LocalEtcd.start(join(folder, "etcd"), [], flags);
  cleanups.push(() => etcd.kill());
  const asRoot = async (work, auth?) => {
    const admin = new Etcd3({ hosts: etcd.url, auth });
    await work(admin).finally(() => admin.close());
  };
  const root = { username: "root", password: "right" };
  await asRoot(async (admin) => {
    await admin.role("root").create();
    await (await admin.user("root").create("right")).addRole("root");
    await admin.auth.authEnable();
  });
  const catalog = await open({ endpoints: [etcd.url], ...root });
  await catalog.setWantedRows(0, 1);
  let adding = true;
  const callers = [1, 2, 3].map(async (column) => {
    while (adding) await catalog.setWantedRows(column, 1);
  });
  for (const name of ["second", "third", "fourth"]) await asRoot((admin) => admin.user(name).create("word"), root);
  adding = false;
  await Promise.all(callers);
  await asRoot((admin) => admin.user("fifth").create("word"), root);

  vi.stubEnv("https_proxy", `http://127.0.0.1:${await freePort()}`);
  cleanups.push(() => vi.unstubAllEnvs());
  await catalog.setWantedRows(0, 2);
  expect(await catalog.find()).toBeUndefined();
  await eventually(() => expect(catalog.wantedRows(0)).toBe(2));
  expect(problems).toEqual([]);
});

test("TLS with a client certificate, and a password", async () => {
  const { cert, key } = issue({ names: "DNS:localhost,IP:127.0.0.1" });
  const etcd = await startEtcd([
    `--cert-file=${cert}`,
    `--key-file=${key}`,
    `--trusted-ca-file=${cert}`,
    "--client-cert-auth",
  ]);
  const hosts = `https://localhost:${etcd.port}`;
  const [certChain, privateKey] = [readFileSync(cert), readFileSync(key)];
  const admin = new Etcd3({ hosts, credentials: { rootCertificate: certChain, certChain, privateKey } });
  await admin.role("root").create();
  await (await admin.user("root").create("right")).addRole("root");
  await admin.auth.authEnable();
  admin.close();

  const settings = { endpoints: [hosts], username: "root", password: "right", tls: { ca: cert, cert, key } };
  const catalog = await open(settings);
  await catalog.setWantedRows(0, 2);
  await eventually(() => expect(catalog.wantedRows(0)).toBe(2));
  // A restart forgets the tokens.
  await etcd.restart();
  await eventually(() => catalog.setWantedRows(0, 3));
  await eventually(() => expect(catalog.wantedRows(0)).toBe(3));

  await expect((await open({ ...settings, password: "wrong" })).find()).rejects.toThrow(/authentication failed/);
  expect(problems.join()).toMatch(/authentication failed/);
  await expect((await open({ ...settings, tls: { ca: cert } })).find()).rejects.toMatchObject({ code: "unavailable" });
  const expired = issue();
  const renewing = await open({ ...settings, tls: { ca: cert, ...expired } });
  await expect(renewing.find()).rejects.toMatchObject({ code: "unavailable" });
  copyFileSync(cert, expired.cert);
  copyFileSync(key, expired.key);
  await eventually(() => expect(renewing.wantedRows(0)).toBe(3));
  await expect(open({ ...settings, tls: { ca: join(folder, "absent.pem") } })).rejects.toThrow(
    /cannot read .*absent.pem/,
  );
});
