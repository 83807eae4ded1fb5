// The page of --explore, which holds all its data. Its place is its address.
import { linesOf } from "./data.js";
import { byId, element } from "./dom.js";
import { Explorer } from "./explorer.js";
import { listingSide } from "./linking.js";
import { listing } from "./listing.js";

function unpack(base64) {
  const packed = new Blob([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))]);
  return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

function showSource({ dialect, files, sourceNote }, run) {
  const lines = linesOf(null).map((line, at) => ({ ...line, count: run?.lineCounts[at] }));
  const commentsNest = ["appel", "epita"].includes(dialect);
  const rows = listing(lines, { syntax: dialect === "quads" ? "quads" : "tiger", commentsNest });
  for (const [file, linesBefore] of files.slice(1))
    rows.querySelector(`[data-line="${linesBefore + 1}"]`)?.before(element("div", "gap", file));
  byId("source").append(rows);
  byId("source-note").textContent = [sourceNote, run?.note].filter(Boolean).join("; ");
  if (!run) return;
  byId("run").hidden = false;
  byId("run-summary").textContent = run.summary;
  byId("run-output").textContent = run.output;
}

async function start({ outline, changed, contents, run }) {
  const everything = { ...contents, pool: await unpack(contents.pool) };
  document.title = `${outline.file} · Tiger explorer`;
  byId("file").textContent = outline.file;
  byId("options").textContent = outline.options;
  const explorer = new Explorer({
    source: listingSide(byId("source")),
    readPlace: () => location.hash.slice(1),
    writePlace: (place) => history.replaceState(null, "", `#${place}`),
    defaultPass: (passes) => passes[0],
    contents: () => everything,
  });
  explorer.show(outline);
  explorer.mark(changed);
  showSource(outline, run);
  addEventListener("hashchange", () => explorer.render());
}

await start(JSON.parse(byId("data").textContent));
