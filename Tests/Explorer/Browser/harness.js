// Makes pages with bin/tiger (or $TIGER_COMMAND), and opens them in the chromium on the PATH (or $CHROMIUM).
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../../..", import.meta.url));

const tiger = process.env.TIGER_COMMAND ?? path.join(root, "bin", "tiger");
const folder = mkdtempSync(path.join(tmpdir(), "tiger-explorer-"));
const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(path.delimiter)
    .map((each) => path.join(each, "chromium"))
    .find(existsSync);
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
let pagesMade = 0;

after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

export function writeSource(name, text) {
  writeFileSync(path.join(folder, name), text);
  return path.join(folder, name);
}

/** Gives the path of the page. */
export function explore(source, options = [], input = "") {
  const file = path.join(folder, `${(pagesMade += 1)}.html`);
  const { status, stderr } = spawnSync(tiger, [`--explore=${file}`, ...options, source], { input, encoding: "utf8" });
  assert.equal(status, 0, stderr);
  return file;
}

/** Uses a page, and fails if it logs an error, opens a dialog or asks for any other file. */
export async function visit(file, use, { hash = "", colorScheme = "light" } = {}) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 860 }, colorScheme, offline: true });
  const url = pathToFileURL(file).href;
  const problems = [];
  page.setDefaultTimeout(20_000);
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && problems.push(message.text()));
  page.on("dialog", (dialog) => problems.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => request.url().startsWith(url) || problems.push(request.url()));
  try {
    await page.goto(`${url}#${hash}`);
    await page.waitForSelector("[aria-current]");
    await use(page);
  } finally {
    await page.close();
    assert.deepEqual(problems, []);
  }
}
