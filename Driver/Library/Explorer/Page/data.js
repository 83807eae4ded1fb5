// Reads what Explorer.cs wrote. Whatever several passes share is stored once, in a pool, and named by its index.

/** The outline has the source and the list of passes. The contents have the pages of some passes, or of all. */
export const data = { outline: null, contents: null };

export const pageOf = (pass) => data.contents.pages[pass.name];

const pooled = (index) => data.contents.pool[index];

function lineAt(index, owner) {
  const [text, source, sourceEnd] = pooled(index);
  return { text, source, sourceEnd, owner };
}

/** The lines of a prelude and of imports are numbered on from the program's. This gives a line's own file and number. */
export function placeOf(sourceLine) {
  const [file, linesBefore] = data.outline.files.findLast(([, before]) => before < sourceLine);
  return { file, number: sourceLine - linesBefore, isMain: linesBefore === 0 };
}

/** The listing after a pass. Before the first pass, it is the source. */
export function linesOf(pass) {
  if (!pass) return data.outline.source.map((text, at) => ({ text, source: at + 1, owner: null }));
  const { parts, counts } = pageOf(pass);
  const lines = parts.map(pooled).flatMap(([owner, indexes]) => indexes.map((index) => lineAt(index, owner)));
  if (counts !== null) pooled(counts).forEach((count, at) => Object.assign(lines[at], { count }));
  return lines;
}

export const functionsOf = (pass) => [
  ...new Set(
    pageOf(pass)
      .parts.map((index) => pooled(index)[0])
      .filter(Boolean),
  ),
];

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

export function drawingsOf(pass) {
  const { drawings, blockCounts } = pageOf(pass);
  return drawings.map((index, at) => drawingAt(index, pooled(blockCounts?.[at])));
}

export const allocations = () =>
  data.contents.allocations.map((each) => ({
    ...each,
    lines: each.lines.map((line) => lineAt(line, each.title)),
    graph: each.graph === null ? null : drawingAt(each.graph),
  }));
