// Unpacks what Explorer.cs wrote. Whatever several passes share is stored once, in a pool, and named by its index.
import { byId } from "./dom.js";

export const data = JSON.parse(byId("data").textContent);

const packed = new Blob([Uint8Array.from(atob(data.pool), (character) => character.charCodeAt(0))]);
const pool = await new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).json();

const pooled = (index) => pool[index];

function lineAt(index, owner) {
  const [text, source, sourceEnd] = pooled(index);
  return { text, source, sourceEnd, owner };
}

/** The lines of a prelude and of imports are numbered on from the program's. This gives a line's own file and number. */
export function placeOf(sourceLine) {
  const [file, linesBefore] = data.files.findLast(([, before]) => before < sourceLine);
  return { file, number: sourceLine - linesBefore, isMain: linesBefore === 0 };
}

/** The listing after a pass. Before the first pass, it is the source. */
export function linesOf(pass) {
  if (!pass) return data.source.map((text, at) => ({ text, source: at + 1, owner: null }));
  const lines = pass.parts.map(pooled).flatMap(([owner, indexes]) => indexes.map((index) => lineAt(index, owner)));
  if (pass.counts !== null) pooled(pass.counts).forEach((count, at) => Object.assign(lines[at], { count }));
  return lines;
}

export const functionsOf = (pass) => [...new Set(pass.parts.map((index) => pooled(index)[0]).filter(Boolean))];

export function drawingAt(index, counts) {
  const { title, kind, nodes, edges } = pooled(index);
  return {
    title,
    kind,
    nodes: nodes.map(pooled).map(([label, loopDepth = 0, lines = [], liveIn, liveOut], at) => ({
      label,
      loopDepth,
      lines: lines.map((line) => lineAt(line, title)),
      liveIn: liveIn === undefined ? "" : pooled(liveIn),
      liveOut: liveOut === undefined ? "" : pooled(liveOut),
      count: counts?.[at],
    })),
    edges: edges.map(([from, to, label = "", edgeKind = "plain"]) => ({ from, to, label, kind: edgeKind })),
  };
}

export const drawingsOf = (pass) => pass.drawings.map((index, at) => drawingAt(index, pooled(pass.blockCounts?.[at])));

export const allocations = () =>
  data.allocations.map((each) => ({
    ...each,
    lines: each.lines.map((line) => lineAt(line, each.title)),
    graph: each.graph === null ? null : drawingAt(each.graph),
  }));
