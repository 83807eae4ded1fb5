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

const byName = (ranges) => new Map(ranges.filter((range) => !range.isSpill).map((range) => [range.name, range]));

function paint(figure, name, range, hues) {
  figure.dataset.name = name;
  if (!range) return figure;
  figure.classList.add(range.isSpill ? "spilled" : "assigned");
  if (!range.isSpill) figure.style.setProperty("--hue", hues.get(range.place));
  figure.append(shape("title", {}, `${name} is ${range.isSpill ? "spilled to" : "in"} ${range.place}`));
  return figure;
}

/** A bar from the middle of the line that starts a value's life to the middle of the one that ends it. */
function bar(x, [first, last]) {
  const [top, height] = first === last ? [first + 0.25, 0.5] : [first + 0.55, last - first - 0.1];
  return shape("rect", {
    x,
    y: laneHeading + top * rowHeight,
    width: laneWidth - 4,
    height: height * rowHeight,
    rx: 4,
  });
}

/** A lane for each register, and one for each slot that values are spilled to. */
function lanes({ ranges, lines }, hues) {
  const slots = ranges.filter((range) => range.isSpill).map((range) => range.place);
  const places = [...hues.keys(), ...new Set(slots.sort(new Intl.Collator("en", { numeric: true }).compare))];
  const leftOf = (place) => 8 + places.indexOf(place) * laneWidth;
  const headings = places.map((place) => {
    const transform = `translate(${leftOf(place) + 9} ${laneHeading - 2}) rotate(-90)`;
    return shape("text", { class: hues.has(place) ? "lane" : "lane of-spill", transform }, place);
  });
  const bars = ranges.map((range) => {
    const stretches = range.stretches.map((stretch) => bar(leftOf(range.place), stretch));
    return paint(shape("g", { class: "range" }, ...stretches), range.name, range, hues);
  });
  const size = { width: 12 + places.length * laneWidth, height: laneHeading + lines.length * rowHeight };
  return shape("svg", size, ...headings, ...bars);
}

/** Each temporary in the code takes the colour of its register. */
function tint(code, ranges, hues) {
  const inRegisters = byName(ranges);
  for (const name of code.querySelectorAll("[data-name]")) {
    const place = inRegisters.get(name.dataset.name)?.place;
    if (!place) continue;
    name.classList.add("tinted");
    name.style.setProperty("--hue", hues.get(place));
    name.title = place;
  }
}

/** A dense graph reads best on a circle. Temporaries that share a register stand side by side. */
export function interferenceGraph(drawing, ranges = []) {
  const hues = huesOf(ranges);
  const rangeOf = byName(ranges);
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
  const colour = colourer({ syntax: "assembly" });
  const code = element("div", "rows", ...allocation.lines.map((line) => row(line, colour, lineNumber(line))));
  tint(code, allocation.ranges, hues);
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
