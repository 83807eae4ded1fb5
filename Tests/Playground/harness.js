// Opens the playground in Chromium, and does there what a user does.
import assert from "node:assert/strict";
import { text as textOf } from "node:stream/consumers";
import { after } from "node:test";
import { launch, watch } from "../Explorer/Browser/chromium.js";
import { serve } from "./server.js";

const server = await serve();
const browser = await launch();

export const { address } = server;

after(async () => {
  await browser.close();
  server.close();
});

/** Waits until the compiler has nothing more to do for the work, and gives the state that this leaves. */
export async function settled(page) {
  await page.waitForSelector("body:is([data-state='ready'], [data-state='rejected'], [data-state='halted'])");
  return page.getAttribute("body", "data-state");
}

/** Uses the page with empty storage, and fails if it logs an error, opens a dialog or asks another host for a file. */
export async function visit(use, { prepare, mayLog = false, ...options } = {}) {
  const context = await browser.newContext({ viewport: { width: 1440, height: 860 }, ...options });

  // No test measures time: this only ends one that hangs.
  context.setDefaultTimeout(180_000);
  const page = await context.newPage();
  const problems = watch(page, address);
  try {
    await prepare?.(context);
    await page.goto(address);
    await settled(page);
    await use(page);
  } finally {
    await context.close();
  }
  if (!mayLog) assert.deepEqual(problems, []);
}

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

export const program = async (page) => (await page.locator(".cm-line").allTextContents()).join("\n");

export async function write(page, text) {
  await page.press(".cm-content", "ControlOrMeta+a");
  await page.keyboard.insertText(text);
  return settled(page);
}

export async function openFiles(page, files) {
  const chosen = Object.entries(files).map(([name, text]) => ({ name, mimeType: "", buffer: Buffer.from(text) }));
  await page.setInputFiles("#files", chosen);
}

export async function run(page) {
  await page.click("#start");
  await settled(page);
  return page.textContent("#output");
}

export async function download(page) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  return { name: file.suggestedFilename(), text: await textOf(await file.createReadStream()) };
}

export async function share(page) {
  await page.click("#share");
  await page.waitForSelector("#sharing[open]");
  const link = await page.inputValue("#link");
  await press(page, "Close");
  return link;
}

export const banner = (page, words) => page.locator(".banner", { hasText: words }).waitFor();
