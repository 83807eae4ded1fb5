// What the explorer's and the playground's tests share: bin/tiger (or $TIGER_COMMAND), and chromium (or $CHROMIUM).
import { existsSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../../..", import.meta.url));

export const tiger = process.env.TIGER_COMMAND ?? path.join(root, "bin", "tiger");

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(path.delimiter)
    .map((each) => path.join(each, "chromium"))
    .find(existsSync);

export const launch = () => chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });

/** Gives a list that grows when the page logs an error, opens a dialog or asks for anything outside the address. */
export function watch(page, address) {
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && problems.push(message.text()));
  page.on("dialog", (dialog) => problems.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => request.url().startsWith(address) || problems.push(request.url()));
  return problems;
}
