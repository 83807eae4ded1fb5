// Register allocation as a picture: the live ranges beside the code, and the interference graph.
import { colourer } from "./colouring.js";
import { element, notice, shape } from "./dom.js";
import { lineNumber, row } from "./listing.js";

const rowHeight = 19;
const laneWidth = 15;
const laneHeading = 48;

/** The registers in use, each with a hue that is a golden angle from the last. */
function huesOf(ranges) {
  const registers = [...new Set(ranges.filter((range) => !range.isSpill).map((range) => range.place))].sort();
  return new Map(registers.map((register, at) => [register, (215 + at * 137.5) % 360]));
}

function paint(figure, name, range, hues) {
  figure.dataset.name = name;
  if (!range) return figure;
  figure.classList.add(range.isSpill ? "spilled" : "assigned");
  if (!range.isSpill) figure.style.setProperty("--hue", hues.get(range.place));
  figure.append(shape("title", {}, `${name} is ${range.isSpill ? "spilled to" : "in"} ${range.place}`));
  return figure;
}

/** A lane for each register, and one for each slot that values are spilled to. */
function lanes(allocation, hues) {
  const names = [...new Set([...hues.keys(), ...allocation.ranges.map((range) => range.place)])];
  const leftOf = (name) => 8 + names.indexOf(name) * laneWidth;
  const headings = names.map((name) =>
    shape(
      "text",
      {
        class: hues.has(name) ? "lane" : "lane of-spill",
        transform: `translate(${leftOf(name) + 9} ${laneHeading - 2}) rotate(-90)`,
      },
      name,
    ),
  );
  const bars = allocation.ranges.map((range) =>
    paint(
      shape(
        "g",
        { class: "range" },
        ...range.stretches.map(([first, last]) =>
          shape("rect", {
            x: leftOf(range.place),
            y: laneHeading + (first + (first === last ? 0.25 : 0.55)) * rowHeight,
            width: laneWidth - 4,
            height: (first === last ? 0.5 : last - first - 0.1) * rowHeight,
            rx: 4,
          }),
        ),
      ),
      range.name,
      range,
      hues,
    ),
  );
  const size = { width: 12 + names.length * laneWidth, height: laneHeading + allocation.lines.length * rowHeight };
  return shape("svg", size, ...headings, ...bars);
}

/** A dense graph reads best on a circle. Temporaries that share a register stand side by side. */
export function interferenceGraph(drawing, ranges = []) {
  const hues = huesOf(ranges);
  const rangeOf = new Map(ranges.filter((range) => !range.isSpill).map((range) => [range.name, range]));
  const registerOf = (at) => rangeOf.get(drawing.nodes[at].label)?.place ?? "";
  const order = [...drawing.nodes.keys()].sort((a, b) => registerOf(a).localeCompare(registerOf(b)));
  const radius = Math.max(70, order.length * 2.8);
  const half = radius + 120;
  const angles = new Map(order.map((node, at) => [node, (2 * Math.PI * at) / order.length - Math.PI / 2]));
  const pointOf = (node) => `${radius * Math.cos(angles.get(node))},${radius * Math.sin(angles.get(node))}`;
  const chords = drawing.edges.map(({ from, to, kind }) =>
    shape("path", {
      class: `chord ${kind}`,
      d: `M${pointOf(from)} L${pointOf(to)}`,
      "data-name": drawing.nodes[from].label,
      "data-other": drawing.nodes[to].label,
    }),
  );
  const dots = drawing.nodes.map(({ label }, at) => {
    const isOnLeft = Math.cos(angles.get(at)) < 0;
    const transform = `translate(${pointOf(at)}) rotate(${(angles.get(at) * 180) / Math.PI + (isOnLeft ? 180 : 0)})`;
    const text = shape(
      "text",
      { x: isOnLeft ? -11 : 11, "text-anchor": isOnLeft ? "end" : "start" },
      `${label} ${registerOf(at)}`,
    );
    return paint(
      shape("g", { class: "dot", transform }, shape("circle", { r: 6 }), text),
      label,
      rangeOf.get(label),
      hues,
    );
  });
  const viewBox = `${-half} ${-half} ${2 * half} ${2 * half}`;
  return shape(
    "svg",
    { class: "interference", viewBox, width: 2 * half, "data-owner": drawing.title },
    ...chords,
    ...dots,
  );
}

export function allocationPicture(allocation) {
  const hues = huesOf(allocation.ranges);
  const spills = allocation.ranges.filter((range) => range.isSpill).length;
  const colour = colourer({ isAssembly: true });
  const code = element("div", "rows", ...allocation.lines.map((line) => row(line, colour, lineNumber(line))));
  const picture = element("div", "allocation", lanes(allocation, hues), code);
  picture.dataset.owner = allocation.title;
  const summary = `${allocation.ranges.length - spills} temporaries in ${hues.size} registers, ${spills} spilled`;
  return [
    element("h3", "caption", allocation.title, element("small", "", summary)),
    picture,
    element("h3", "caption", allocation.title, element("small", "", "interference; a dashed line is a move")),
    allocation.graph ? interferenceGraph(allocation.graph, allocation.ranges) : notice("There is no graph to show."),
  ];
}
