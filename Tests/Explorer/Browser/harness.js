// Makes pages with the command, and opens them.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { launch, tiger, watch } from "./chromium.js";

const folder = mkdtempSync(path.join(tmpdir(), "tiger-explorer-"));
const browser = await launch();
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
  const problems = watch(page, url);
  page.setDefaultTimeout(20_000);
  try {
    await page.goto(`${url}#${hash}`);
    await page.waitForSelector("[aria-current]");
    await use(page);
  } finally {
    await page.close();
    assert.deepEqual(problems, []);
  }
}
