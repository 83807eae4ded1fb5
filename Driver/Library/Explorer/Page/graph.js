// Control-flow graphs and trees. The nodes are ordinary rows of code; dagre says where they and the edges go.
import { colourer } from "./colouring.js";
import { button, element, shape } from "./dom.js";
import { heat, row } from "./listing.js";

function liveSet(side, names, owner, style) {
  if (names === "") return [];
  const made = row({ text: names, owner }, colourer(style), element("span", "side", side));
  made.classList.add("live");
  return [made];
}

function block(node, drawing, hottest, style) {
  const heading = row({ text: node.label, owner: drawing.title }, colourer(style));
  heading.classList.add("heading");
  if (node.loopDepth > 0) heading.append(element("span", "loop-mark", `↻ loop depth ${node.loopDepth}`));
  if (node.count !== undefined) heading.append(heat(node.count, hottest));
  const colour = colourer(style);
  const made = element(
    "div",
    node.loopDepth > 0 ? "node block in-loop" : "node block",
    heading,
    ...liveSet("in", node.liveIn, drawing.title, style),
    ...node.lines.map((line) => row({ ...line, text: line.text.replace(/^ +/, " ") }, colour)),
    ...liveSet("out", node.liveOut, drawing.title, style),
  );
  made.style.setProperty("--depth", Math.min(node.loopDepth, 4));
  return made;
}

const leaf = (node, drawing) =>
  element("div", "node leaf", row({ text: node.label, owner: drawing.title }, colourer()));

function layOut(drawing, boxes) {
  const isTree = drawing.kind === "tree";
  const graph = new dagre.graphlib.Graph({ multigraph: true });
  graph.setGraph(
    isTree
      ? { rankdir: "LR", nodesep: 6, ranksep: 30, marginx: 16, marginy: 8 }
      : { nodesep: 28, edgesep: 16, ranksep: 34, marginx: 16, marginy: 8 },
  );
  boxes.forEach((box, at) => graph.setNode(`${at}`, { width: box.offsetWidth, height: box.offsetHeight }));
  drawing.edges.forEach((edge, at) =>
    graph.setEdge(
      `${edge.from}`,
      `${edge.to}`,
      {
        edge,
        width: edge.label.length * 7,
        height: edge.label ? 12 : 0,
        labeloffset: 4,
        weight: edge.kind === "back" ? 1 : 2,
      },
      `${at}`,
    ),
  );

  // A tree's children must stay in their order.
  dagre.layout(graph, { disableOptimalOrderHeuristic: isTree });
  return graph;
}

/** A smooth line from the first point to the last, drawn toward those between. */
function curve(points) {
  const bends = points.slice(1, -1).map((point, at) => {
    const next = points[at + 2];
    const end = at + 3 === points.length ? next : { x: (point.x + next.x) / 2, y: (point.y + next.y) / 2 };
    return `Q${point.x},${point.y} ${end.x},${end.y}`;
  });
  return `M${points[0].x},${points[0].y} ${bends.join(" ")}`;
}

function arrow({ edge, points, x, y }, hasHead) {
  const [before, tip] = points.slice(-2);
  const degrees = (Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI;
  const made = shape("g", { class: `edge ${edge.kind}` }, shape("path", { d: curve(points) }));
  const transform = `translate(${tip.x} ${tip.y}) rotate(${degrees})`;
  if (hasHead) made.append(shape("polygon", { points: "0,0 -8,-3.5 -8,3.5", transform }));
  if (edge.label) made.append(shape("text", { x, y }, edge.label));
  return made;
}

function zoomControls(canvas, fitted) {
  const zoomTo = (zoom) => canvas.style.setProperty("zoom", Math.min(2, Math.max(0.05, zoom)));
  const by = (factor) => () => zoomTo(Number(canvas.style.zoom) * factor);
  zoomTo(Math.max(0.7, fitted));
  return [button("", by(0.8), "−"), button("", by(1.25), "+"), button("", () => zoomTo(fitted), "fit")];
}

/** Draws into a pane that is in the document already, since the nodes have to be measured. */
export function drawGraph(pane, drawing, style) {
  const hottest = Math.max(...drawing.nodes.map((node) => node.count ?? 0));
  const boxes = drawing.nodes.map((node) =>
    drawing.kind === "tree" ? leaf(node, drawing) : block(node, drawing, hottest, style),
  );
  const canvas = element("div", "canvas", ...boxes);
  const caption = element("h3", "caption", drawing.title);
  pane.append(caption, canvas);
  const graph = layOut(drawing, boxes);
  const { width, height } = graph.graph();
  boxes.forEach((box, at) => {
    const place = graph.node(`${at}`);
    Object.assign(box.style, { left: `${place.x - place.width / 2}px`, top: `${place.y - place.height / 2}px` });
  });
  const arrows = graph.edges().map((edge) => arrow(graph.edge(edge), drawing.kind !== "tree"));
  canvas.prepend(shape("svg", { width, height }, ...arrows));
  Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
  caption.append(...zoomControls(canvas, Math.min(1, (pane.clientWidth - 16) / width)));
}
