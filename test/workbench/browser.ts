import { execFileSync } from "node:child_process";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";

/** Starts the Chromium on the PATH, or the one that CHROMIUM names. */
export function launchBrowser(): Promise<Browser> {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return chromium.launch({ executablePath, args });
}

/** Fails the test if the page asks anything of another origin, breaks its security policy, throws or raises a dialog. */
export async function openWorkbench(browser: Browser, url: string, options?: BrowserContextOptions): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1200, height: 760 }, ...options });
  const faults: string[] = [];
  page.setDefaultTimeout(60_000);
  page.context().on("request", (request) => {
    if (new URL(request.url()).origin !== new URL(url).origin) faults.push(`requested ${request.url()}`);
  });
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => {
    if (/Content.Security.Policy|Trusted/i.test(message.text())) faults.push(message.text());
  });
  page.on("dialog", (dialog) => {
    faults.push(`raised ${dialog.message()}`);
    void dialog.dismiss();
  });
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

export async function enter(page: Page, text: string): Promise<void> {
  await page.getByRole("textbox", { name: "SPARQL" }).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

/** Presses a button, and gives the summary of the outcome. */
export async function press(page: Page, name: string): Promise<string> {
  await page.getByRole("button", { name, exact: true }).click();
  return page.locator("#summary", { hasNotText: "Running" }).innerText();
}

export async function run(page: Page, text: string): Promise<string> {
  await enter(page, text);
  return press(page, "Run");
}

export function cells(page: Page): Promise<string[]> {
  return page.locator("td:not(.ordinal)").allTextContents();
}
