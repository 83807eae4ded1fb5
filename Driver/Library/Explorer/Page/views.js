// The four ways to look at the program after a pass.
import { allocations, data, drawingsOf, linesOf, pageOf } from "./data.js";
import { element, notice } from "./dom.js";
import { drawGraph } from "./graph.js";
import { diff, listing } from "./listing.js";
import { allocationPicture, interferenceGraph } from "./registers.js";

/** Pictures are slow to lay out, so "all functions" stops after about this many nodes or lines. */
const pictureBudget = 400;

/** The pictures to draw, after a word in the pane about any that are not. A tree is of the whole program. */
function choose(pane, pictures, picked, sizeOf) {
  const wanted = pictures.filter((picture) => !picked || picture.title === picked || picture.kind === "tree");
  let spent = 0;
  const shown = wanted.filter((picture, at) => (spent += sizeOf(picture)) <= pictureBudget || at === 0);
  if (wanted.length === 0) pane.append(notice(`There is no picture of ${picked || "the program"} here.`));
  if (shown.length < wanted.length) {
    pane.append(notice(`This shows ${shown.length} of ${wanted.length} functions. Pick any other above.`));
  }
  return shown;
}

const within = (picked) => (line) => !picked || line.owner === picked;

export const views = {
  code: {
    title: "Code",
    suits: () => true,
    show(pane, pass, picked) {
      pane.append(listing(linesOf(pass).filter(within(picked)), pass));
    },
  },
  changes: {
    title: "Changes",
    suits: () => true,
    show(pane, pass, picked) {
      const before = data.outline.passes[data.outline.passes.indexOf(pass) - 1];
      pane.append(diff(linesOf(before), linesOf(pass), pageOf(pass).edits, within(picked), pass));
    },
  },
  graph: {
    title: "Graph",
    suits: (pass) => pageOf(pass).hasGraph,
    show(pane, pass, picked) {
      for (const drawing of choose(pane, drawingsOf(pass), picked, (each) => each.nodes.length * 3)) {
        if (drawing.kind !== "interference") drawGraph(pane, drawing, pass);
        else pane.append(element("h3", "caption", drawing.title), interferenceGraph(drawing));
      }
    },
  },
  registers: {
    title: "Registers",

    // The tab leads to this pass from any other.
    home: () => data.outline.allocationPass,
    suits: (pass) => pass.name === views.registers.home(),
    show(pane, pass, picked) {
      pane.append(...choose(pane, allocations(), picked, (each) => each.lines.length).flatMap(allocationPicture));
    },
  },
};
