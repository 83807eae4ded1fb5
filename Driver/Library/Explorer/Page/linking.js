// Pointing at a line lights what came from the same source line; pointing at a name lights its uses.
import { reveal } from "./dom.js";

/** A row further than this from a line only encloses it, as a function's heading does. */
const longestJoin = 3;

function mark(pane, className, elements) {
  for (const old of pane.querySelectorAll(`.${className}`)) old.classList.remove(className);
  for (const each of elements) each.classList.add(className);
}

/** The rows that start at a source line. A tree may print several lines as one: then it is the nearest that spans it. */
function rowsIn(pane, line) {
  const starting = [...pane.querySelectorAll(`[data-line="${line}"]`)];
  if (starting.length > 0) return starting;
  const around = [...pane.querySelectorAll("[data-last-line]")].filter(
    ({ dataset }) => Number(dataset.line) < line && line <= Number(dataset.lastLine),
  );
  const nearest = Math.max(...around.map(({ dataset }) => dataset.line));
  return around.filter(({ dataset }) => Number(dataset.line) === nearest && line - nearest <= longestJoin);
}

const rowsOf = (line, pane) => (line ? rowsIn(pane, line) : []);

const ownerOf = (target) => target.closest("[data-owner]")?.dataset.owner;

function usesOf(target, pane) {
  const name = CSS.escape(target.dataset.name);
  const uses = [...pane.querySelectorAll(`[data-name="${name}"], [data-other="${name}"]`)];

  // A temporary or a label belongs to one function; a function's name belongs to the program.
  const isFunction = pane.querySelector(`[data-owner="${name}"]`) !== null;
  return uses.filter((use) => isFunction || ownerOf(use) === ownerOf(target));
}

/** A pane of rows, as one side of a link. The playground's editor is another kind of side, with the same members. */
export const listingSide = (pane) => ({
  pane,
  lineAt: (target) => Number(target.closest("[data-line]")?.dataset.line ?? 0),
  markLine: (className, line) => mark(pane, className, rowsOf(line, pane)),
  revealLine: (line) => reveal(pane, rowsOf(line, pane)),
});

/** Links two sides. Gives a function that keeps a source line lit, and in sight in both. */
export function link(sides, onPick) {
  let resting;
  const light = (line) => sides.forEach((side) => side.markLine("lit", line));
  for (const side of sides) {
    const { pane } = side;
    const other = sides.find((each) => each !== side);
    pane.addEventListener("mouseover", ({ target }) => {
      const line = side.lineAt(target);
      const named = target.closest("[data-name]:not(.chord)");
      light(line);
      mark(pane, "used", named ? usesOf(named, pane) : []);

      // The other pane follows only a pointer that has come to rest, not one that is passing through.
      clearTimeout(resting);
      resting = setTimeout(() => other.revealLine(line), 350);
    });
    pane.addEventListener("mouseleave", () => {
      clearTimeout(resting);
      light(0);
      mark(pane, "used", []);
    });
    pane.addEventListener("click", ({ target }) => {
      const line = side.lineAt(target);
      if (line && getSelection().isCollapsed) onPick(line);
    });
  }
  return (line) => {
    for (const side of sides) {
      side.markLine("pinned", line);
      side.revealLine(line);
    }
  };
}
