import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { afterAll, beforeAll, expect, test } from "vitest";
import { addGateway, ENDLESS, ENDLESS_AND_SILENT, NUMBERS, posted, send } from "../gateway/gateways.ts";
import { CHECKOUT, startStore } from "../support/index.ts";
import { cells, enter, launchBrowser, openWorkbench, press, run } from "./browser.ts";

const PATIENTLY = { timeout: 60_000 };
let store;
let browser;

beforeAll(async () => {
  [store, browser] = await Promise.all([startStore({ columns: 3, rows: 2 }), launchBrowser()]);
  const solarSystem = readFileSync(join(CHECKOUT, "examples/solar-system.ttl"));
  await send(`${store.url}/store?default`, posted("text/turtle", solarSystem));
});
afterAll(() => Promise.all([browser?.close(), store?.stop()]));

const open = (options?) => openWorkbench(browser, store.url, options);
const getJson = async (path, headers = {}) => JSON.parse((await send(store.url + path, { headers })).body);
const running = async () => (await getJson("/queries")).queries.length;
const file = (name, text) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(text) });

async function downloaded(page, format) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, format)]);
  return readFileSync(await download.path(), "utf8");
}

test("the grid marks the session's rows, beside the results of an example", async () => {
  const page = await open();
  await page.getByLabel("Examples").selectOption({ label: "Largest moons" });
  expect(await press(page, "Run")).toMatch(/^7 solutions/);
  expect((await cells(page)).slice(0, 3)).toEqual([":Ganymede", ":Jupiter", "2634"]);

  const session = (await page.waitForRequest("**/status")).headers()["tartan-session"];
  const { columns } = await getJson("/status", { "tartan-session": session });
  const expected = columns.map(({ rows }) => `Row ${rows.find((row) => row.servesSession).row}`);
  await expect.poll(() => page.locator(".row.session strong").allTextContents(), PATIENTLY).toEqual(expected);
  expect(await page.locator(".row", { hasText: /serving.*load \d/ }).count()).toBe(6);
  if (process.env.TARTAN_SCREENSHOT) {
    // The first run's time is mostly the store's warming up.
    await press(page, "Run");
    await page.screenshot({ path: process.env.TARTAN_SCREENSHOT });
  }
});

test("the page comes with a strict policy, and is not sent twice", async () => {
  const { headers } = await send(store.url);
  expect(headers["content-security-policy"]).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(headers["content-security-policy"]).not.toContain("unsafe");
  expect((await send(store.url, { headers: { "if-none-match": headers.etag } })).status).toBe(304);
});

test("every example runs, on a phone's screen too", async () => {
  const page = await open({ viewport: { width: 375, height: 700 } });
  const summaries = {};
  for (const label of await page.locator("optgroup option").allTextContents()) {
    await page.getByLabel("Examples").selectOption({ label });
    summaries[label] = await press(page, "Run");
    expect(summaries[label], label).toMatch(/ in \d/);
    expect(await page.evaluate("document.documentElement.scrollWidth"), label).toBe(375);
  }
  expect(summaries["Moons of each planet"]).toMatch(/^8 solutions/);
  expect(summaries["Add Pluto (an update)"]).toMatch(/^Updated/);
  await run(page, "# insert\nPREFIX delete: <http://example.org/space/#> ASK { ?pluto ?radius 1188 }");
  expect(await page.locator("#result").innerText()).toBe("true");
  await run(page, 'CONSTRUCT { <urn:a> <urn:b> "two words ."@en } {}');
  expect(await cells(page)).toEqual(["<urn:a>", "<urn:b>", "two words . @en"]);
  expect(await downloaded(page, "Turtle")).toContain('"two words ."@en');
});

test("a syntax error marks its line until the text changes, and the text outlives a reload", async () => {
  const page = await open();
  await enter(page, "SELECT *\nWHERE { ?s ?p }\nLIMIT 1");
  await page.keyboard.press("Control+Enter");
  expect(await page.getByRole("alert").innerText()).toContain("line 2");
  expect(await page.locator(".cm-faulty").innerText()).toBe("WHERE { ?s ?p }");
  await page.keyboard.insertText("?o ");
  await page.locator(".cm-faulty").waitFor({ state: "detached" });
  await page.reload();
  expect(await press(page, "Run")).toMatch(/^1 solution /);
});

test("the plan is drawn with its measurements, and an update is not run for one", async () => {
  const page = await open();
  await page.getByLabel("Examples").selectOption({ label: "Largest moons" });
  expect(await press(page, "Analyse")).toMatch(/^Analysed/);
  expect(await page.locator(".plan").innerText()).toMatch(/:radiusKm.*column \d, row \d.*7 solutions/s);
  await press(page, "Explain");
  expect(await page.locator(".plan").innerText()).not.toMatch(/\d solutions/);
  await enter(page, "CLEAR ALL");
  expect(await press(page, "Analyse")).toBe("Failed");
  expect(await run(page, "SELECT * { ?s ?p ?o } LIMIT 1")).toMatch(/^1 solution /);
});

test("data stays text, in the table, the plan and the spreadsheet", async () => {
  const page = await open();
  const markup = "<img src=x onerror=alert(1)>";
  const texts = [markup, "=1+1", "@SUM(A1)", "-2+3", " +A1", '=A1\n"é"'];
  const values = `${texts.map((text) => JSON.stringify(text)).join(" ")} -5 <javascript:alert(1)> <http://example.org/a>`;
  await run(page, `SELECT ?v { VALUES ?v { ${values} } FILTER(STR(?v) != "${markup}!") }`);
  expect(await cells(page)).toEqual([...texts, "-5", "<javascript:alert(1)>", "<http://example.org/a>"]);
  expect(await page.locator("#result a, #result img").allTextContents()).toEqual(["<http://example.org/a>"]);
  const defused = texts.slice(1).map((text) => `'${text}`);
  const saved = parse(await downloaded(page, "CSV"), { bom: true }).flat();
  expect(saved).toEqual(["v", markup, ...defused, "-5", "javascript:alert(1)", "http://example.org/a"]);
  await enter(page, `SELECT * { ?s ?p "${markup}" }`);
  await press(page, "Explain");
  expect(await page.locator(".plan").innerText()).toContain(markup);
});

test("files load together, or not at all", async () => {
  const page = await open();
  await page.getByLabel("Into graph").fill("urn:uploaded");
  await page.getByLabel("Files").setInputFiles([file("good.nt", NUMBERS), file("bad.ttl", "<urn:a> <urn:b> .")]);
  await page.getByRole("button", { name: "Load" }).click();
  expect(await page.getByRole("alert").innerText()).toContain("bad.ttl");
  expect(await run(page, "SELECT * { GRAPH <urn:uploaded> { ?s ?p ?o } }")).toMatch(/^0 solutions/);

  await page.evaluate(`window.reports = [];
    new MutationObserver((changes) => reports.push(...changes.map((change) => change.addedNodes[0].textContent)))
      .observe(document.getElementById("upload-status"), { childList: true })`);
  await page.getByLabel("Files").setInputFiles([file("good.nt", NUMBERS), file("more.ttl", "<urn:a> a <urn:b> .")]);
  await page.getByRole("button", { name: "Load" }).click();
  await page.getByText("Loaded 501 quads").waitFor();
  expect(await page.evaluate("reports")).toContainEqual(expect.stringMatching(/^Sent [\d.]+ KiB/));
  expect(await press(page, "Run")).toMatch(/^501 solutions/);
});

test("an endless answer is cut and paged, and Cancel stops a query in the store", async () => {
  await send(`${store.url}/store?default`, posted("text/turtle", NUMBERS));
  const page = await open();
  expect(await run(page, ENDLESS)).toMatch(/^The first 100,000 solutions/);
  await press(page, "Next");
  expect(await page.locator("td.ordinal").allTextContents()).toEqual(
    Array.from({ length: 100 }, (_, n) => `${101 + n}`),
  );
  await expect.poll(running, PATIENTLY).toBe(0);

  await enter(page, ENDLESS_AND_SILENT);
  await page.keyboard.press("Control+Enter");
  await expect.poll(running, PATIENTLY).toBe(1);
  expect(await press(page, "Cancel")).toBe("Cancelled");
  await expect.poll(running, PATIENTLY).toBe(0);
});

test("under access control the page asks for a token, and keeps to its role", async () => {
  const gateway = await addGateway(store, { authTokens: ["read:s3cret"] });
  const page = await openWorkbench(browser, gateway.url);
  await page.getByLabel("Token", { exact: true }).fill("s3cret");
  await page.keyboard.press("Enter");
  await page.getByText("Column 2").waitFor();
  expect(await run(page, "ASK {}")).toMatch(/^Answered/);
  expect(await run(page, "CLEAR ALL")).toBe("Failed");
  expect(await page.getByRole("alert").innerText()).toContain("write");
});
