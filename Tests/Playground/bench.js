// Measures the playground's download and its times, and prints them as Markdown. See docs/playground.md.
import { brotliCompressSync, gzipSync } from "node:zlib";
import { launch } from "../Explorer/Browser/chromium.js";
import { serve } from "./server.js";

const visits = 5;
const editsOfAVisit = 5;

/** Runs in the page. Each result is timed when the frame that shows it is drawn. */
function timeResults() {
  let lastKey = 0;
  window.results = [];
  addEventListener("keydown", (event) => (lastKey = event.timeStamp), { capture: true });
  const note = () => requestAnimationFrame(() => window.results.push(performance.now() - lastKey));
  new MutationObserver(([{ target }]) => target.dataset.state === "ready" && note()).observe(document, {
    subtree: true,
    attributeFilter: ["data-state"],
  });
}

/** Gives the time of the first result, and then that of each edit. The cache starts empty. */
async function visit(browser, address) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 860 } });
  await page.addInitScript(timeResults);
  await page.goto(address);
  for (let edits = 0; edits <= editsOfAVisit; edits += 1) {
    if (edits > 0) await page.press(".cm-content", "Enter");
    await page.waitForFunction((count) => window.results.length > count, edits, { polling: 200 });
    await page.waitForSelector("#passes[aria-busy='false']");
  }
  const results = await page.evaluate(() => window.results);
  await page.close();
  return results;
}

function spread(times) {
  const sorted = times.map(Math.round).sort((a, b) => a - b);
  return `${sorted[sorted.length >> 1]} ms (${sorted[0]} to ${sorted.at(-1)})`;
}

const server = await serve();
const browser = await launch();
const results = [];
while (results.length < visits) results.push(await visit(browser, server.address));
await browser.close();
server.close();

const files = [...server.sent.values()];
const size = (pack) => `${(files.reduce((sum, file) => sum + pack(file).length, 0) / 1e6).toFixed(1)} MB`;
console.log(`| measure | result |
|---|---|
| the download: plain, with gzip, with Brotli | ${[(file) => file, gzipSync, brotliCompressSync].map(size).join(", ")} |
| from opening the page to the assembly of queens | ${spread(results.map(([first]) => first))} |
| from a key in queens to its new assembly | ${spread(results.flatMap(([, ...edits]) => edits))} |`);
