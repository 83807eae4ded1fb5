// A static host on the loopback address. It keeps the playground under a path, as a course's site would.
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { root } from "../Explorer/Browser/chromium.js";

const folder = path.join(root, "artifacts/playground");
const prefix = "/courses/compilers/";
const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm" };

/** Gives its address, the contents of each file that it has sent, and a way to close it. */
export async function serve() {
  const files = new Set(readdirSync(folder, { recursive: true }).filter((name) => path.extname(name)));
  const sent = new Map();
  const server = createServer((request, response) => {
    const name = request.url.startsWith(prefix) && (request.url.slice(prefix.length) || "index.html");
    if (!files.has(name)) return response.writeHead(404).end();
    sent.set(name, readFileSync(path.join(folder, name)));
    response.writeHead(200, { "Content-Type": types[path.extname(name)] ?? "application/octet-stream" });
    response.end(sent.get(name));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { address: `http://127.0.0.1:${server.address().port}${prefix}`, sent, close: () => server.close() };
}
